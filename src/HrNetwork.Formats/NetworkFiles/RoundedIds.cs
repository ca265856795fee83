using System.Globalization;
using System.Text.RegularExpressions;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>Finds long ids that were taken for numbers and rounded, which merges neurons.</summary>
internal static partial class RoundedIds
{
    public const string Remedy =
        "Different neurons may have become one. Go back to the original file, or import the ids as text.";

    /// <summary>A spreadsheet keeps so many digits of a number.</summary>
    private const int KeptDigits = 15;

    /// <summary>From here on a spreadsheet shows, and saves, a number with an exponent.</summary>
    private const double ShownWithExponent = 1e11;

    /// <summary>From here on a double does not hold every whole number.</summary>
    private const double Inexact = 1L << 53;

    /// <summary>Null if the id is not a rounded one.</summary>
    public static string? Problem(ReadOnlySpan<char> id) =>
        IsRounded(id)
            ? $"the id {Wording.Quote(id)} was rounded, by a spreadsheet or as a floating-point number. {Remedy}"
            : null;

    /// <summary>Whether ids that are written in full have only zeros beyond the digits that were kept.</summary>
    public static bool EndInZeros(IEnumerable<long> ids)
    {
        const long FirstLong = 1_000_000_000_000_000;
        int zeros = 0;
        bool isDetailed = false;
        foreach (string digits in ids.Where(id => id >= FirstLong).Select(id => $"{id}"))
        {
            int significant = digits.TrimEnd('0').Length;
            if (significant > KeptDigits)
                return false;
            zeros += digits.Length - KeptDigits;
            isDetailed |= significant > KeptDigits - 3;
        }

        // By chance, six given digits are all 0 once in a million files.
        return isDetailed && zeros >= 6;
    }

    private static bool IsRounded(ReadOnlySpan<char> id)
    {
        if (id is not [>= '0' and <= '9', ..] || !AsFloat().IsMatch(id))
            return false;

        string text = id.ToString().Replace(',', '.');
        double value = double.Parse(text, CultureInfo.InvariantCulture);
        if (value >= Inexact)
            return true;

        // R writes 100000 as 1e+05, but 1.2346e+05 is what a format of five digits leaves of a longer id.
        int written = text.Split('e', 'E')[0].Count(char.IsAsciiDigit);
        bool lacksDigits = written < $"{value:F0}".Length;
        return lacksDigits && (written >= 5 || value >= ShownWithExponent);
    }

    [GeneratedRegex(@"^([0-9]([.,][0-9]+)?[eE]\+0?[0-9]{1,2}|[0-9][.,][0-9]+[eE][0-9]{1,2}|[0-9]{1,30}\.0+)$")]
    private static partial Regex AsFloat();
}
