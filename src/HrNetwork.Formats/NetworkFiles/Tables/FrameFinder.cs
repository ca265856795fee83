using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>
/// Finds a matrix that is laid out for people to read: with headings before its labels, with its labels last, or with
/// notes beside it. The usual layouts are left to <see cref="MatrixLayout"/>.
/// </summary>
internal sealed class FrameFinder
{
    private const int MostTitleRows = 20;

    /// <summary>Labels are looked for in so many columns from either side.</summary>
    private const int Margin = 6;

    /// <summary>A smaller square of numbers beside some words may well be an edge list with types.</summary>
    private const int SmallestSquare = 4;

    private readonly Table table;
    private readonly string[][] rows;
    private readonly int[] columns;

    private FrameFinder(Table table)
    {
        this.table = table;
        rows = table.Sample;
        columns = [.. Enumerable.Range(0, rows.Max(row => row.Length))];
    }

    /// <summary>Null if the table is not such a matrix.</summary>
    public static MatrixFrame? Find(Table table)
    {
        var finder = new FrameFinder(table);
        MatrixFrame? frame = finder.Crossing() is (int row, int column) ? finder.Around(row, column) : finder.Square();
        bool isUsual = frame is { LabelColumn: null or 0, NoteColumns: [] } && !finder.EndsWithLabels();
        return isUsual ? null : frame;
    }

    private static bool IsHeadingOfNotes(string heading) =>
        EdgeAttributes.Simplify(heading) is "note" or "notes" or "comment" or "comments" or "remark" or "remarks";

    private static bool IsMostlyWords(string[] row) => 2 * row.Count(MatrixCells.IsWord) > row.Length;

    private static string[] Cells(string[][] body, int column) => [.. body.Select(row => row.At(column))];

    private static bool AreDistinct(string[] cells) => cells.Distinct().Count() == cells.Length;

    private bool EndsWithLabels() =>
        rows.Length > 2 && IsMostlyWords(rows[^1]) && !rows[^1].Any(MatrixCells.IsValue) && !IsMostlyWords(rows[^2]);

    private string[][] BodyFrom(int row) => EndsWithLabels() ? rows[row..^1] : rows[row..];

    /// <summary>The row and the column that share the most labels.</summary>
    private (int Row, int Column)? Crossing()
    {
        (int Row, int Column)? best = null;
        int most = 1;
        for (int row = 0; row < Math.Min(MostTitleRows, rows.Length - 2); row++)
        {
            foreach (int column in columns.Take(Margin).Union(columns.TakeLast(Margin)))
            {
                int shared = SharedLabels(row, column);
                if (shared > most)
                    (best, most) = ((row, column), shared);
            }
        }

        return best;
    }

    /// <summary>0 unless the two can be the labels of a matrix.</summary>
    private int SharedLabels(int row, int column)
    {
        string[][] body = BodyFrom(row + 1);
        string[] side = [.. Cells(body, column).Where(cell => cell != "")];
        if (!AreDistinct(side))
            return 0;

        string[] top = rows[row];
        HashSet<string> named = [.. side];
        int[] shared = [.. columns.Where(other => other != column && named.Contains(top.At(other)))];
        int labels = top.Count(cell => cell != "");
        if (2 * shared.Length <= Math.Min(labels, side.Length))
            return 0;

        // In an edge list, the names of one row come again in the next, but other names stand below them.
        if (IsMostlyWords(Cells(body, shared[0])))
            return 0;
        bool areWords = shared.Any(other => MatrixCells.IsWord(top[other]));
        return areWords || MayBeNumberedLabels(row, column) ? shared.Length : 0;
    }

    /// <summary>Values repeat each other by chance, so numbers pass for labels only in an empty corner.</summary>
    private bool MayBeNumberedLabels(int row, int column)
    {
        string[] top = rows[row];
        bool standsLast = column >= top.Length;
        bool hasEmptyCorner = standsLast || !top[..(column + 1)].Any(MatrixCells.IsValue);
        bool firstColumnFits = column > 0 && BodyFrom(row + 1).All(own => own[0] != "" && top.Contains(own[0]));
        bool hasValuesAbove = rows[..row].Any(above => above.Any(MatrixCells.IsValue));
        bool isSameList = Cells(BodyFrom(row + 1), column).Zip(top.Where(MatrixCells.IsValue)).All(IsSame);
        return hasEmptyCorner && isSameList && !firstColumnFits && !hasValuesAbove && top.Length > 2;

        static bool IsSame((string Side, string Top) pair) => pair.Side == pair.Top;
    }

    private MatrixFrame? Around(int labelRow, int labelColumn)
    {
        string[] top = rows[labelRow];
        string[][] body = BodyFrom(labelRow + 1);
        HashSet<string> named = [.. Cells(body, labelColumn).Where(cell => cell != "")];
        int[] others = [.. columns.Where(column => column != labelColumn)];
        bool labelsLead = others.First(column => named.Contains(top.At(column))) > labelColumn;

        int[] values = [.. others.Where(HoldsValues)];
        if (values.Any(column => top.At(column) == ""))
            return null;
        return new MatrixFrame(labelRow, values, [.. values.Select(column => top[column])], labelColumn)
        {
            NoteColumns = [.. others.Except(values)],
        };

        bool HoldsValues(int column)
        {
            string heading = top.At(column);
            if (labelsLead != (column > labelColumn))
                return false;
            if (named.Contains(heading))
                return true;

            string[] cells = Cells(body, column);
            bool isText = cells.Count(MatrixCells.IsWord) > cells.Count(MatrixCells.IsValue);
            bool isEmpty = heading == "" && !cells.Any(MatrixCells.IsValue);
            return !isText && !isEmpty && !IsHeadingOfNotes(heading);
        }
    }

    /// <summary>With labels on one side at most, only the square of values shows the matrix.</summary>
    private MatrixFrame? Square()
    {
        int above = rows.TakeWhile(row => !row.Any(MatrixCells.IsValue)).Count();
        if (above > rows.Length - SmallestSquare)
            return null;

        string[][] body = BodyFrom(above);
        int[] values = [.. columns.Where(column => IsOfValues(Cells(body, column)))];
        bool isSquare = table.SampleIsWhole ? values.Length == body.Length : values.Length >= body.Length;
        if (values.Length < SmallestSquare || !isSquare)
            return null;

        string[] top = above > 0 ? rows[above - 1] : [];
        string[] labels = [.. values.Select(column => top.At(column))];
        bool hasTop = !labels.Contains("");
        int[] others = [.. columns.Except(values)];
        int[] named = [.. others.Where(NamesRows).Take(1)];
        return new MatrixFrame(
            hasTop ? above - 1 : above,
            values,
            hasTop ? labels : null,
            named is [int own] ? own : null
        )
        {
            NoteColumns = [.. others.Except(named)],
        };

        // Beside labels over the columns, words that repeat none of them are notes, unless they stand first.
        bool NamesRows(int column)
        {
            string[] cells = Cells(body, column);
            return !cells.Contains("") && AreDistinct(cells) && (column == 0 || !hasTop);
        }

        static bool IsOfValues(string[] cells) => cells.Any(MatrixCells.IsValue) && !cells.Any(MatrixCells.IsWord);
    }
}
