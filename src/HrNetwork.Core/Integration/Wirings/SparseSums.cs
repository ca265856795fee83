using System.Numerics;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Integration.Wirings;

/// <summary>
/// The loop over the slices. Eight independent scalar sums keep the load ports full, and beat a hardware gather. Where
/// lanes are runs, the same loop moves whole vectors.
/// </summary>
internal sealed unsafe class SparseRows<TNumber, TNeuron, TVector>(Workspace space, bool weighted)
    : SparseRows(space, weighted)
    where TNumber : unmanaged, IPack<TNumber>
    where TNeuron : unmanaged, IPack<TNeuron>
    where TVector : unmanaged, IPack<TVector>
{
    private readonly Layout layout = space.Layout;

    private interface ITerm
    {
        static abstract TNeuron Join(TNeuron sum, TNeuron* value, TNumber* weight);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Sum(Reals signal, Stretch cells, Reals sums)
    {
        TNumber* values = (TNumber*)signal.Address - Origin;
        TNumber* results = (TNumber*)sums.Address - Origin;
        for (int index = cells.FirstBlock; index < cells.EndBlock; index++)
        {
            Block block = Blocks[index];
            if (!block.FillsAll)
                Clear((TNumber*)sums.Address, layout.FirstCell(index), layout.FirstCell(index + 1));

            if (block.Weights == 0)
                Sum<Added>(block, values, results);
            else
                Sum<Weighted>(block, values, results);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Clear(TNumber* sums, nint from, nint to)
    {
        for (nint cell = from; cell < to; cell += sizeof(TVector) / sizeof(TNumber))
            *(TVector*)(sums + cell) = default;
    }

    /// <summary>The sums are separate locals, since the runtime would keep a struct of them in memory.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining), SkipLocalsInit]
    private static void Sum<TTerm, TIndex>(TIndex* index, TNumber* weights, TNumber* signal, TNumber* sums)
        where TTerm : struct, ITerm
        where TIndex : unmanaged, IBinaryInteger<TIndex>
    {
        while (true)
        {
            ReadTwo(index, out nuint added, out nuint subtracted);
            if ((added | subtracted) == 0)
                return;

            TIndex* targets = index + 2;
            index = targets + Slice;
            TNeuron a = default,
                b = default,
                c = default,
                d = default,
                e = default,
                f = default,
                g = default,
                h = default;
            for (; added > 0; added--, index += Slice, weights += Slice)
            {
                JoinTwo<TTerm, TIndex>(ref a, ref b, signal, index, weights);
                JoinTwo<TTerm, TIndex>(ref c, ref d, signal, index + 2, weights + 2);
                JoinTwo<TTerm, TIndex>(ref e, ref f, signal, index + 4, weights + 4);
                JoinTwo<TTerm, TIndex>(ref g, ref h, signal, index + 6, weights + 6);
            }

            for (; subtracted > 0; subtracted--, index += Slice)
            {
                JoinTwo<Subtracted, TIndex>(ref a, ref b, signal, index, null);
                JoinTwo<Subtracted, TIndex>(ref c, ref d, signal, index + 2, null);
                JoinTwo<Subtracted, TIndex>(ref e, ref f, signal, index + 4, null);
                JoinTwo<Subtracted, TIndex>(ref g, ref h, signal, index + 6, null);
            }

            StoreTwo(a, b, sums, targets);
            StoreTwo(c, d, sums, targets + 2);
            StoreTwo(e, f, sums, targets + 4);
            StoreTwo(g, h, sums, targets + 6);
        }
    }

    /// <summary>Narrow indices are taken from one word, which leaves the load ports to the signal.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void ReadTwo<TIndex>(TIndex* index, out nuint first, out nuint second)
        where TIndex : unmanaged, IBinaryInteger<TIndex>
    {
        uint word = *(uint*)index;
        first = sizeof(TIndex) == sizeof(ushort) ? (ushort)word : word;
        second = sizeof(TIndex) == sizeof(ushort) ? word >> 16 : ((uint*)index)[1];
    }

    [MethodImpl(AggressiveInlining)]
    private static void JoinTwo<TTerm, TIndex>(
        ref TNeuron one,
        ref TNeuron other,
        TNumber* signal,
        TIndex* index,
        TNumber* weights
    )
        where TTerm : struct, ITerm
        where TIndex : unmanaged, IBinaryInteger<TIndex>
    {
        ReadTwo(index, out nuint first, out nuint second);
        one = TTerm.Join(one, At(signal, first), weights);
        other = TTerm.Join(other, At(signal, second), weights + 1);
    }

    [MethodImpl(AggressiveInlining)]
    private static void StoreTwo<TIndex>(TNeuron one, TNeuron other, TNumber* sums, TIndex* targets)
        where TIndex : unmanaged, IBinaryInteger<TIndex>
    {
        ReadTwo(targets, out nuint first, out nuint second);
        *At(sums, first) = one;
        *At(sums, second) = other;
    }

    [MethodImpl(AggressiveInlining)]
    private static TNeuron* At(TNumber* values, nuint index) => (TNeuron*)(values + index);

    [MethodImpl(AggressiveInlining)]
    private void Sum<TTerm>(Block block, TNumber* signal, TNumber* sums)
        where TTerm : struct, ITerm
    {
        if (IsNarrow)
            Sum<TTerm, ushort>((ushort*)block.Indices, (TNumber*)block.Weights, signal, sums);
        else
            Sum<TTerm, uint>((uint*)block.Indices, (TNumber*)block.Weights, signal, sums);
    }

    private readonly struct Added : ITerm
    {
        [MethodImpl(AggressiveInlining)]
        public static TNeuron Join(TNeuron sum, TNeuron* value, TNumber* weight) => sum + *value;
    }

    private readonly struct Subtracted : ITerm
    {
        [MethodImpl(AggressiveInlining)]
        public static TNeuron Join(TNeuron sum, TNeuron* value, TNumber* weight) => sum - *value;
    }

    private readonly struct Weighted : ITerm
    {
        [MethodImpl(AggressiveInlining)]
        public static TNeuron Join(TNeuron sum, TNeuron* value, TNumber* weight) =>
            TNeuron.MulAdd(TNeuron.Broadcast(weight), *value, sum);
    }
}
