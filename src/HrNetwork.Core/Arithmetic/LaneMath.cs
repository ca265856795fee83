namespace HrNetwork.Core.Arithmetic;

/// <summary>
/// Elementary functions built from exact operations alone. The runtime's own differ between vector widths
/// and between C libraries, and in a chaotic system one bit is enough to change a run.
/// </summary>
internal static class LaneMath<T>
    where T : unmanaged, ILanes<T>
{
    // Adding 1.5 * 2^52 rounds to a whole number and leaves that number in the low bits.
    private const double Rounder = 6755399441055744;
    private const double Ln2 = 0.6931471805599453,
        Ln2Rest = 2.3190468138462996e-17;
    private const ulong TwoTo52Bits = 0x4330000000000000,
        OneBits = 0x3FF0000000000000,
        RootHalfBits = 0x3FE6A09E667F3BCD;

    /// <summary>1 / (1 + exp(u)). The (6, 6) Pade form of exp shares its division with the sigmoid's own.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T FallingSigmoid(T u)
    {
        u = T.Clamp(u, T.Of(-300), T.Of(300));
        T shifted = T.MulAdd(u, T.Of(1 / Ln2), T.Of(Rounder)),
            n = shifted - T.Of(Rounder);
        T r = T.NegMulAdd(n, T.Of(Ln2Rest), T.NegMulAdd(n, T.Of(Ln2), u)),
            r2 = r * r;
        T even = T.MulAdd(T.MulAdd(r2 + T.Of(840), r2, T.Of(75600)), r2, T.Of(665280));
        T odd = T.MulAdd(T.MulAdd(r2, T.Of(42), T.Of(10080)), r2, T.Of(332640));
        T above = T.MulAdd(r, odd, even),
            below = T.NegMulAdd(r, odd, even);
        return below / (below + T.AddBits(above, shifted << 52));
    }

    /// <summary>exp(-u) for u of 0 or more, as the odds of the sigmoid.</summary>
    public static T Decay(T u)
    {
        T sigmoid = FallingSigmoid(u);
        return sigmoid / (T.Of(1) - sigmoid);
    }

    /// <summary>The natural logarithm of a positive normal number, by the series of atanh.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Log(T value)
    {
        T moved = T.AddBits(value, T.OfBits(OneBits - RootHalfBits));
        T exponent = ToDouble(moved >>> 52) - T.Of(1023);
        T mantissa = T.AddBits(moved & T.OfBits((1UL << 52) - 1), T.OfBits(RootHalfBits));
        T s = (mantissa - T.Of(1)) / (mantissa + T.Of(1)),
            s2 = s * s,
            s4 = s2 * s2;
        T even = Horner(s4, 2.0 / 1, 2.0 / 5, 2.0 / 9, 2.0 / 13, T.Of(2.0 / 17));
        T odd = Horner(s4, 2.0 / 3, 2.0 / 7, 2.0 / 11, 2.0 / 15, T.Of(2.0 / 19));
        return T.MulAdd(exponent, T.Of(Ln2), s * T.MulAdd(odd, s2, even));
    }

    /// <summary>The cosine and sine of 2 pi turns: a Taylor series at a quarter of the angle, doubled twice.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (T Cos, T Sin) Circle(T turns)
    {
        T a = (turns - (turns + T.Of(Rounder) - T.Of(Rounder))) * T.Of(Math.PI / 2),
            a2 = a * a;
        T high = T.MulAdd(
            T.MulAdd(T.MulAdd(T.Of(-1.0 / 1307674368000), a2, T.Of(1.0 / 6227020800)), a2, T.Of(-1.0 / 39916800)),
            a2,
            T.Of(1.0 / 362880)
        );
        T sin = a * Horner(a2, 1, -1.0 / 6, 1.0 / 120, -1.0 / 5040, high);
        high = Horner(a2, 1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, T.Of(1.0 / 20922789888000));
        T cos = Horner(a2, 1, -1.0 / 2, 1.0 / 24, -1.0 / 720, high);
        T twice = sin + sin,
            halfSin = twice * cos,
            halfCos = T.NegMulAdd(twice, sin, T.Of(1));
        twice = halfSin + halfSin;
        return (T.NegMulAdd(twice, halfSin, T.Of(1)), twice * halfCos);
    }

    /// <summary>Converts integers below 2^52.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T ToDouble(T bits) => (bits ^ T.OfBits(TwoTo52Bits)) - T.OfBits(TwoTo52Bits);

    [MethodImpl(AggressiveInlining)]
    private static T Horner(T x, double c0, double c1, double c2, double c3, T rest) =>
        T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(rest, x, T.Of(c3)), x, T.Of(c2)), x, T.Of(c1)), x, T.Of(c0));
}
