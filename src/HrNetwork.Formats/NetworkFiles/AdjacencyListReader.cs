using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles;

internal static class AdjacencyListReader
{
    public static bool Fits(InputFile file) => false;

    public static FileGraph Read(InputFile file, ReadOptions options) => throw file.Error("this format is not read.");
}
