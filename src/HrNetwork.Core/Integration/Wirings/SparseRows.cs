using System.Runtime.InteropServices;
using HrNetwork.Core.Integration.Lanes;

namespace HrNetwork.Core.Integration.Wirings;

/// <summary>
/// Edges that fit no stencil, in sliced ELLPACK form: a block's rows are sorted by length and summed eight at a time,
/// each in ascending order of source. Eight independent scalar sums keep the load ports full and beat a hardware gather.
/// When lanes are runs, the same loop moves whole vectors.
/// </summary>
internal sealed unsafe class SparseRows<T>(Arena arena, bool weighted) where T : unmanaged, ILanes<T>
{
    private const int Slice = 8;

    private readonly Layout layout = arena.Layout;
    private readonly List<Block> blocks = [];
    private readonly List<(int Target, int Start, int Count)> rows = [];
    private readonly List<(int Source, double Weight)> pending = [];

    public int Edges(int block) => blocks[block].Edges;

    /// <summary>Edges come in order of target, then source.</summary>
    public void Add(int target, int source, double weight)
    {
        if (rows.Count == 0 || rows[^1].Target != target)
            rows.Add((target, pending.Count, 0));
        CollectionsMarshal.AsSpan(rows)[^1].Count++;
        pending.Add((source, weight));
    }

    /// <summary>Packs the edges added since the last block, and returns their number.</summary>
    public int EndBlock()
    {
        rows.Sort((a, b) => a.Count != b.Count ? b.Count - a.Count : a.Target - b.Target);

        // A slice is its depth, eight targets, and eight sources for each level of depth. Depth 0 ends the block.
        List<int> indices = [];
        List<double> weights = [];
        for (int first = 0; first < rows.Count; first += Slice)
        {
            indices.Add(rows[first].Count);
            for (int level = -1; level < rows[first].Count; level++)
            {
                for (int lane = 0; lane < Slice; lane++)
                {
                    // A short slice repeats its last row, and a short row reads the zero before the first cell.
                    (int target, int start, int count) = rows[Math.Min(first + lane, rows.Count - 1)];
                    (int neuron, double weight) = level < 0 ? (target, 0) : level < count ? pending[start + level] : (-1, 0);
                    indices.Add(neuron * layout.Runs);
                    if (weighted && level >= 0)
                        weights.Add(weight);
                }
            }
        }

        indices.Add(0);
        blocks.Add(new Block(arena.Copy<int>(CollectionsMarshal.AsSpan(indices)), weighted ? arena.Copy<double>(CollectionsMarshal.AsSpan(weights)) : null, pending.Count));
        rows.Clear();
        pending.Clear();
        return blocks[^1].Edges;
    }

    [MethodImpl(AggressiveOptimization)]
    public void Sum(double* signal, Stretch cells, double* sums)
    {
        for (nint i = cells.From; i < cells.To; i += T.Count)
            T.Store(sums + i, default);
        for (int block = cells.FirstBlock; block < cells.EndBlock; block++)
        {
            switch (layout.Runs == 1, weighted)
            {
                case (true, false): Sum<OneLane, Zero>(blocks[block], signal, sums); break;
                case (true, true): Sum<OneLane, One>(blocks[block], signal, sums); break;
                case (false, false): Sum<T, Zero>(blocks[block], signal, sums); break;
                default: Sum<T, One>(blocks[block], signal, sums); break;
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Sum<TRuns, TWeighted>(Block block, double* signal, double* sums) where TRuns : unmanaged, ILanes<TRuns> where TWeighted : struct, IConstant
    {
        int* index = block.Indices;
        double* weight = block.Weights;
        for (int depth = *index; depth > 0; depth = *index)
        {
            int* targets = index + 1;
            TRuns s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
            index = targets + Slice;
            do
            {
                s0 = Term<TRuns, TWeighted>(s0, signal + index[0], weight);
                s1 = Term<TRuns, TWeighted>(s1, signal + index[1], weight + 1);
                s2 = Term<TRuns, TWeighted>(s2, signal + index[2], weight + 2);
                s3 = Term<TRuns, TWeighted>(s3, signal + index[3], weight + 3);
                s4 = Term<TRuns, TWeighted>(s4, signal + index[4], weight + 4);
                s5 = Term<TRuns, TWeighted>(s5, signal + index[5], weight + 5);
                s6 = Term<TRuns, TWeighted>(s6, signal + index[6], weight + 6);
                s7 = Term<TRuns, TWeighted>(s7, signal + index[7], weight + 7);
                index += Slice;
                weight += Slice;
            }
            while (--depth > 0);
            TRuns.Store(sums + targets[0], s0);
            TRuns.Store(sums + targets[1], s1);
            TRuns.Store(sums + targets[2], s2);
            TRuns.Store(sums + targets[3], s3);
            TRuns.Store(sums + targets[4], s4);
            TRuns.Store(sums + targets[5], s5);
            TRuns.Store(sums + targets[6], s6);
            TRuns.Store(sums + targets[7], s7);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static TRuns Term<TRuns, TWeighted>(TRuns sum, double* source, double* weight) where TRuns : unmanaged, ILanes<TRuns> where TWeighted : struct, IConstant =>
        TWeighted.Value == 1 ? TRuns.MulAdd(TRuns.Of(*weight), TRuns.Load(source), sum) : sum + TRuns.Load(source);

    private readonly struct Block(int* indices, double* weights, int edges)
    {
        public readonly int* Indices = indices;
        public readonly double* Weights = weights;
        public readonly int Edges = edges;
    }
}
