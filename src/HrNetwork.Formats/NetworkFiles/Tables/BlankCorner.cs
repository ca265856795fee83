using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>
/// A square of numbers with a blank first cell may have numbers for labels. It may also be a matrix without labels
/// whose diagonal is blank.
/// </summary>
internal static class BlankCorner
{
    /// <summary>Whether it can be read without labels.</summary>
    public static bool MayBeDiagonal(string[][] rows, bool isWhole)
    {
        int size = rows[0].Length;
        bool isSquare = isWhole ? rows.Length == size : rows.Length <= size;
        return rows[0][0] == "" && isSquare && rows.Index().All(row => IsFull(row.Item, row.Index, size));
    }

    /// <summary>Whether it can be read with labels.</summary>
    public static bool MayBeLabelled(string[][] rows)
    {
        string[] top = rows[0][1..];
        string[] side = Side(rows);
        bool areIds = top.Concat(side).All(NeuronIds.IsWholeNumber);
        bool areDistinct = top.Distinct().Count() == top.Length && side.Distinct().Count() == side.Length;
        return top.Length > 1 && areIds && areDistinct;
    }

    /// <summary>Where both readings fit, whether the one with labels is the likelier.</summary>
    public static bool SeemsLabelled(string[][] rows) =>
        !HasBlankDiagonal(rows) || (Rise(rows[0][1..]) && Rise(Side(rows)));

    public static bool IsDoubtful(Table table, string[][] rows) =>
        MayBeDiagonal(rows, table.SampleIsWhole) && MayBeLabelled(rows) && HasBlankDiagonal(rows);

    private static bool HasBlankDiagonal(string[][] rows) => rows.Index().All(row => row.Item.At(row.Index) == "");

    private static string[] Side(string[][] rows) => [.. rows.Skip(1).Select(row => row[0])];

    private static bool Rise(string[] ids) =>
        ids.Zip(ids.Skip(1)).All(pair => NeuronIds.WholeNumber(pair.First) < NeuronIds.WholeNumber(pair.Second));

    private static bool IsFull(string[] row, int diagonal, int size) =>
        row.Length <= size
        && Enumerable.Range(0, size).All(column => column == diagonal || MatrixCells.IsValue(row.At(column)));
}
