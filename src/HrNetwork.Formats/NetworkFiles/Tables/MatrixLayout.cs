using HrNetwork.Formats.Files;
using static HrNetwork.Formats.NetworkFiles.Tables.MatrixCells;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>Where the values stand in a table, if it is a matrix with its labels first or with none.</summary>
/// <param name="Titles">The number of rows above the matrix and its labels.</param>
/// <param name="TopLabels">The row over the columns, if there is one. It may begin with a corner cell.</param>
/// <param name="HasRowLabels">Whether each row begins with a label.</param>
/// <param name="Body">The rows of the table's sample that hold values.</param>
internal sealed record MatrixLayout(int Titles, string[]? TopLabels, bool HasRowLabels, string[][] Body)
{
    public int FirstValueColumn => HasRowLabels ? 1 : 0;

    /// <summary>The most values in a row of the sample.</summary>
    public int ValuesInRow => Body.Select(row => row.Length).DefaultIfEmpty().Max() - FirstValueColumn;

    /// <summary>The top labels without the corner cell.</summary>
    public string[]? ColumnLabels
    {
        get
        {
            if (TopLabels is null || !HasRowLabels)
                return TopLabels;
            bool hasCorner = TopLabels[0] == "" || TopLabels.Length > ValuesInRow;
            return hasCorner ? TopLabels[1..] : TopLabels;
        }
    }

    /// <param name="table">A matrix.</param>
    /// <param name="header">Whether the user says that a square of numbers begins with labels.</param>
    public static MatrixFrame FrameOf(Table table, bool? header)
    {
        MatrixLayout layout = Of(table, header);
        if (header is null && IsDoubtful(table))
        {
            string reading = layout.TopLabels is null ? "values" : "labels";
            table.File.Warn(
                $"its diagonal is blank, so its first row and column can be labels or values. "
                    + $"They were read as {reading}. "
                    + "\"header\" (--header) settles it: true for labels, false for values."
            );
        }

        string[]? labels = layout.ColumnLabels;
        int[] columns =
        [
            .. Enumerable.Range(layout.FirstValueColumn, Math.Max(0, labels?.Length ?? layout.ValuesInRow)),
        ];
        return new MatrixFrame(layout.Titles, columns, labels, layout.HasRowLabels ? 0 : null);
    }

    /// <summary>Whether it can be read both with and without labels.</summary>
    public static bool IsDoubtful(Table table) => BlankCorner.IsDoubtful(table, table.Sample[CountTitles(table)..]);

    public static MatrixLayout Of(Table table, bool? header = null)
    {
        int titles = CountTitles(table);
        string[] top = table.Sample[titles];
        string[][] below = table.Sample[(titles + 1)..];
        string[][] square = table.Sample[titles..];
        bool isPlain =
            BlankCorner.MayBeDiagonal(square, table.SampleIsWhole)
            && !(header ?? (BlankCorner.MayBeLabelled(square) && BlankCorner.SeemsLabelled(square)));
        if (isPlain || !AreLabels(top, below))
            return new MatrixLayout(titles, TopLabels: null, HasRowLabels: AnyBeginsWithWord(square), square);

        bool hasRowLabels =
            top[0] == ""
            || AnyBeginsWithWord(below)
            || below.All(row => row.Length == top.Length + 1)
            || RepeatsFirstColumn(top, below);
        return new MatrixLayout(titles, top, hasRowLabels, below);
    }

    private static bool AnyBeginsWithWord(string[][] rows) => rows.Any(row => IsWord(row[0]));

    private static int CountTitles(Table table)
    {
        string[][] rows = table.Sample;
        int width = table.Width;
        bool rowsAreNamed = IsWord(rows[^1][0]);
        int titles = rows.SkipLast(1).TakeWhile(IsTitle).Count();

        // Where rows leave out their last cells, the labels look like a title. They name the rows, though.
        if (titles > 0 && rowsAreNamed && NamesAnyRow(rows[titles - 1], rows[titles..]))
            titles--;

        // A title may also be as wide as the matrix. Then the labels are still to come.
        while (titles + 2 < rows.Length && rows[titles].Any(IsWord) && LooksLikeLabels(rows[titles + 1]))
        {
            if (rows[titles].All(IsWord) && BeginsBlankDiagonal(rows[titles], rows[(titles + 1)..]))
                break;
            titles++;
        }

        return titles;

        bool BeginsBlankDiagonal(string[] top, string[][] below) =>
            top.Length == below[0].Length && BlankCorner.MayBeDiagonal(below, table.SampleIsWhole);

        bool IsTitle(string[] row)
        {
            bool hasOtherWidth = row.Length == 1 || Math.Abs(row.Length - width) > 1;
            bool isNamedRowOfValues = rowsAreNamed && row.Skip(1).Any(IsValue);
            return hasOtherWidth && row[0] != "" && row.Any(IsWord) && !isNamedRowOfValues;
        }
    }

    private static bool NamesAnyRow(string[] top, string[][] below) => below.Any(row => top.Skip(1).Contains(row[0]));

    private static bool LooksLikeLabels(string[] row) => row[0] == "" || row.Skip(1).Count(IsWord) > row.Length / 2;

    private static bool AreLabels(string[] top, string[][] below)
    {
        if (below.Length == 0)
            return false;
        return top[0] == ""
            || top.Skip(1).Any(IsWord)
            || NumbersColumns(top, below)
            || (IsWord(top[0]) && RepeatsFirstColumn(top, below));
    }

    /// <summary>pandas numbers the columns and rows of a plain array.</summary>
    private static bool NumbersColumns(string[] top, string[][] below)
    {
        bool mayBeSquare = below.Length == top.Length || top.Length >= Table.SampleRows - 1;
        return top.Length > 3 && mayBeSquare && (top.CountFrom(0) || top.CountFrom(1));
    }

    /// <summary>Whether the top row, after its corner, has the cells with which the rows below begin.</summary>
    private static bool RepeatsFirstColumn(string[] top, string[][] below) =>
        top.Length > 2 && top.Skip(1).Zip(below, (label, row) => label == row[0]).All(same => same);
}
