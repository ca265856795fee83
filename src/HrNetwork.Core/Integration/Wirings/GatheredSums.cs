using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Integration.Signals;

namespace HrNetwork.Core.Integration.Wirings;

/// <summary>Sums a signal over the edges that a stencil does not reach, before each irregular loop.</summary>
internal sealed class GatheredSums(Workspace space, StencilWiring wiring, Signal signal) : KernelPart
{
    private readonly int slot = space.Slots.AddScratch();
    private readonly Layout layout = space.Layout;
    private readonly SparseRows rows = wiring.Remainder;
    private readonly nint radius = space.Layout.Cell(wiring.Radius, 0);
    private readonly nint end = space.Layout.Cell(space.Layout.Neurons, 0);
    private Exchange? exchange;
    private Exchange? spare;

    public Expr Value => Loop.Load(slot);

    public override int Reach => wiring.Reach;

    public override bool UsesScratch(bool isRegular) => !isRegular;

    public override double Cost(int block) =>
        wiring.IsRegular(block) ? 0 : (Layout.BlockNeurons + rows.Edges(block)) / 2.0 * layout.Runs;

    /// <summary>
    /// One neuron's sum as an expression, in the order of <see cref="SparseRows"/>. There must be no stencil.
    /// </summary>
    /// <param name="neuron">The target.</param>
    /// <param name="stage">From 0 to 3.</param>
    /// <param name="read">The value of a slot in a neuron.</param>
    public Expr WrittenOut(int neuron, int stage, Func<int, int, Expr> read)
    {
        int[] scratch = [];
        Expr sum = Expr.Zero;
        foreach ((int index, int source) in wiring.Edges.Sources(neuron, ref scratch).ToArray().Index())
        {
            Expr sent = read(signal.SlotAt(stage), source);
            sum = wiring.Edges.Weighted ? Expr.MulAdd(wiring.Edges.Weight(neuron, index), sent, sum) : sum + sent;
        }

        return sum;
    }

    /// <summary>
    /// Is told between steps how many threads go in lockstep. Returns whether it will store past the cache.
    /// </summary>
    public bool Share(int threads, Tick tick)
    {
        exchange = null;
        if (!Exchange.Pays(layout, wiring.FarEdges, threads))
            return false;
        exchange = spare ??= Packs.Make<Exchange>(typeof(Exchange<,,>), space, space);
        exchange.MakeViews(threads);
        exchange.Post(signal.At(tick), tick, layout.Stretch(0, layout.Blocks));
        return true;
    }

    /// <summary>
    /// Comes in lockstep with a worker's whole range, when the other threads have finished the last tick.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Fetch(int worker, Tick tick, Stretch own) => exchange?.Collect(worker, signal.At(tick), tick, own);

    /// <summary>
    /// A hint that the cells next to a worker's range will soon be read, and that their owners have written them.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public unsafe void Expect(Tick tick, Stretch own)
    {
        Reals values = signal.At(tick);

        Cache.Prefetch((void*)(values + ((own.From > 0 ? own.From : end) - 1)).Address);
        Cache.Prefetch((void*)(values + (own.To < end ? own.To : 0)).Address);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Gather(Worker worker)
    {
        CloseCircle(signal.At(worker.Tick), worker.Cells);
        if (!worker.IsRegular)
            rows.Sum(exchange?.View(worker.Index) ?? signal.At(worker.Tick), worker.Cells, worker.Array(slot));
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Publish(Worker worker, Tick tick) => exchange?.Post(signal.At(tick), tick, worker.Cells);

    /// <summary>
    /// Copies into the margins what the stencil of these cells reads beyond the ends. Their reader does it, since the
    /// last vector of the loop before has run on into the margin.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void CloseCircle(Reals values, Stretch cells)
    {
        nint before = radius - cells.From;
        if (before > 0)
            (values + (end - before)).CopyTo(values + -before, before);

        nint after = cells.To + radius - end;
        if (after > 0)
            values.CopyTo(values + end, after);
    }
}
