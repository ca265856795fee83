namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Something that a file of arrays holds. Its values are read only if they are needed.</summary>
internal abstract record StoredArray(string Name, string Description, bool MayBeNetwork)
    : Dataset(Name, Description, MayBeNetwork)
{
    public const int MostDimensions = 32;

    /// <summary>How many values a shape has. A double does not overflow.</summary>
    public static double CountOf(long[] shape) => shape.Aggregate(1.0, (count, size) => count * size);

    public static bool IsVector(long[] shape) => shape.Count(size => size != 1) <= 1;

    protected static string Describe(long[] shape) => shape.Length == 0 ? "a number" : string.Join(" x ", shape);

    protected static bool HasSquare(long[] shape) =>
        shape.Any(size => size > 1 && shape.Count(other => other == size) > 1);
}

/// <summary>A matrix that lists only some of its entries.</summary>
internal sealed record SparseArray(string Name, long Rows, long Columns, Func<IEnumerable<MatrixEntry>> Entries)
    : StoredArray(Name, $"sparse, {Rows} x {Columns}", Rows == Columns && Rows > 1);

/// <summary>A list of strings, which may be the names of the neurons.</summary>
internal sealed record TextArray(string Name, long Count, Func<string[]> Load)
    : StoredArray(Name, Wording.Count(Count, "string"), MayBeNetwork: false);

/// <summary>
/// What is not read, and what to do about it. If it may be the network it is still a candidate, so that another matrix
/// is never taken in its place.
/// </summary>
internal sealed record UnreadArray(string Name, string Description, string Remedy, bool MayBeNetwork = false)
    : StoredArray(Name, Description, MayBeNetwork)
{
    public static UnreadArray Complex(string name, long[] shape) =>
        new(name, $"complex, {Describe(shape)}", "Save its real part or its magnitude.", HasSquare(shape));

    public static UnreadArray Stack(string name, long[] shape) =>
        new(
            name,
            $"a stack, {Describe(shape)}",
            "Save one slice, such as A(:, :, 1) in MATLAB or a[0] in NumPy.",
            HasSquare(shape)
        );

    public static UnreadArray OfMatlab(string name, string description) =>
        new(name, description, "Save the network as a plain or sparse matrix, in a variable of its own.");
}

internal readonly record struct MatrixEntry(int Row, int Column, double Value);
