using HrNetwork.Formats.Files;
using HrNetwork.Formats.NetworkFiles.Graphs;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>Takes a cell for each neuron, in the network's order, from one column of a companion file.</summary>
internal sealed class NeuronColumn
{
    // In order of preference.
    private static readonly string[] IdHeadings =
    [
        "name",
        "neuronname",
        "neuron",
        "node",
        "cell",
        "label",
        "id",
        "neuronid",
        "nodeid",
        "region",
        "area",
        "index",
    ];

    private readonly InputFile file;
    private readonly NeuronMatcher network;

    /// <summary>Empty if there is none.</summary>
    private readonly string[] header;

    private readonly TextRow[] rows;
    private readonly int width;

    /// <summary>Of the rows above the values, the last is the header and the others are titles.</summary>
    private NeuronColumn(InputFile file, TextRow[] all, int rowsAbove, NeuronMatcher network)
    {
        this.file = file;
        this.network = network;
        header = rowsAbove > 0 ? all[rowsAbove - 1].Cells : [];
        rows = all[rowsAbove..];
        network.RequireCount(rows.Length);
        width = rows.Max(row => row.Cells.Length);
        RequireHeadingForEachCell();
    }

    /// <summary>The column with a name or a number, or without one the only column that holds no ids.</summary>
    public static TextCell[] OfNumbers(InputFile file, TextRow[] rows, string? name, NeuronMatcher network)
    {
        if (AlongOneLine(rows, network.Neurons) is TextCell[] cells)
            return cells;

        var table = new NeuronColumn(file, rows, RowsAboveNumbers(rows), network);
        int? named = name is null ? null : table.Find(name);
        int[] idColumns = table.IdColumns(named);
        return table.Cells(named ?? table.OnlyColumnOfValues(idColumns), idColumns);
    }

    /// <summary>The only column that holds no ids, or else the one with a usual name for communities.</summary>
    public static TextCell[] OfCommunities(InputFile file, TextRow[] rows, NeuronMatcher network)
    {
        if (AlongOneLine(rows, network.Neurons) is TextCell[] cells)
            return cells;

        var table = new NeuronColumn(file, rows, RowsAboveLabels(rows, network.Neurons), network);
        int[] idColumns = table.IdColumns(valueColumn: null);
        return table.Cells(table.ColumnOfCommunities(idColumns), idColumns);
    }

    /// <summary>The cells of a file that has them side by side, and nothing else.</summary>
    private static TextCell[]? AlongOneLine(TextRow[] rows, int neurons)
    {
        if (rows is [TextRow only] && only.Cells.Length == neurons && neurons > 1)
            return [.. only.Cells.Select(cell => new TextCell(only.Line, cell))];
        return null;
    }

    private static int RowsAboveNumbers(TextRow[] rows)
    {
        // A number in the first of several cells may be an id, unless the values themselves stand there.
        bool valuesComeFirst = rows is [.., TextRow last] && !last.Cells.Skip(1).Any(NumberReader.IsNumber);
        return rows.TakeWhile(row => !HasValue(row.Cells)).Count();

        bool HasValue(string[] cells)
        {
            bool firstMayBeId = cells.Length > 1 && !valuesComeFirst;
            return cells.Skip(firstMayBeId ? 1 : 0).Any(NumberReader.IsNumber);
        }
    }

    /// <summary>Labels are words like a header's, so there is only a header where there is a row to spare.</summary>
    private static int RowsAboveLabels(TextRow[] rows, int neurons)
    {
        if (rows.Length <= neurons)
            return 0;
        int titles = rows.TakeWhile(row => row.Cells.Length < rows[^1].Cells.Length).Count();
        bool hasHeader = !NumberReader.IsNumber(rows[titles].Cells[^1]);
        return hasHeader ? titles + 1 : titles;
    }

    private void RequireHeadingForEachCell()
    {
        if (header.Length > 0 && width > header.Length)
        {
            throw file.Error(
                rows.First(row => row.Cells.Length == width).Line,
                $"it has {width} cells, but the header has {header.Length}. A decimal comma needs quotes around it."
            );
        }
    }

    /// <summary>The column with this heading, in this case or else in any, or else with this number.</summary>
    private int Find(string name)
    {
        int column = Array.IndexOf(header, name);
        if (column < 0)
            column = Array.FindIndex(header, heading => heading.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (column >= 0)
            return column;
        if (int.TryParse(name, out int number) && number >= 0 && number < width)
            return number;

        string advice =
            header.Length > 0
                ? Wording.Suggest(name, header)
                : $"Without a header, \"column\" is a number from 0 to {width - 1}.";
        throw file.Error($"it has no column {Wording.Quote(name)}. {advice}");
    }

    /// <summary>The columns that say which neuron a row is about, the best first.</summary>
    private int[] IdColumns(int? valueColumn)
    {
        if (width == 1)
            return [];

        string[] headings = [.. header.Select(EdgeAttributes.Simplify)];
        IEnumerable<int> usual = IdHeadings.Select(name => Array.IndexOf(headings, name));
        int[] headed = [.. usual.Where(column => column >= 0 && column != valueColumn)];
        if (headed.Length > 0 || valueColumn == 0)
            return headed;

        bool beginsWithNames = !NumberReader.IsNumber(rows[0][0]);
        bool hasPandasIndex = header is ["", ..];
        bool isBarePairs = header.Length == 0 && width == 2 && valueColumn is null;
        return beginsWithNames || hasPandasIndex || isBarePairs ? [0] : [];
    }

    private int[] ColumnsBesides(int[] idColumns) => [.. Enumerable.Range(0, width).Except(idColumns)];

    private int OnlyColumnOfValues(int[] idColumns)
    {
        int[] others = ColumnsBesides(idColumns);
        if (others.Length != 1)
            throw file.Error($"it has {others.Length} columns of values. Name one with \"column\".");
        return others[0];
    }

    private int ColumnOfCommunities(int[] idColumns)
    {
        if (ColumnsBesides(idColumns) is [int only])
            return only;

        int named = Array.FindIndex(header, IsCommunity);
        if (named < 0)
            named = Array.FindIndex(header, heading => NodeLabels.GephiKeys.Contains(heading.ToLowerInvariant()));
        if (named < 0)
            throw file.Error("it has several columns. Call the one to use \"community\".");
        return named;

        static bool IsCommunity(string heading) => NodeLabels.CommunityKeys.Contains(EdgeAttributes.Simplify(heading));
    }

    private TextCell[] Cells(int column, int[] idColumns) =>
        [.. RowsInNetworkOrder(idColumns).Select(row => CellOf(row, column))];

    private TextRow[] RowsInNetworkOrder(int[] idColumns)
    {
        foreach (int column in idColumns)
        {
            if (!network.CanMatch(rows[0][column]))
                continue;
            string[] ids = [.. rows.Select(row => row[column])];
            return [.. network.PlacesIn(ids).Select(place => rows[place])];
        }

        return rows;
    }

    private TextCell CellOf(TextRow row, int column)
    {
        if (row[column] == "")
            throw file.Error(row.Line, "the value is missing.");
        return new TextCell(row.Line, row[column]);
    }
}
