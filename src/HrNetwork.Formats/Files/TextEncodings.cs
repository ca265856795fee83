using System.Text;
using System.Text.Unicode;

namespace HrNetwork.Formats.Files;

/// <summary>The encoding of a user's file: the one that they name, or the one that its bytes show.</summary>
internal static class TextEncodings
{
    public static Encoding Named(string name, InputFile file)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception problem) when (problem is ArgumentException or NotSupportedException)
        {
            throw file.Error(
                $"the encoding {Wording.Quote(name)} is not known. "
                    + "Names such as \"utf-8\", \"windows-1252\" and \"shift_jis\" are."
            );
        }
    }

    /// <summary>Refuses a file that is not text, and says what it seems to be.</summary>
    public static Encoding Find(InputFile file)
    {
        if (Utf16(file.Bytes) is Encoding wide)
            return wide;
        if (WhyNotText(file.Bytes) is string reason)
            throw file.Error(reason);
        if (Utf8.IsValid(file.Bytes))
            return Encoding.UTF8;

        file.Warn(
            "it is not UTF-8, and was read as Windows-1252. "
                + "If names look wrong, save it as UTF-8, or give \"encoding\" beside \"file\"."
        );
        return Named("windows-1252", file);
    }

    private static Encoding? Utf16(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            // The reader follows a byte-order mark itself, whichever encoding it is given.
            [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..] => Encoding.Unicode,

            // Without a mark, every other byte of a Latin text is 0.
            [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static string? WhyNotText(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> start = bytes[..Math.Min(bytes.Length, 4096)];
        bool isZip = start.StartsWith("PK\u0003\u0004"u8);
        bool isOldWorkbook = start is [0xD0, 0xCF, 0x11, 0xE0, ..];
        bool isMatFile = start.StartsWith("MATLAB "u8) && start.Contains((byte)0);
        if (isZip || isOldWorkbook || isMatFile)
        {
            string kind = isMatFile ? "a MAT-file" : "a zip archive or a workbook";
            return $"this is {kind}, but text is needed here. If it holds a network, leave \"format\" out.";
        }

        if (start is [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..] or [0x37, 0x7A, 0xBC, 0xAF, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..])
            return "this is packed with xz, 7-Zip or Zstandard. Unpack it: only gzip, bzip2 and zip are read.";
        if (start.Length > 512 && start[257..].StartsWith("ustar"u8) && start.Contains((byte)0))
            return "this is a tar archive. Unpack it: only gzip, bzip2 and zip are read.";
        if (bytes.TrimEnd((byte)0).Contains((byte)0))
            return "this is not a text file, or it is damaged: it holds zero bytes.";
        return null;
    }
}
