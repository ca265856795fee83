namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Numbers in rows and columns.</summary>
internal sealed record DenseArray : StoredArray
{
    private readonly Lazy<StoredNumbers> values;
    private readonly bool byColumns;

    private DenseArray(string name, long[] shape, bool byColumns, Func<StoredNumbers> load)
        : base(name, Describe(shape), HasSquare(shape))
    {
        values = new Lazy<StoredNumbers>(load);
        this.byColumns = byColumns;
        Rows = shape.Length > 0 ? shape[0] : 1;
        Columns = shape.Length > 1 ? shape[1] : 1;
    }

    public long Rows { get; }

    public long Columns { get; }

    public bool HasShapeOfEdges => Rows > 0 && Columns is 2 or 3;

    public double this[int row, int column] => values.Value[IndexOf(row, column)];

    /// <summary>Beyond two dimensions, those of size 1 are dropped. What then has more than two is a stack.</summary>
    /// <param name="name">What the user picks it by.</param>
    /// <param name="shape">Rows first.</param>
    /// <param name="byColumns">Whether the first index runs fastest, as in MATLAB.</param>
    /// <param name="load">Gives as many numbers as the shape has.</param>
    public static StoredArray Of(string name, long[] shape, bool byColumns, Func<StoredNumbers> load)
    {
        long[] kept = shape.Length > 2 ? [.. shape.Where(size => size != 1)] : shape;
        return kept.Length > 2 ? UnreadArray.Stack(name, shape) : new DenseArray(name, kept, byColumns, load);
    }

    /// <summary>The value if it can be a neuron's id, which is exact, whole and not negative.</summary>
    public long? IdAt(int row, int column)
    {
        long? whole = values.Value.WholeAt(IndexOf(row, column));
        return whole >= 0 && !values.Value.AreBooleans ? whole : null;
    }

    public bool RowsBeginWithIds()
    {
        for (int row = 0; row < Rows; row++)
        {
            if (IdAt(row, 0) is null || IdAt(row, 1) is null)
                return false;
        }

        return true;
    }

    /// <summary>Those that are not zero, in the order in which they are stored.</summary>
    public IEnumerable<MatrixEntry> Entries()
    {
        StoredNumbers numbers = values.Value;
        int count = numbers.Count;
        for (int index = 0; index < count; index++)
        {
            double value = numbers[index];
            if (value == 0)
                continue;
            (int slow, int fast) = Math.DivRem(index, (int)(byColumns ? Rows : Columns));
            yield return byColumns ? new MatrixEntry(fast, slow, value) : new MatrixEntry(slow, fast, value);
        }
    }

    private int IndexOf(int row, int column) => (int)(byColumns ? column * Rows + row : row * Columns + column);
}
