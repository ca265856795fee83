using HrNetwork.Core.Integration.Lanes;

namespace HrNetwork.Core.Neurons;

/// <summary>The three equations of Hindmarsh and Rose (1984).</summary>
internal struct HindmarshRose<T> where T : unmanaged, ILanes<T>
{
    public T A, B, C, D, R, S, XRest;

    /// <summary>x' = y - a x^3 + b x^2 - z + current, where the current is I and all that the neuron receives.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T Dx(T x, T y, T z, T current) => T.MulAdd(x * x, T.NegMulAdd(A, x, B), y - z + current);

    /// <summary>y' = c - d x^2 - y</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T Dy(T x, T y) => T.NegMulAdd(D, x * x, C) - y;

    /// <summary>z' = r (s (x - xRest) - z), multiplied out so that the constant products leave the loop.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T Dz(T x, T z) => T.NegMulAdd(R, z, T.MulSub(R * S, x, R * S * XRest));
}
