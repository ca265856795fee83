using HrNetwork.Core.Integration.Lanes;

namespace HrNetwork.Core.Integration.Wirings;

/// <summary>
/// How the kernel sums the input of a stretch of cells. The order is fixed for a network: first what the wiring has
/// gathered, then the two neighbours at each distance of the stencil, nearest first.
/// </summary>
internal unsafe struct Neighborhood
{
    /// <summary>The most distances that <see cref="Sum"/> reaches by shifting registers.</summary>
    public const int MaxNear = 7;

    public double* Signal;

    /// <summary>The stencil has the distances 1 to Near, and then those from Far to FarEnd.</summary>
    public int Near;
    public nint* Far, FarEnd;

    /// <summary>What has been gathered. Null on a regular stretch, where every neuron has the whole stencil and nothing else.</summary>
    public double* Sums;

    /// <summary>For each cell, a bit for each side of each distance: whether that edge exists.</summary>
    public double* Present;

    public Field InStrength;

    [MethodImpl(AggressiveInlining)]
    public readonly T Sum<T, TIrregular>(nint cell) where T : unmanaged, ILanes<T> where TIrregular : struct, IConstant
    {
        T sum = default, present = default;
        if (TIrregular.Value == 1)
        {
            sum = T.Load(Sums + cell);
            if (Present == null)
                return sum;
            present = T.Load(Present + cell);
        }

        // Written out because a shift must be a constant. The branches go the same way for a whole run.
        double* here = Signal + cell, before = here - 8;
        if (Near >= 1)
            sum += Pair<T, TIrregular>(ref present, T.LoadShifted(before, 7), T.LoadShifted(here, 1));
        if (Near >= 2)
            sum += Pair<T, TIrregular>(ref present, T.LoadShifted(before, 6), T.LoadShifted(here, 2));
        if (Near >= 3)
        {
            sum += Pair<T, TIrregular>(ref present, T.LoadShifted(before, 5), T.LoadShifted(here, 3));
            if (Near >= 4)
                sum += Pair<T, TIrregular>(ref present, T.LoadShifted(before, 4), T.LoadShifted(here, 4));
            if (Near >= 5)
                sum += Pair<T, TIrregular>(ref present, T.LoadShifted(before, 3), T.LoadShifted(here, 5));
            if (Near >= 6)
                sum += Pair<T, TIrregular>(ref present, T.LoadShifted(before, 2), T.LoadShifted(here, 6));
            if (Near >= 7)
                sum += Pair<T, TIrregular>(ref present, T.LoadShifted(before, 1), T.LoadShifted(here, 7));
        }

        for (nint* distance = Far; distance < FarEnd; distance++)
            sum += Pair<T, TIrregular>(ref present, T.Load(here - *distance), T.Load(here + *distance));
        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    private static T Pair<T, TIrregular>(ref T present, T left, T right) where T : unmanaged, ILanes<T> where TIrregular : struct, IConstant
    {
        if (TIrregular.Value == 0)
            return left + right;
        T pair = T.Where(present, T.OfBits(1), left) + T.Where(present, T.OfBits(2), right);
        present >>>= 2;
        return pair;
    }
}
