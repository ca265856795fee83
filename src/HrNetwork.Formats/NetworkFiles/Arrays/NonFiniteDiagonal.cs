using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>NaN or infinity on a matrix's diagonal means that a neuron has no connection to itself.</summary>
internal static class NonFiniteDiagonal
{
    private static readonly string[] Spellings = ["nan", "inf", "infinity"];

    public static bool IsSpelled(ReadOnlySpan<char> cell) =>
        Spellings.Contains(cell.TrimStart("+-").ToString(), StringComparer.OrdinalIgnoreCase);

    public static void Report(InputFile file, long count)
    {
        if (count > 0)
            file.Warn($"NaN or infinity on the diagonal means no self-connection ({Wording.Count(count, "value")}).");
    }
}
