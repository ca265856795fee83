using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Reads MATLAB's .mat files of version 5 to 7.3. A(i, j) is the arc from i to j.</summary>
internal static class MatReader
{
    private const int HeaderSize = 128;

    public static bool Fits(InputFile file) => HasHeader(file) || IsVersion4(file);

    public static FileGraph Read(InputFile file, ReadOptions options)
    {
        var reader = new ArrayGraph(file, options, firstIndex: 1);
        if (Hdf5Reader.Fits(file))
            return Hdf5File.Use(file, source => reader.ReadOneOf(new Hdf5Arrays(source).List()));
        if (IsVersion4(file))
            throw file.Error("it seems to be a MAT file of version 4, which is not read. Save it with save -v7.");
        if (!HasHeader(file))
            throw file.Error("it is not a MAT file. Save it with save -v7.");

        bool bigEndian = file.Bytes[HeaderSize - 2] == 'M';
        var elements = new MatElements(file, file.Content[HeaderSize..], bigEndian);
        return reader.ReadOneOf(new MatVariables(file).List(elements));
    }

    /// <summary>The header ends in the version and two letters, whose order is that of all bytes.</summary>
    private static bool HasHeader(InputFile file) =>
        file.Bytes.Length >= HeaderSize
        && file.Bytes[(HeaderSize - 4)..HeaderSize]
            is [0, 1 or 2, (byte)'I', (byte)'M']
                or [1 or 2, 0, (byte)'M', (byte)'I'];

    /// <summary>
    /// It has no mark, but begins with a small 32-bit number. Text is called .mat too, as Pajek's is.
    /// </summary>
    private static bool IsVersion4(InputFile file) =>
        file.Extension == ".mat" && file.Bytes is [_, _, 0, 0, ..] or [0, 0, _, _, ..] && !IsUtf32(file);

    private static bool IsUtf32(InputFile file) => file.Bytes is [0xFF, 0xFE, ..] or [0, 0, 0xFE, 0xFF, ..];
}
