using System.Text;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>Shows the keywords at the start of a file without settling its encoding, which may warn or fail.</summary>
internal static class AsciiStart
{
    private const int MostBytes = 1 << 14;

    /// <summary>Without the other bytes, byte-order marks vanish, and UTF-16 reads like UTF-8.</summary>
    public static string Of(InputFile file)
    {
        var start = new StringBuilder();
        foreach (byte letter in file.Bytes[..Math.Min(MostBytes, file.Bytes.Length)])
        {
            if (letter is > 0 and < 128)
                start.Append((char)letter);
        }

        return start.ToString().TrimStart();
    }
}
