using HrNetwork.Core.Compilation;
using HrNetwork.Core.Networks;

namespace HrNetwork.Core.Integration.Memory;

/// <summary>
/// Where values lie in the state arrays. A cell is one neuron of one run, at <c>neuron * Runs + run</c>. With one run
/// the lanes of a vector are neighbouring neurons; otherwise there are as many runs as lanes, and a vector is one
/// neuron. Work and sums go by blocks of a fixed number of neurons, whatever the width and the thread count.
/// </summary>
/// <param name="Neurons">In each run.</param>
/// <param name="Runs">1, or the lanes.</param>
/// <param name="CellBytes">8 or 4.</param>
internal readonly record struct Layout(int Neurons, int Runs, int CellBytes)
{
    public const int BlockNeurons = 256;

    /// <summary>The lanes of the widest vector of floats.</summary>
    public const int MostLanes = 16;

    public int Blocks => (Neurons + BlockNeurons - 1) / BlockNeurons;

    /// <summary>Padded to the widest vector.</summary>
    public nint Cells => VectorFormat.Padded((nint)Neurons * Runs, VectorFormat.MostBytes / CellBytes);

    /// <summary>
    /// The most blocks in one call of the kernel that passes values through scratch: few enough for those to stay in
    /// L1.
    /// </summary>
    public int BlocksWithScratch => Runs == 1 ? 4 : 1;

    /// <summary>The most in any call. Each call costs as much as a few vectors.</summary>
    public int BlocksPerCall => Math.Min(Blocks, 8 * BlocksWithScratch);

    public int CellsPerCall => BlocksPerCall * BlockNeurons * Runs;

    /// <summary>Without the padding.</summary>
    public int UsedCells => Neurons * Runs;

    public int NeuronsIn(int block) => Math.Min(BlockNeurons, Neurons - block * BlockNeurons);

    [MethodImpl(AggressiveInlining)]
    public nint Cell(int neuron, int run) => (nint)neuron * Runs + run;

    [MethodImpl(AggressiveInlining)]
    public nint FirstCell(int block) => Cell(Math.Min(block * BlockNeurons, Neurons), 0);

    [MethodImpl(AggressiveInlining)]
    public Stretch Stretch(int firstBlock, int endBlock) =>
        new(firstBlock, endBlock, FirstCell(firstBlock), FirstCell(endBlock));

    /// <summary>Around the circle.</summary>
    public int BlocksApart(int one, int other)
    {
        int apart = Math.Abs(one / BlockNeurons - other / BlockNeurons);
        return Math.Min(apart, Blocks - apart);
    }

    /// <summary>The most blocks that an arc spans.</summary>
    public int ReachOf(ArcList arcs)
    {
        int reach = 0;
        for (int arc = 0; arc < arcs.Count; arc++)
            reach = Math.Max(reach, BlocksApart(arcs.Sources[arc], arcs.Targets[arc]));
        return reach;
    }
}

/// <summary>
/// Consecutive blocks, and their cells, without the ends. The last vector of the last block may run on into the
/// padding.
/// </summary>
internal readonly record struct Stretch(int FirstBlock, int EndBlock, nint From, nint To);
