using System.IO.Hashing;
using System.Text;

namespace HrNetwork.Core.Arithmetic;

/// <summary>
/// Random numbers keyed by a seed and a purpose, so that drawing for one purpose never shifts another.
/// Draw k is a function of k alone, and can be asked for in any order.
/// </summary>
internal sealed class RandomStream(long seed, string purpose)
{
    private readonly uint purposeCode = Code(purpose);
    private long next;

    public static uint Code(string purpose) => XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(purpose));

    /// <summary>An independent stream for a part of this purpose.</summary>
    public RandomStream Branch(string part) => new(seed, $"{purpose}/{part}");

    public ulong BitsAt(long index)
    {
        (OneLane low, OneLane high) = Words(index);
        return (high.Bits << 32) | (uint)low.Bits;
    }

    /// <summary>Uniform on [0, 1).</summary>
    public double UnitAt(long index) => (BitsAt(index) >> 11) * (1.0 / (1L << 53));

    public int BelowAt(long index, int bound) => (int)Math.BigMul(BitsAt(index), (ulong)bound, out _);

    public double NormalAt(long index)
    {
        (OneLane low, OneLane high) = Words(index);
        return Philox<OneLane>.Normals(low, high).First.Value;
    }

    public double Unit() => UnitAt(next++);

    public int Below(int bound) => BelowAt(next++, bound);

    public long Below(long bound) => (long)Math.BigMul(BitsAt(next++), (ulong)bound, out _);

    public double Normal() => NormalAt(next++);

    /// <summary>
    /// Up to <paramref name="count"/> different numbers below the bound, in order (Floyd's algorithm).
    /// </summary>
    public long[] Distinct(int count, long bound)
    {
        var chosen = new HashSet<long>((int)Math.Min(count, bound));
        for (long top = Math.Max(0, bound - count); top < bound; top++)
        {
            if (!chosen.Add(Below(top + 1)))
                chosen.Add(top);
        }

        long[] sorted = [.. chosen];
        Array.Sort(sorted);
        return sorted;
    }

    private (OneLane, OneLane) Words(long index)
    {
        OneLane c0 = OneLane.OfBits((uint)index),
            c1 = OneLane.OfBits((ulong)index >> 32),
            c2 = default,
            c3 = OneLane.OfBits(purposeCode);
        Philox<OneLane>.Scramble(OneLane.OfBits((ulong)seed), ref c0, ref c1, ref c2, ref c3);
        return (c0, c1);
    }
}
