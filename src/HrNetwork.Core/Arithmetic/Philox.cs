namespace HrNetwork.Core.Arithmetic;

/// <summary>
/// The counter-based generator Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011). Each 32-bit word has a lane
/// to itself; what the upper half of the lane holds is ignored.
/// </summary>
internal static class Philox<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Turns a counter into four random words.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Scramble(T key, ref T c0, ref T c1, ref T c2, ref T c3)
    {
        T key0 = key,
            key1 = key >>> 32;
        for (int round = 0; round < 10; round++)
        {
            T p0 = T.MultiplyLow(c0, T.OfBits(0xD2511F53)),
                p1 = T.MultiplyLow(c2, T.OfBits(0xCD9E8D57));
            c0 = (p1 >>> 32) ^ (c1 ^ key0);
            c2 = (p0 >>> 32) ^ (c3 ^ key1);
            c1 = p1;
            c3 = p0;
            key0 = T.AddBits(key0, T.OfBits(0x9E3779B9));
            key1 = T.AddBits(key1, T.OfBits(0xBB67AE85));
        }
    }

    /// <summary>
    /// Two independent standard normal values from two words, by Box and Muller. The tails end at 6.76.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static (T First, T Second) Normals(T radiusWord, T angleWord)
    {
        T radius = T.Sqrt(T.Of(-2) * LaneMath<T>.Log(Unit(radiusWord)));
        (T cos, T sin) = LaneMath<T>.Circle(Unit(angleWord));
        return (radius * cos, radius * sin);
    }

    [MethodImpl(AggressiveInlining)]
    private static T Unit(T word) =>
        T.MulAdd(LaneMath<T>.ToDouble(word & T.OfBits(uint.MaxValue)), T.Of(1.0 / (1L << 32)), T.Of(1.0 / (1L << 33)));
}
