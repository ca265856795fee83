using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>What a cell of a table can be, if the table is a matrix.</summary>
internal static class MatrixCells
{
    /// <summary>Whether it is blank, or what programs and people write where there is no finite number.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell)
    {
        if (cell is [>= '0' and <= '9', ..])
            return false;
        string word = cell.TrimStart("+-\u2212\u2013\u2014").ToString().ToLowerInvariant();
        return word is "" or "nan" or "na" or "n/a" or "inf" or "infinity" or "\u221E" || TableLines.IsErrorValue(cell);
    }

    /// <summary>1 for True and 0 for False.</summary>
    public static double? Truth(ReadOnlySpan<char> cell) =>
        bool.TryParse(cell, out bool truth) ? (truth ? 1 : 0) : null;

    public static bool IsValue(string cell) => NumberReader.IsNumber(cell) || Truth(cell) is not null;

    public static bool IsWord(string cell) => !IsMissing(cell) && !IsValue(cell);

    /// <summary>Blank beyond the row's end.</summary>
    public static string At(this string[] row, int column) => column < row.Length ? row[column] : "";
}
