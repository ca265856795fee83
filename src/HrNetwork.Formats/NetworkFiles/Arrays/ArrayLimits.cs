using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Keeps count of what is taken from a file of arrays, before it takes any memory.</summary>
internal sealed class ArrayLimits(InputFile file)
{
    public const int MostArrays = 200_000;

    /// <summary>Deflate cannot shrink anything by more than this factor.</summary>
    public const int BestCompression = 1032;

    private double unpacked;
    private int arrays;

    public void Unpack(double bytes)
    {
        if (unpacked + bytes > file.MostUnpacked)
            throw file.Error($"unpacked, it is larger than the limit of {file.MostUnpacked / 1_000_000:N0} MB.");
        unpacked += bytes;
    }

    public void Enter(int depth)
    {
        if (depth > NetworkFile.MostNesting)
            throw file.Error($"it is nested deeper than the limit of {NetworkFile.MostNesting} levels.");
        if (++arrays > MostArrays)
            throw file.Error($"it holds more than the limit of {MostArrays:N0} arrays.");
    }
}
