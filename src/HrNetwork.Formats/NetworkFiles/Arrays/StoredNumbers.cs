namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Numbers as they lie in a file. Each is decoded when it is asked for, so no copy is made.</summary>
internal readonly struct StoredNumbers(ArraySegment<byte> bytes, NumberType type)
{
    public static StoredNumbers None => new(ArraySegment<byte>.Empty, new NumberType('u', 1, BigEndian: false));

    public int Count => bytes.Count / type.Size;

    public bool AreBooleans => type.Kind == 'b';

    public double this[int index] =>
        (type.Kind, type.Size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(BitsAt(index)),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)BitsAt(index)),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)BitsAt(index)),
            ('i', _) => WithSign(BitsAt(index)),
            ('b', _) => BitsAt(index) == 0 ? 0 : 1,
            _ => BitsAt(index),
        };

    /// <summary>From here on a float no longer tells neighbouring integers apart.</summary>
    private double FirstInexact =>
        type.Size switch
        {
            8 => 1L << 53,
            4 => 1 << 24,
            _ => 1 << 11,
        };

    /// <summary>The exact value, or null if it is no whole number or may have been rounded.</summary>
    public long? WholeAt(int index)
    {
        if (type.Kind == 'i')
            return WithSign(BitsAt(index));
        if (type.Kind != 'f')
            return BitsAt(index) <= long.MaxValue ? (long)BitsAt(index) : null;

        double value = this[index];
        return double.IsInteger(value) && Math.Abs(value) < FirstInexact ? (long)value : null;
    }

    /// <summary>All of them, with -1 for what is not whole.</summary>
    public long[] ToSizes()
    {
        long[] sizes = new long[Count];
        for (int index = 0; index < sizes.Length; index++)
            sizes[index] = WholeAt(index) ?? -1;
        return sizes;
    }

    private ulong BitsAt(int index)
    {
        int size = type.Size;
        ReadOnlySpan<byte> stored = bytes.AsSpan(size * index, size);
        ulong bits = 0;
        for (int place = 0; place < size; place++)
            bits = (bits << 8) | stored[type.BigEndian ? place : size - 1 - place];
        return bits;
    }

    /// <summary>Shifting to the top of a long and back spreads the sign bit.</summary>
    private long WithSign(ulong bits)
    {
        int unused = 64 - 8 * type.Size;
        return (long)(bits << unused) >> unused;
    }
}
