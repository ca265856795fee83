using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Compilation;

/// <summary>Expressions that are compiled over columns of doubles, for work outside a network's kernel.</summary>
internal sealed unsafe class Batch
{
    private readonly double[] memory;
    private readonly nint[] slots;
    private readonly int inputs;
    private readonly int firstOutput;
    private readonly int stride;
    private readonly LoopCode code;

    /// <param name="inputs">The nodes whose values are given.</param>
    /// <param name="outputs">What to evaluate.</param>
    /// <param name="rows">The most values in a column.</param>
    /// <param name="inPlace">Whether the outputs overwrite the first inputs, as in a step of a system.</param>
    public Batch(IReadOnlyList<Expr> inputs, IReadOnlyList<Expr> outputs, int rows, bool inPlace = false)
    {
        this.inputs = inputs.Count;
        firstOutput = inPlace ? 0 : inputs.Count;
        Dictionary<Expr, Expr> loads = inputs
            .Index()
            .ToDictionary(input => input.Item, input => Loop.Load(input.Index));
        var bind = new Rewriter(loads.GetValueOrDefault);
        var loop = new Loop
        {
            Stores = [.. outputs.Select((output, index) => new Store(firstOutput + index, bind.Of(output)))],
        };
        code = loop.Compile(new VectorFormat(rows <= 2 ? 128 : Hardware.WidestBits, Real.Double)).Value;

        const int lanes = VectorFormat.MostBytes / sizeof(double);
        int columns = Math.Max(inputs.Count, firstOutput + outputs.Count);
        stride = (int)VectorFormat.Padded(rows, lanes);
        memory = GC.AllocateArray<double>(columns * stride + lanes, pinned: true);
        nint start = VectorFormat.Padded((nint)Unsafe.AsPointer(ref memory[0]), VectorFormat.MostBytes);
        slots = GC.AllocateArray<nint>(columns, pinned: true);
        for (int column = 0; column < columns; column++)
            slots[column] = start + column * stride * sizeof(double);
    }

    [MethodImpl(AggressiveInlining)]
    public Span<double> Input(int index) => Column(index < inputs ? index : -1);

    [MethodImpl(AggressiveInlining)]
    public Span<double> Output(int index) => Column(firstOutput + index);

    /// <summary>Evaluates the first rows, of which there must be at least one.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Run(int rows)
    {
        code((nint*)Unsafe.AsPointer(ref slots[0]), 0, rows, null);
        GC.KeepAlive(this);
    }

    // A span into the array itself keeps it alive, which one from the address would not.
    [MethodImpl(AggressiveInlining)]
    private Span<double> Column(int column) =>
        memory.AsSpan((int)((double*)slots[column] - (double*)Unsafe.AsPointer(ref memory[0])), stride);
}
