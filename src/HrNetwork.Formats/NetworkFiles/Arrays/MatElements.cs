using System.IO.Compression;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>
/// Steps through the elements of a MAT file of version 5 to 7. Each is a type, a length and its bytes.
/// </summary>
internal sealed class MatElements(InputFile file, ArraySegment<byte> bytes, bool bigEndian)
{
    public const int MatrixType = 14;
    public const int CompressedType = 15;

    private const int TagSize = 8;

    private int position;

    public bool AtEnd => position >= bytes.Count;

    public InvalidInputException Damaged() => file.Error("the MAT file is damaged or cut short.");

    public MatElements Inside(ArraySegment<byte> content) => new(file, content, bigEndian);

    public (int Type, ArraySegment<byte> Content) Next()
    {
        if (bytes.Count - position < TagSize)
            throw Damaged();

        // Up to four bytes may stand within the tag, whose first word then holds both the length and the type.
        StoredNumbers tag = Words(bytes.Slice(position, TagSize));
        uint first = (uint)tag[0];
        bool isSmall = first > ushort.MaxValue;
        int type = (int)(first & ushort.MaxValue);
        long length = isSmall ? first >> 16 : (long)tag[1];
        int start = position + (isSmall ? 4 : TagSize);
        if (length > (isSmall ? 4 : bytes.Count - start))
            throw Damaged();

        long padded = type == CompressedType ? length : (length + 7) / 8 * 8;
        position = isSmall ? position + TagSize : (int)(start + padded);
        return (type, bytes.Slice(start, (int)length));
    }

    public StoredNumbers NextNumbers()
    {
        (int type, ArraySegment<byte> content) = Next();
        return Numbers(type, content);
    }

    /// <summary>MATLAB stores values in the smallest type that holds them, whatever their class.</summary>
    public StoredNumbers Numbers(int type, ArraySegment<byte> content)
    {
        (char kind, int size) = type switch
        {
            1 => ('i', 1),
            2 or 16 => ('u', 1),
            3 => ('i', 2),
            4 or 17 => ('u', 2),
            5 => ('i', 4),
            6 or 18 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 => ('u', 8),
            _ => throw Damaged(),
        };
        return new StoredNumbers(content, new NumberType(kind, size, bigEndian));
    }

    /// <summary>
    /// The one element that a compressed one holds. Its tag tells the size before any memory is taken.
    /// </summary>
    public (int Type, ArraySegment<byte> Content) Unpack(ArraySegment<byte> packed, ArrayLimits limits)
    {
        try
        {
            var source = new MemoryStream(packed.Array ?? [], packed.Offset, packed.Count);
            using var stream = new ZLibStream(source, CompressionMode.Decompress);
            byte[] tag = new byte[TagSize];
            stream.ReadExactly(tag);
            StoredNumbers words = Words(tag);
            double length = words[1];
            if (length > (double)packed.Count * ArrayLimits.BestCompression)
                throw Damaged();
            limits.Unpack(length);

            byte[] content = new byte[(int)length];
            stream.ReadExactly(content);

            // Reading on past any padding makes the stream verify its checksum.
            if (stream.ReadAtLeast(new byte[TagSize], TagSize, throwOnEndOfStream: false) == TagSize)
                throw Damaged();
            return ((int)words[0], content);
        }
        catch (Exception problem) when (problem is InvalidDataException or IOException)
        {
            throw Damaged();
        }
    }

    private StoredNumbers Words(ArraySegment<byte> content) => new(content, new NumberType('u', 4, bigEndian));
}
