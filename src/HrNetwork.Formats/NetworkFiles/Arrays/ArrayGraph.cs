using HrNetwork.Core.Networks;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Turns an array into a graph: a square one is a matrix whose rows are sources, a narrow one edges.</summary>
/// <param name="file">For messages.</param>
/// <param name="options">May name the array, and ask for edges or a matrix.</param>
/// <param name="firstIndex">What the file's users count rows and columns from, for messages.</param>
internal sealed class ArrayGraph(InputFile file, ReadOptions options, int firstIndex = 0)
{
    /// <summary>
    /// Reads the array that the user names or the only candidate, with the names that stand beside it.
    /// </summary>
    public FileGraph ReadOneOf(IReadOnlyList<StoredArray> all)
    {
        StoredArray chosen = Choose(all);
        FileGraph graph = Read(chosen);
        TextArray[] lists = [.. all.OfType<TextArray>().Where(list => list.Count == graph.Neurons)];
        if (graph.NumberedByPosition && lists is [TextArray only])
            Name(graph, only);
        return graph;
    }

    public FileGraph Read(StoredArray array) =>
        array switch
        {
            UnreadArray unread => throw Refused(array, $"which is not read. {unread.Remedy}"),
            DenseArray dense when IsEdges(dense) => ReadEdges(dense),
            _ when options.Format == "edges" => throw Refused(array, "but an edge list is dense, with 2 or 3 columns."),
            DenseArray dense when dense.Rows == dense.Columns => ReadSquare(dense),
            SparseArray sparse when sparse.Rows == sparse.Columns => ReadMatrix(sparse, sparse.Rows, sparse.Entries),
            _ => throw Refused(
                array,
                "but a network's matrix is square, and an edge list has a row for each edge: source, target and "
                    + "perhaps weight. Save a list with more columns as text with a header."
            ),
        };

    /// <summary>Names that cannot be used are no reason to refuse the matrix.</summary>
    public void Name(FileGraph graph, TextArray list)
    {
        try
        {
            string[] labels = [.. list.Load().Select(label => label.Trim())];
            if (labels.Length == graph.Neurons && labels.All(NeuronIds.CanBeName))
            {
                graph.UseLabels(labels);
                return;
            }
        }
        catch (InvalidInputException)
        {
            // The warning below covers it.
        }

        file.Warn($"{Wording.Quote(list.Name)} is not used for names: some are empty, too long or unreadable.");
    }

    /// <summary>Coordinates have the shape of an edge list too, so the values decide.</summary>
    private static bool MayBeEdges(DenseArray array)
    {
        try
        {
            return array.HasShapeOfEdges && array.Rows > 1 && array.RowsBeginWithIds();
        }
        catch (InvalidInputException)
        {
            return true;
        }
    }

    private static string Subject(StoredArray array) => array.Name == "" ? "its array" : Wording.Quote(array.Name);

    private StoredArray Choose(IReadOnlyList<StoredArray> all)
    {
        if (options.Dataset is not null)
            return Datasets.Choose(file, options, all);

        // The reason why this one is refused says more than a list of one.
        if (all is [UnreadArray or DenseArray { Rows: > 1, Columns: > 1 }])
            return all[0];

        StoredArray[] judged = [.. all.Select(Judge)];
        return Datasets.Choose(file, options, judged);

        static StoredArray Judge(StoredArray array) =>
            array is DenseArray { MayBeNetwork: false } dense ? dense with { MayBeNetwork = MayBeEdges(dense) } : array;
    }

    private bool IsEdges(DenseArray array) =>
        array.HasShapeOfEdges
        && options.Format != "matrix"
        && (options.Format == "edges" || array.Rows != array.Columns);

    private FileGraph ReadSquare(DenseArray array)
    {
        FileGraph graph = ReadMatrix(array, array.Rows, array.Entries);

        // As edges, an empty diagonal would mean a last edge of weight zero or to neuron 0, after one from neuron 0.
        bool mayBeEdges =
            options.Format != "matrix" && MayBeEdges(array) && array.Entries().Any(entry => entry.Row == entry.Column);
        if (mayBeEdges)
        {
            file.Warn(
                $"its {array.Description} numbers were read as a matrix, but could be {array.Rows} edges. "
                    + "Say which with \"format\": \"matrix\" or \"edges\" beside \"file\" (--format)."
            );
        }

        return graph;
    }

    private FileGraph ReadMatrix(StoredArray array, long size, Func<IEnumerable<MatrixEntry>> entries)
    {
        var graph = new FileGraph(file);
        graph.SetSize(size, options);
        EdgeList edges = graph.Edges(type: [], directed: null);
        long blanks = 0;
        foreach ((int row, int column, double weight) in entries())
        {
            if (!double.IsFinite(weight) && row != column)
                throw NotFinite(array, row, column, weight);
            if (!double.IsFinite(weight))
                blanks++;
            else if (weight != 0)
                edges.Add(row, column, weight);
        }

        NonFiniteDiagonal.Report(file, blanks);
        graph.DirectIfAsymmetric();
        return graph;
    }

    private FileGraph ReadEdges(DenseArray array)
    {
        var graph = new FileGraph(file);
        var ids = new NeuronIds(file);
        EdgeList edges = graph.Edges(type: [], directed: null);
        for (int row = 0; row < array.Rows; row++)
        {
            int source = ids.Of(IdText(array, row, column: 0), row + 1);
            int target = ids.Of(IdText(array, row, column: 1), row + 1);
            double weight = array.Columns == 3 ? array[row, 2] : 1;
            if (!double.IsFinite(weight))
                throw NotFinite(array, row, column: 2, weight);
            edges.Add(source, target, weight);
        }

        // Sources in one row and targets in the next is a common layout too, and at this size both fit.
        if (array is { Rows: 2, Columns: 3 })
            file.Warn("its 2 x 3 numbers were read as two edges, one in each row.");
        graph.Renumber(ids.Order(options));
        return graph;
    }

    private string IdText(DenseArray array, int row, int column) =>
        array.IdAt(row, column)?.ToString()
        ?? throw Refused(
            array,
            $"which is no square matrix, and no edge list either: {array[row, column]} at {Place(row, column)} is no "
                + "id. An id is a whole number from 0 up, and a large one must be stored as an integer."
        );

    private string Place(int row, int column) =>
        firstIndex == 0 ? $"[{row}, {column}]" : $"({row + firstIndex}, {column + firstIndex})";

    private InvalidInputException NotFinite(StoredArray array, int row, int column, double value) =>
        file.Error($"the value at {Place(row, column)} of {Subject(array)} is {value}, but must be a finite number.");

    private InvalidInputException Refused(StoredArray array, string reason) =>
        file.Error($"{Subject(array)} is {array.Description}, {reason}");
}
