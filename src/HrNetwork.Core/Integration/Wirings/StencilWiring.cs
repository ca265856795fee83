using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Integration.Signals;
using HrNetwork.Core.Networks;

namespace HrNetwork.Core.Integration.Wirings;

/// <summary>
/// A <see cref="Stencil"/> plus a sparse remainder. The remainder is summed first, with what the stencil has too much
/// taken away.
/// </summary>
internal sealed class StencilWiring : Wiring
{
    private const uint TopBit = 0x8000_0000;

    private readonly Workspace space;
    private readonly Stencil stencil;
    private readonly int[] offsets;
    private readonly bool[] regular;
    private readonly Expr regularInStrength;
    private readonly Expr inStrengths;

    /// <summary>For each cell, a bit for each offset, from the top down. Null where nothing is masked.</summary>
    private readonly Expr? masks;

    public StencilWiring(Workspace space, Adjacency edges)
    {
        this.space = space;
        Edges = edges;
        stencil = Stencil.Of(edges);
        offsets = [.. stencil.Distances.SelectMany(distance => (int[])[-distance, distance])];
        regular = new bool[space.Layout.Blocks];
        Remainder = Packs.Make<SparseRows>(typeof(SparseRows<,,>), space, space, edges.Weighted);
        regularInStrength = space.Uniform(_ => offsets.Length);
        inStrengths = space.Given(varies: true, _ => InStrengthOf);

        bool isMasked = offsets.Length > 0 && !stencil.Subtracts && !ListsStencil;
        Reals? present = isMasked ? space.Cells() : null;
        masks = present is Reals array ? Loop.Load(space.Slots.Add(array)) : null;
        for (int block = 0; block < regular.Length; block++)
            ReadBlock(block, present);
    }

    public Adjacency Edges { get; }

    public SparseRows Remainder { get; }

    /// <summary>How many neurons away the stencil reads.</summary>
    public int Radius => stencil.Distances.LastOrDefault();

    public int Reach { get; private set; }

    /// <summary>The edges of the remainder that reach more than an eighth of the way around.</summary>
    public long FarEdges { get; private set; }

    /// <summary>Where lanes are runs, listing an edge costs less than masking it.</summary>
    private bool ListsStencil => !stencil.Subtracts && space.Layout.Runs > 1;

    public override bool IsRegular(int block) => regular[block];

    public override Expr InStrength(Moment moment) => moment.IsRegular ? regularInStrength : inStrengths;

    public override Func<Moment, Expr> Sum(Signal signal, List<KernelPart> parts)
    {
        var gathered = new GatheredSums(space, this, signal);
        parts.Add(gathered);
        return moment => SumAt(moment, signal, moment.IsRegular ? Expr.Zero : gathered.Value);
    }

    private double InStrengthOf(int neuron) => Edges.Weighted ? Edges.InStrength(neuron) : Edges.InDegree(neuron);

    private Expr SumAt(Moment moment, Signal signal, Expr gathered)
    {
        Expr Neighbor(int offset) => Loop.Load(signal.SlotAt(moment.Stage), offset * space.Layout.Runs);

        if (stencil.Subtracts)
        {
            // Two chains of additions run side by side.
            Expr left = Expr.SumOf(stencil.Distances.Select(distance => Neighbor(-distance)).Prepend(gathered));
            return left + Expr.SumOf(stencil.Distances.Select(Neighbor));
        }

        if (moment.IsRegular)
            return Expr.SumOf(offsets.Select(Neighbor));
        if (masks is null)
            return gathered;

        Expr Masked(int offset, int bit) =>
            Machine.SelectBySign(bit == 0 ? masks : Machine.ShiftLeft(masks, bit), Neighbor(offset), 0);
        return Expr.SumOf(offsets.Select(Masked).Prepend(gathered));
    }

    [MethodImpl(AggressiveOptimization)]
    private void ReadBlock(int block, Reals? present)
    {
        Layout layout = space.Layout;
        int[] scratch = [];
        regular[block] = true;
        for (int index = 0; index < layout.NeuronsIn(block); index++)
        {
            int target = block * Layout.BlockNeurons + index;
            ReadOnlySpan<int> sources = Edges.Sources(target, ref scratch);
            uint bits = ListRemainder(target, sources);
            bool isWhole = uint.PopCount(bits) == offsets.Length;
            regular[block] &= isWhole && sources.Length == offsets.Length;
            present?.SetBits(target, (long)bits << (8 * layout.CellBytes - 32));
            if (!isWhole || ListsStencil)
                ListStencil(target, bits);
        }

        Remainder.EndBlock(layout.NeuronsIn(block));
    }

    /// <summary>Returns a bit for each edge of the stencil that is there.</summary>
    [MethodImpl(AggressiveInlining)]
    private uint ListRemainder(int target, ReadOnlySpan<int> sources)
    {
        uint bits = 0;
        for (int index = 0; index < sources.Length; index++)
        {
            int apart = space.Layout.BlocksApart(sources[index], target);
            Reach = Math.Max(Reach, apart);
            int bit = offsets.AsSpan().IndexOf(Stencil.Offset(sources[index], target, Edges.Neurons));
            if (bit >= 0)
            {
                bits |= TopBit >> bit;
                continue;
            }

            Remainder.Add(target, sources[index], Edges.Weight(target, index));
            FarEdges += apart > regular.Length / 8 ? 1 : 0;
        }

        return bits;
    }

    [MethodImpl(AggressiveOptimization)]
    private void ListStencil(int target, uint bits)
    {
        for (int bit = 0; bit < offsets.Length; bit++)
        {
            int source = (target + offsets[bit] + Edges.Neurons) % Edges.Neurons;
            bool isThere = (bits & (TopBit >> bit)) != 0;
            Reach = Math.Max(Reach, space.Layout.BlocksApart(source, target));
            if (isThere && ListsStencil)
                Remainder.Add(target, source, 1);
            if (!isThere && stencil.Subtracts)
                Remainder.Subtract(target, source);
        }
    }
}
