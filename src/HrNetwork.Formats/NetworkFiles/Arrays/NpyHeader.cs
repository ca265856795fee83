using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>What a .npy file says of its array.</summary>
internal sealed partial record NpyHeader
{
    private const int LongestHeader = 1 << 16;

    /// <summary>The place in the file at which the values begin.</summary>
    public required int DataStart { get; init; }

    /// <summary>Besides numbers: U and S for strings, c for complex, O for pickled objects, V for records.</summary>
    public required NumberType Type { get; init; }

    public required long[] Shape { get; init; }

    /// <summary>Whether the values are stored column by column.</summary>
    public required bool FortranOrder { get; init; }

    public static NpyHeader Read(InputFile file)
    {
        ReadOnlySpan<byte> bytes = file.Bytes;
        if (!NpyArray.Fits(file) || bytes.Length < 12)
            throw file.Error("it is not a NumPy .npy file.");

        // After the magic word and the version stands the length of the text: two bytes in version 1, and else four.
        bool isVersion1 = bytes[6] == 1;
        int textStart = isVersion1 ? 10 : 12;
        long textLength = isVersion1
            ? BinaryPrimitives.ReadUInt16LittleEndian(bytes[8..])
            : BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]);
        long dataStart = textStart + textLength;
        if (dataStart > Math.Min(bytes.Length, LongestHeader))
            throw NotPlain(file);

        string text = Encoding.Latin1.GetString(bytes[textStart..(int)dataStart]);
        return Parse(text, (int)dataStart) ?? throw NotPlain(file);
    }

    public static InvalidInputException NotPlain(InputFile file) =>
        file.Error(
            "it must hold a plain array of floats, integers or booleans with one or two dimensions. "
                + "Save it with numpy.save(path, numpy.asarray(a, float))."
        );

    private static NpyHeader? Parse(string text, int dataStart)
    {
        Match type = TypeField().Match(text);
        Match shape = ShapeField().Match(text);
        if (!type.Success || !shape.Success)
            return null;

        char kind = type.Groups["kind"].Success ? type.Groups["kind"].Value[0] : 'V';
        int size = type.Groups["size"].Success ? int.Parse(type.Groups["size"].Value) : 0;

        // NumPy counts a Unicode string in characters, of four bytes each.
        int bytes = kind == 'U' ? 4 * size : size;
        return new NpyHeader
        {
            DataStart = dataStart,
            Type = new NumberType(kind, bytes, BigEndian: type.Groups["order"].Value == ">"),
            Shape = [.. shape.Groups["size"].Captures.Select(capture => long.Parse(capture.Value))],
            FortranOrder = FortranOrderField().IsMatch(text),
        };
    }

    [GeneratedRegex(@"'descr':\s*(\[|'(?<order>[<>|=])(?<kind>[a-zA-Z])(?<size>[0-9]{1,8})?(\[\w+\])?')")]
    private static partial Regex TypeField();

    [GeneratedRegex(@"'shape':\s*\(((?<size>(?>[0-9]{1,9}))L?(,\s*|(?=\)))){0,32}\)")]
    private static partial Regex ShapeField();

    [GeneratedRegex(@"'fortran_order':\s*True")]
    private static partial Regex FortranOrderField();
}
