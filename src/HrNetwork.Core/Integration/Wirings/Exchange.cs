using HrNetwork.Core.Compilation;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Integration.Wirings;

/// <summary>
/// Passes a signal between threads whose edges reach all over the network. Read in place, every line would be fetched
/// by itself and later won back by its owner, which costs more than the whole stage. So owners post their cells with
/// stores that bypass the cache, and each thread copies them in order into a view of its own.
/// </summary>
internal abstract class Exchange(Workspace space)
{
    /// <summary>A view must fit a core's L2 cache beside the rest.</summary>
    private const int MostCells = 1 << 16;

    private readonly List<Reals> views = [];

    /// <summary>Whether a thread's far edges would touch most lines of the signal anyway.</summary>
    public static bool Pays(Layout layout, long farEdges, int threads) =>
        threads > 1 && layout.Cells <= MostCells && 16 * farEdges * layout.Runs >= threads * layout.Cells;

    public void MakeViews(int threads)
    {
        while (views.Count < threads)
            views.Add(space.Cells(space.Margin));
    }

    [MethodImpl(AggressiveInlining)]
    public Reals View(int worker) => views[worker];

    public abstract void Post(Reals signal, Tick tick, Stretch own);

    public abstract void Collect(int worker, Reals signal, Tick tick, Stretch own);
}

internal sealed unsafe class Exchange<TNumber, TNeuron, TVector>(Workspace space) : Exchange(space)
    where TNumber : unmanaged, IPack<TNumber>
    where TNeuron : unmanaged, IPack<TNeuron>
    where TVector : unmanaged, IPack<TVector>
{
    private readonly nint cells = space.Layout.Cells;
    private readonly Reals[] posted = [space.Cells(), space.Cells()];

    private static int Lanes => sizeof(TVector) / sizeof(TNumber);

    [MethodImpl(AggressiveOptimization)]
    public override void Post(Reals signal, Tick tick, Stretch own)
    {
        var source = (TNumber*)signal.Address;
        var target = (TNumber*)posted[tick.Parity].Address;
        for (nint cell = own.From; cell < own.To; cell += Lanes)
            TVector.StorePastCache((TVector*)(target + cell), *(TVector*)(source + cell));
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Collect(int worker, Reals signal, Tick tick, Stretch own)
    {
        Reals view = View(worker);
        Copy(posted[tick.Parity], view, VectorFormat.Padded(own.To, Lanes), cells);
        Copy(posted[tick.Parity], view, 0, own.From);
        Copy(signal, view, own.From, own.To);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Copy(Reals source, Reals target, nint from, nint to)
    {
        for (nint cell = from; cell < to; cell += Lanes)
            *(TVector*)((TNumber*)target.Address + cell) = *(TVector*)((TNumber*)source.Address + cell);
    }
}
