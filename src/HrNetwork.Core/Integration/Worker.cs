namespace HrNetwork.Core.Integration;

/// <summary>One thread's scratch memory, and the call of the kernel that it is making.</summary>
internal sealed unsafe class Worker(int index, Arena arena, NeuronFields neurons, SpikeFinder spikes) : CacheLineGuard
{
    private readonly double* driveScratch = arena.Allocate<double>(arena.Layout.CellsPerCall);
    private readonly double* sumScratch = arena.Allocate<double>(arena.Layout.CellsPerCall + Layout.MaxLanes);
    private readonly double* spareScratch = arena.Allocate<double>(arena.Layout.CellsPerCall);

    public readonly int Index = index;
    public readonly SpikeFinder Spikes = spikes;
    public NeuronFields Neurons = neurons;
    public Tick Tick;
    public Stretch Cells;

    /// <summary>I, and the currents that have been added to it so far.</summary>
    public Field Drive;

    /// <summary>Where the input of the current layer lies.</summary>
    public Wirings.Neighborhood Neighbors;

    /// <summary>What noise adds to x at the end of this step, or null.</summary>
    public double* Kicks;

    public Padding After = Padding.Empty;

    // Scratch is indexed by cell, like the arrays that it is used with.
    public double* Currents => driveScratch - Cells.From;

    public double* Sums => sumScratch - Cells.From;

    public double* Spare => spareScratch - Cells.From;
}

/// <summary>Keeps a worker's ever-changing fields off the cache lines of the objects beside it, which other threads read.</summary>
internal abstract class CacheLineGuard
{
    public Padding Before = Padding.Empty;

    [InlineArray(16)]
    internal struct Padding
    {
        private long word;

        public static Padding Empty => default;
    }
}
