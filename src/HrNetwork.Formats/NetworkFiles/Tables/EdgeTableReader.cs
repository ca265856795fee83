using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>Reads an edge list: a table with a row for each edge.</summary>
internal sealed class EdgeTableReader
{
    private readonly InputFile file;
    private readonly EdgeTableHeader header;
    private readonly int sourceColumn;
    private readonly int targetColumn;
    private readonly EdgeAttributes columns;
    private readonly NumberReader numbers;
    private readonly NeuronIds ids;
    private readonly FileGraph graph;
    private readonly WormAtlasRows? wormAtlas;
    private readonly bool? declaredDirected;

    private EdgeTableReader(Table table, EdgeTableHeader header, ReadOptions options)
    {
        file = table.File;
        this.header = header;
        sourceColumn = header.SourceColumn();
        targetColumn = header.TargetColumn();
        columns = new EdgeAttributes(header.Names, options, file, [sourceColumn, targetColumn, .. header.IndexColumns]);
        wormAtlas = WormAtlasRows.For(table, header, columns.Type);
        declaredDirected = Declarations.Directed(table);
        numbers = table.Numbers(options.Decimal);
        ids = new NeuronIds(file);
        graph = new FileGraph(file)
        {
            NamesSynapses = header.Names[sourceColumn].Contains("pre", StringComparison.OrdinalIgnoreCase),
        };
    }

    /// <summary>
    /// SNAP also calls a graph directed if it lists each edge both ways, so that is left to the symmetry. Delays may
    /// differ where weights do not.
    /// </summary>
    private bool? DirectionOfRows =>
        declaredDirected == true && columns.Length == EdgeAttributes.None ? null : declaredDirected;

    public static FileGraph Read(Table table, ReadOptions options)
    {
        if (Declarations.IsBipartite(table))
            throw table.File.Error("it declares itself bipartite, so the same id means two nodes. Give each its own.");

        if (options.Format is null && AdjacencyListReader.MayBe(table))
        {
            table.File.Warn(
                "it was read as edges with weights, but could be an adjacency list. "
                    + "Say which with \"format\": \"edges\" or \"adjacency-list\" beside \"file\" (--format)."
            );
        }

        EdgeTableHeader header = new EdgeHeaderFinder(table, options).Find();
        var reader = new EdgeTableReader(table, header, options);
        foreach (TableRow row in table.Rows().Skip(header.RowsAboveEdges))
            reader.ReadRow(row);

        FileGraph graph = reader.Finish(options);
        if (Declarations.Neurons(table) is int declared && declared > graph.Neurons)
        {
            graph.Warn(
                $"it declares {declared:N0} nodes, but its edges join {graph.Neurons:N0}. "
                    + "\"neurons\" (--neurons) keeps isolated ones."
            );
        }

        return graph;
    }

    private void ReadRow(TableRow row)
    {
        if (RepeatsHeader(row))
            return;
        RequireEdge(row);

        double weight = NumberIn(row, columns.Weight, "the weight") ?? 1;
        double? length = NumberIn(row, columns.Length, "the length");
        ReadOnlySpan<char> type = columns.Type == EdgeAttributes.None ? [] : row[columns.Type];
        if (wormAtlas?.IsEdge(type, weight) == false)
            return;

        int source = ids.Of(row[sourceColumn], row.Line);
        int target = ids.Of(row[targetColumn], row.Line);
        graph.AddEdge(source, target, weight, length, type, DirectionOfRows);
    }

    /// <summary>Files that were joined end to end repeat their header.</summary>
    private bool RepeatsHeader(TableRow row) =>
        header.Row is string[] written
        && row[sourceColumn].SequenceEqual(written.At(sourceColumn))
        && row[targetColumn].SequenceEqual(written.At(targetColumn));

    private void RequireEdge(TableRow row)
    {
        if (row.Width > header.Names.Length)
        {
            throw file.Error(
                row.Line,
                $"it has {row.Width} cells, but the table has {header.Names.Length} columns. "
                    + "A decimal comma or a name with a separator needs quotes around it."
            );
        }

        if (row[sourceColumn].IsEmpty || row[targetColumn].IsEmpty)
        {
            throw file.Error(
                row.Line,
                $"{Wording.Quote(row[0])} is no edge: it lacks a source or a target. A note must begin with #."
            );
        }

        if (row[sourceColumn].ContainsAny('\n', '\t') || row[targetColumn].ContainsAny('\n', '\t'))
        {
            throw file.Error(
                row.Line,
                "a name holds a tab or a line break. Check the separators and the quotation marks."
            );
        }
    }

    private double? NumberIn(TableRow row, int column, string what) =>
        column == EdgeAttributes.None ? null : numbers.Read(row[column], row.Line, what);

    private FileGraph Finish(ReadOptions options)
    {
        numbers.RequireOneMark();
        wormAtlas?.Report();
        graph.Renumber(ids.Order(options));
        if (declaredDirected == true)
            graph.DirectIfAsymmetric();
        return graph;
    }
}
