using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>Tells what pandas adds to an edge list: a column that numbers the rows, and numbers as names.</summary>
internal static class PandasTable
{
    private const int MostColumns = 8;

    /// <summary>"Unnamed: 0" is what the index becomes when the table is read and written again.</summary>
    public static bool IsIndexHeading(string name) =>
        name is "" or "index" || name.StartsWith("Unnamed: 0", StringComparison.Ordinal);

    /// <summary>Whether it has an index column, and too many or too few rows for a matrix.</summary>
    public static bool IsIndexedList(Table table)
    {
        string[] top = table.Sample[0];
        string[] index = [.. table.Sample.Skip(1).Select(row => row[0])];
        int columns = top.Length - 1;
        if (!IsIndexHeading(top[0]) || columns is < 2 or > MostColumns || index.Length == columns)
            return false;

        bool isNumberedList = top[1..].CountFrom(0) && columns <= 3 && index.Length > columns;
        bool hasNames = top[1..].All(MatrixCells.IsWord);
        return (hasNames || isNumberedList) && index.Length > 0 && index.All(NeuronIds.IsWholeNumber);
    }

    /// <summary>Whether the first row is 0, 1, 2 above a column that is written quite otherwise.</summary>
    public static bool HasNumbersAsNames(Table table)
    {
        string[] top = table.Sample[0];
        string[][] below = table.Sample[1..];
        bool mayBeNames = top.Length == table.Width && top.CountFrom(0) && below.Length > 1;
        return mayBeNames
            && below.All(row => MatrixCells.IsWord(row[0]) || row[0].EndsWith(".0", StringComparison.Ordinal));
    }
}
