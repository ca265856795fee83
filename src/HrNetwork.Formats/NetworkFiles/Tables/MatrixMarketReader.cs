using HrNetwork.Core.Networks;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.NetworkFiles.Arrays;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>
/// Reads Matrix Market, as coordinates from 1 or as an array by columns. A symmetric file stores one triangle. Rows are
/// sources.
/// </summary>
internal sealed class MatrixMarketReader(InputFile file, MatrixMarketBanner banner, ReadOptions options)
{
    private readonly FileGraph graph = new(file);

    // Where the next value of an array belongs.
    private int nextRow = banner.FirstRowOf(0);
    private int nextColumn;

    private long blanksOnDiagonal;

    public static FileGraph Read(InputFile file, ReadOptions options)
    {
        var reader = new MatrixMarketReader(file, MatrixMarketBanner.Read(file), options);
        return reader.Read(new Table(file));
    }

    private FileGraph Read(Table table)
    {
        long announced = ReadSizes(table.Sample.FirstOrDefault() ?? []);
        EdgeList edges = graph.Edges(type: [], directed: null);
        NumberReader numbers = table.Numbers(options.Decimal);
        long found = 0;
        foreach (TableRow entry in table.Rows().Skip(1))
        {
            found++;
            if (found > announced)
                throw file.Error(entry.Line, $"there are more than the {announced} entries that the file announces.");
            ReadEntry(entry, numbers, edges);
        }

        numbers.RequireOneMark();
        if (found < announced)
            throw file.Error($"it announces {announced} entries, but holds {found}. It may be cut short.");
        NonFiniteDiagonal.Report(file, blanksOnDiagonal);
        graph.DirectIfAsymmetric();
        return graph;
    }

    /// <summary>Sets the size of the graph, and returns the number of entries that are to follow.</summary>
    private long ReadSizes(string[] cells)
    {
        long[] sizes = [.. cells.Select(cell => NeuronIds.WholeNumber(cell) ?? -1)];
        if (sizes.Length != (banner.IsArray ? 2 : 3) || sizes[0] != sizes[1])
        {
            string wanted = banner.IsArray ? "the rows, as many columns" : "the rows, as many columns, and the entries";
            throw file.Error($"its first line of numbers must give {wanted}: a network's matrix is square.");
        }

        graph.SetSize(sizes[0], options);
        return banner.IsArray ? banner.ValuesInArray(sizes[0]) : sizes[2];
    }

    private void ReadEntry(TableRow entry, NumberReader numbers, EdgeList edges)
    {
        if (entry.Width != banner.NumbersInEntry)
            throw file.Error(entry.Line, $"an entry of this file cannot have {entry.Width} numbers.");

        int source = banner.IsArray ? nextRow : Index(entry, cell: 0);
        int target = banner.IsArray ? nextColumn : Index(entry, cell: 1);
        double weight = banner.IsPattern ? 1 : Value(entry, numbers, isOnDiagonal: source == target);
        if (banner.IsArray)
            MoveOnInArray();
        if (weight == 0)
            return;

        edges.Add(source, target, weight);
        if (banner.IsTriangle && source != target)
            edges.Add(target, source, banner.IsSkew ? -weight : weight);
    }

    private double Value(TableRow entry, NumberReader numbers, bool isOnDiagonal)
    {
        ReadOnlySpan<char> cell = entry[entry.Width - 1];
        if (!isOnDiagonal || !NonFiniteDiagonal.IsSpelled(cell))
            return numbers.Read(cell, entry.Line, "the value");
        blanksOnDiagonal++;
        return 0;
    }

    private int Index(TableRow entry, int cell)
    {
        if (int.TryParse(entry[cell], out int index) && index >= 1 && index <= graph.Neurons)
            return index - 1;
        throw file.Error(entry.Line, $"the index {Wording.Quote(entry[cell])} is not from 1 to {graph.Neurons}.");
    }

    private void MoveOnInArray()
    {
        nextRow++;
        if (nextRow < graph.Neurons)
            return;
        nextColumn++;
        nextRow = banner.FirstRowOf(nextColumn);
    }
}
