using System.IO.Compression;
using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;

namespace HrNetwork.Formats.Files;

/// <summary>gzip and bzip2, which are told by their first bytes.</summary>
internal static class Compression
{
    /// <summary>Each takes megabytes to set up. pbzip2 writes one for every 100 kB at the most.</summary>
    private const int MostBzip2Streams = InputFile.MostBytes / 100_000;

    public static bool Fits(ReadOnlySpan<byte> bytes) => IsGzip(bytes) || IsBzip2(bytes);

    public static string WithoutEnding(string name)
    {
        bool hasEnding = Path.GetExtension(name).ToLowerInvariant() is ".gz" or ".bz2";
        return hasEnding ? WithoutEnding(name[..name.LastIndexOf('.')]) : name;
    }

    /// <summary>Takes off one layer, within the file's limit.</summary>
    public static byte[] Unpack(InputFile file)
    {
        try
        {
            // Measuring first keeps a small file that swells past the limit from taking any memory.
            byte[] content = new byte[UnpackedSize(file)];
            int filled = 0;
            foreach (ArraySegment<byte> piece in Pieces(file))
            {
                piece.CopyTo(content, filled);
                filled += piece.Count;
            }

            return content;
        }
        catch (Exception problem) when (IsDamage(problem))
        {
            throw file.Error($"the {(IsGzip(file.Bytes) ? "gzip" : "bzip2")} data is damaged or cut short.");
        }
    }

    private static bool IsGzip(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    /// <summary>"BZh9" could begin a name, so the mark of the first block, or of the end, must follow.</summary>
    private static bool IsBzip2(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', .. var rest]
        && (rest.StartsWith("1AY&SY"u8) || rest is [0x17, 0x72, 0x45, 0x38, 0x50, 0x90, ..]);

    /// <summary>The bzip2 decoder runs off its tables on some damage.</summary>
    private static bool IsDamage(Exception problem) =>
        problem is InvalidDataException or IOException or SharpZipBaseException or IndexOutOfRangeException;

    private static int UnpackedSize(InputFile file)
    {
        long size = 0;
        foreach (ArraySegment<byte> piece in Pieces(file))
        {
            size += piece.Count;
            if (size > file.MostUnpacked)
                throw file.TooLarge();
        }

        return (int)size;
    }

    private static IEnumerable<ArraySegment<byte>> Pieces(InputFile file) =>
        IsGzip(file.Bytes) ? GzipPieces(file) : Bzip2Pieces(file);

    private static IEnumerable<ArraySegment<byte>> GzipPieces(InputFile file)
    {
        using var unpacked = new GZipStream(file.Stream(), CompressionMode.Decompress);
        foreach (ArraySegment<byte> piece in InputFile.Pieces(unpacked))
            yield return piece;
    }

    /// <summary>Parallel packers write several streams in a row, and the decoder stops after one.</summary>
    private static IEnumerable<ArraySegment<byte>> Bzip2Pieces(InputFile file)
    {
        using MemoryStream packed = file.Stream();
        for (int streams = 0; file.Bytes[(int)packed.Position..].ContainsAnyExcept((byte)0); streams++)
        {
            if (!IsBzip2(file.Bytes[(int)packed.Position..]))
                throw new InvalidDataException();
            if (streams == MostBzip2Streams)
                throw file.Error($"it has more than the limit of {MostBzip2Streams:N0} bzip2 streams.");

            using var unpacked = new BZip2InputStream(packed) { IsStreamOwner = false };
            foreach (ArraySegment<byte> piece in InputFile.Pieces(unpacked))
                yield return piece;
        }
    }
}
