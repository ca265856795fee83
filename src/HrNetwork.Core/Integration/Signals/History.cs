using System.Numerics;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Integration.Signals;

/// <summary>
/// The recent past of a value in each cell, in a ring of rows, one a step. A row holds the values at the step's
/// start, and then the rise that their slopes there would give in half a step.
/// </summary>
internal sealed unsafe class History
{
    /// <summary>About what a run can keep in the last-level cache.</summary>
    private const long CacheBytes = 8_000_000;

    private readonly Reals ring;
    private readonly int depth;
    private readonly nint used;

    /// <param name="arena">Memory.</param>
    /// <param name="layout">Of a row's values.</param>
    /// <param name="longestDelaySteps">How far back it is read.</param>
    public History(Arena arena, Layout layout, double longestDelaySteps)
    {
        depth = Depth(longestDelaySteps);
        Cells = layout.Cells;
        used = layout.Cell(layout.Neurons, 0);
        ring = arena.Allocate((depth + 1L) * 2 * Cells, layout.CellBytes);
        BeforeStart = Row(depth);
        IsBeyondCache = 2L * depth * Cells * layout.CellBytes > CacheBytes;
    }

    /// <summary>Whether a row has left the caches by the time that it is read.</summary>
    public bool IsBeyondCache { get; }

    /// <summary>How far after a row's values its rises lie.</summary>
    public nint Cells { get; }

    /// <summary>The row for all times up to 0: the initial state, with no slope.</summary>
    public Reals BeforeStart { get; }

    public static int Depth(double longestDelaySteps) => (int)longestDelaySteps + 3;

    public StateArray State(string name) => new RawState(name, ring, depth * 2L * Cells) { Prepare = ClearPadding };

    /// <summary>
    /// A few moments of the past count toward the length, which would else vanish whenever a lone variable passes 0.
    /// </summary>
    /// <param name="delaySteps">How far back each run reads.</param>
    public TangentArray AsTangent(double[] delaySteps)
    {
        int neurons = (int)(used / delaySteps.Length);
        int moments = Math.Clamp(16 / neurons, 1, 8);
        nint CellOf(int item, int run, long step)
        {
            long back = (long)Math.Ceiling(delaySteps[run] * (item / neurons + 1) / moments);
            return PlaceOf(step - back + depth) * 2 * Cells + (nint)(item % neurons) * delaySteps.Length + run;
        }

        return new(ring, (depth + 1) * 2 * Cells)
        {
            Items = moments * neurons,
            CellOf = CellOf,
            IsPast = true,
        };
    }

    [MethodImpl(AggressiveInlining)]
    public int PlaceOf(long step) => (int)(step % depth);

    [MethodImpl(AggressiveInlining)]
    public Reals Row(int place) => ring + place * 2 * Cells;

    /// <summary>The rows on both sides of a moment.</summary>
    [MethodImpl(AggressiveInlining)]
    public (Reals Earlier, Reals Later) Around(long step, int placeOfStep, int back)
    {
        if (step <= back)
            return (BeforeStart, BeforeStart);
        int place = placeOfStep - back + (placeOfStep < back ? depth : 0);
        return (Row(place == 0 ? depth - 1 : place - 1), Row(place));
    }

    /// <summary>One cell's value at a moment, with the bits of <see cref="SharedDelay"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public TReal At<TReal>(long step, int placeOfStep, in Lag lag, nint cell)
        where TReal : unmanaged, IFloatingPointIeee754<TReal>
    {
        (Reals earlierRow, Reals laterRow) = Around(step, placeOfStep, lag.Back);
        TReal* earlier = (TReal*)earlierRow.Address + cell;
        TReal* later = (TReal*)laterRow.Address + cell;
        TReal value = TReal.FusedMultiplyAdd(TReal.CreateTruncating(lag.Fall), *earlier - *later, *later);
        value = TReal.FusedMultiplyAdd(TReal.CreateTruncating(lag.EarlierSlope), earlier[Cells], value);
        return TReal.FusedMultiplyAdd(TReal.CreateTruncating(lag.LaterSlope), later[Cells], value);
    }

    /// <summary>How much of the padding is computed depends on the width, which a checkpoint must not show.</summary>
    private void ClearPadding()
    {
        for (nint half = 0; half < 2 * depth; half++)
            (ring + half * Cells + used).Fill(Cells - used, 0);
    }
}
