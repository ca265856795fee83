using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>
/// Finds the header of an edge list in a table's sample: a row or a comment with usual names, or a row of words above
/// the numbers. Without one, the columns are source, target, and then a weight and a type if there are any.
/// </summary>
internal sealed class EdgeHeaderFinder(Table table, ReadOptions options)
{
    private const int MostTitleRows = 20;

    private readonly string[][] rows = table.Sample;
    private readonly int width = table.Width;

    /// <summary>Whether a row or a comment names a source and a target, which makes the table an edge list.</summary>
    public static bool HasKnownHeader(Table table) => KnownRow(table) is not null || KnownComment(table) is not null;

    public EdgeTableHeader Find()
    {
        bool mayHaveHeader = options.Header != false;
        if (mayHaveHeader && KnownRow(table) is int row)
            return FromKnownRow(row);
        if (width < 2)
        {
            throw table.File.Error(
                "it is in no known format. An edge list has a source and a target on each line, "
                    + "parted by a comma, a semicolon, a tab or spaces."
            );
        }

        if (mayHaveHeader && KnownComment(table) is string[] names)
            return new EdgeTableHeader(names, RowsAboveEdges: 0);
        if (mayHaveHeader && PandasTable.IsIndexedList(table))
            return new EdgeTableHeader(["", .. FromUnknownNames(rows[0][1..])], RowsAboveEdges: 1);
        if (mayHaveHeader && PandasTable.HasNumbersAsNames(table))
            return new EdgeTableHeader(FromUnknownNames(rows[0]), RowsAboveEdges: 1);
        return FromContent();
    }

    private static int? KnownRow(Table table)
    {
        int row = Array.FindIndex(table.Sample, 0, Math.Min(MostTitleRows, table.Sample.Length), NamesBothEnds);
        return row < 0 ? null : row;
    }

    private static string[]? KnownComment(Table table)
    {
        if (Declarations.PyNnColumns(table) is string[] columns)
            return columns;

        // The last comment is where NumPy and SNAP write the header.
        string comment = table.Comments is [.., string last] ? last : "";
        string[] words = comment.Split([',', ';', '\t', ' '], StringSplitOptions.RemoveEmptyEntries);
        return words.Length == table.Sample[^1].Length && NamesBothEnds(words) ? WithUsualEnds(words) : null;
    }

    private static bool NamesBothEnds(string[] row)
    {
        string[] names = WithUsualEnds(row);
        return names.Any(EdgeAttributes.IsSource) && names.Any(EdgeAttributes.IsTarget);
    }

    /// <summary>Brian2 and PyNN call the ends i and j. Beside other letters, those may be a matrix's labels.</summary>
    private static string[] WithUsualEnds(string[] names)
    {
        int index = names.TakeWhile(PandasTable.IsIndexHeading).Count();
        if (names[index..] is not ["i", "j", .. string[] rest] || !rest.Any(EdgeAttributes.HasRole))
            return names;
        return [.. names[..index], "source", "target", .. rest];
    }

    private static bool HasNumberAt(string[] row, int column) => NumberReader.IsNumber(row.At(column));

    /// <summary>A row is no edge if it has words wherever the later rows have numbers.</summary>
    private static bool IsText(string[] row, int[] numericColumns)
    {
        if (row.Length < 2)
            return true;
        if (numericColumns.Length == 0)
            return false;

        bool isEdgeWithoutNumbers = row.Length == 2 && numericColumns[0] >= 2;
        return !isEdgeWithoutNumbers && !numericColumns.Any(column => HasNumberAt(row, column));
    }

    private EdgeTableHeader FromKnownRow(int row)
    {
        table.WarnOfTitles(row, "table");
        string[] names = WithUsualEnds(rows[row]);
        string[][] edges = rows[(row + 1)..];

        // R writes no heading over its row names, which are quoted numbers from 1.
        bool hasRowNames =
            table.FirstCellIsQuoted
            && edges.Length > 0
            && edges.All(edge => edge.Length == names.Length + 1)
            && edges.Select(edge => edge[0]).CountFrom(1);
        return new EdgeTableHeader(hasRowNames ? ["", .. names] : names, row + 1, Row: rows[row]);
    }

    private EdgeTableHeader FromContent()
    {
        int[] numericColumns = [.. Enumerable.Range(0, width).Where(IsNumeric)];
        int above = RowsAboveEdges(numericColumns);
        if (above > 0 && rows[above - 1].Length == width)
        {
            table.WarnOfTitles(above - 1, "table");
            return new EdgeTableHeader(FromUnknownNames(rows[above - 1]), above);
        }

        table.WarnOfTitles(above, "table");
        if (options.Header is null && numericColumns.Length == 0)
            WarnIfFirstEdgeMayBeHeader(rows[above..]);
        return new EdgeTableHeader(GuessNames(width, rows[above..]), above);

        bool IsNumeric(int column) => table.LaterRows.All(row => HasNumberAt(row, column));
    }

    private int RowsAboveEdges(int[] numericColumns)
    {
        int textRows = rows.Take(MostTitleRows).TakeWhile(row => IsText(row, numericColumns)).Count();
        return options.Header switch
        {
            false => 0,
            true => Math.Max(1, textRows),
            null => textRows,
        };
    }

    /// <summary>A header without usual names is taken to begin with the ends, unless it speaks against that.</summary>
    private string[] FromUnknownNames(string[] given)
    {
        bool sourceIsElsewhere = given.Skip(1).Any(EdgeAttributes.IsSource);
        bool targetIsElsewhere = given.Where((_, column) => column != 1).Any(EdgeAttributes.IsTarget);
        bool beginsWithOther = given.Take(2).Any(name => EdgeAttributes.Simplify(name) is "weight" or "");
        if (sourceIsElsewhere || targetIsElsewhere || beginsWithOther)
        {
            throw table.File.Error(
                $"its header, {Wording.List(given)}, does not say which columns are the ends of an edge. "
                    + "Call them \"source\" and \"target\"."
            );
        }

        if (options.Header is null)
        {
            table.File.Warn(
                $"{Wording.List(given)} was taken for a header, with the source first and the target second. "
                    + "\"header\": true or false (--header) settles it."
            );
        }

        // Numbers say nothing of the columns that they name.
        return given.CountFrom(0) ? GuessNames(given.Length, []) : ["source", "target", .. given[2..]];
    }

    /// <summary>
    /// Where all cells are names, only this tells a header: its names are in no other row of the file.
    /// </summary>
    private void WarnIfFirstEdgeMayBeHeader(string[][] edges)
    {
        if (rows.Length is <= 2 or >= Table.SampleRows)
            return;

        string[] first = edges[0];
        if (!edges.Skip(1).Any(edge => edge.Intersect(first).Any()))
        {
            table.File.Warn(
                $"the row {Wording.List(first)} was read as an edge. "
                    + "If it is a header, say \"header\": true (--header)."
            );
        }
    }

    private static string[] GuessNames(int width, string[][] edges)
    {
        string[] names = ["source", "target", .. Enumerable.Repeat("", width - 2)];
        for (int column = 2; column < Math.Min(4, width); column++)
        {
            if (HoldsSynapses(column))
                names[column] = "type";
            else if (!names.Contains("weight"))
                names[column] = "weight";
        }

        return names;

        bool HoldsSynapses(int column) =>
            edges.Length > 0 && edges.All(edge => SynapseWords.Of(edge.At(column)) != Synapse.Unknown);
    }
}
