using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>
/// Tells whether a table with no known header is a matrix or an edge list, and warns where it is close.
/// </summary>
internal static class MatrixOrEdges
{
    private const string Remedy =
        "Say which with \"format\": \"matrix\" or \"edges\" beside \"file\" (--format on the command line)";

    public static bool IsMatrix(Table table)
    {
        if (PandasTable.IsIndexedList(table))
            return false;
        if (FrameFinder.Find(table) is not null)
            return true;

        var layout = MatrixLayout.Of(table);
        if (LabelsNameEveryRow(layout))
            return true;
        if (layout.Body.Length == 0 || HasNamesAmongValues(layout.Body))
            return false;
        if (HasLabelsOnBothSides(layout))
            return true;

        int columns = layout.ValuesInRow;
        int rows = layout.Body.Length;
        if (columns == rows)
            return SquareIsMatrix(layout, table.File);

        // An edge list has four columns at most. What is wider, or nearly square, is a matrix that is long or damaged.
        return columns > 4 || (columns == 4 && rows < 6 && layout.TopLabels is null);
    }

    private static bool LabelsNameEveryRow(MatrixLayout layout) =>
        layout.TopLabels is ["", ..] labels
        && layout.Body.Length > 1
        && layout.Body.All(row => row[0] != "" && labels.Contains(row[0]));

    private static bool HasLabelsOnBothSides(MatrixLayout layout) =>
        layout is { TopLabels: string[] labels, HasRowLabels: true }
        && (labels[0] == "" || layout.Body.Any(row => labels.Contains(row[0])));

    /// <summary>In a wide table, a word or two are slips in a matrix. An edge list has whole columns of them.</summary>
    private static bool HasNamesAmongValues(string[][] body)
    {
        string[][] later = body[(body.Length / 2)..];
        int width = later.Max(row => row.Length);
        int leastNames = width > 4 ? later.Length / 2 + 1 : 1;
        return Enumerable.Range(1, width - 1).Any(column => later.Count(row => IsName(row.At(column))) >= leastNames);

        static bool IsName(string cell) => cell != "" && char.IsLetter(cell[0]) && MatrixCells.IsWord(cell);
    }

    /// <summary>Only a small square whose rows begin with two whole numbers can be an edge list as well.</summary>
    private static bool SquareIsMatrix(MatrixLayout layout, InputFile file)
    {
        string[][] body = layout.Body;
        int size = body.Length;
        if (size == 4 && layout is { TopLabels: null, HasRowLabels: false } && LooksLikeEdges(body))
            file.Warn($"its 4 x 4 numbers were read as a matrix, but could be four edges. {Remedy}.");

        if (size is 1 or > 3 || layout is { TopLabels: null, HasRowLabels: true } || !body.All(BeginsWithIds))
            return true;
        if (size == 3 || layout.TopLabels is not null)
        {
            throw file.Error(
                $"its {size} x {size} numbers can be read as a matrix or as a list of {size} edges. "
                    + $"{Remedy}, or give an edge list the header source,target,weight."
            );
        }

        return TwoByTwoIsMatrix(body, file);
    }

    private static bool BeginsWithIds(string[] row) => row.Length > 1 && row.Take(2).All(NeuronIds.IsWholeNumber);

    /// <summary>As edges the rows would have no self-loop, and as a matrix they would.</summary>
    private static bool LooksLikeEdges(string[][] body)
    {
        bool joinTwoIds = body.All(row => BeginsWithIds(row) && row[0] != row[1]);
        return joinTwoIds && Enumerable.Range(0, body.Length).Any(HasDiagonalValue);

        bool HasDiagonalValue(int row) => row < body[row].Length && NumberReader.Typed(body[row][row]) != 0;
    }

    private static bool TwoByTwoIsMatrix(string[][] body, InputFile file)
    {
        // Two edges with a self-loop at 0 are as unlikely as a two-neuron matrix with anything on its diagonal.
        bool isMatrix =
            body.All(row => row.Length == 2)
            && NeuronIds.WholeNumber(body[0][0]) == 0
            && NeuronIds.WholeNumber(body[1][1]) == 0;
        string reading = isMatrix ? "a matrix" : "edges";
        file.Warn($"its 2 x 2 numbers can be a matrix or two edges, and were read as {reading}. {Remedy}.");
        return isMatrix;
    }
}
