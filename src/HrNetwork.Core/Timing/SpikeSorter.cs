namespace HrNetwork.Core.Simulations;

/// <summary>
/// Orders the spikes of a few steps by time, then neuron. Buckets make that linear, which counts at a million neurons.
/// </summary>
internal sealed class SpikeSorter
{
    private Spike[] sorted = new Spike[256];
    private int[] ends = new int[257];

    /// <summary>The result is valid until the next call.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Span<Spike> Sort(ReadOnlySpan<Spike> spikes, double from, double to)
    {
        int count = spikes.Length;
        if (sorted.Length < count)
            (sorted, ends) = (new Spike[2 * count], new int[2 * count + 1]);
        Array.Clear(ends, 0, count + 1);
        double scale = count / (to - from);
        foreach (Spike spike in spikes)
            ends[Math.Clamp((int)((spike.Time - from) * scale), 0, count - 1) + 1]++;
        for (int bucket = 0; bucket < count; bucket++)
            ends[bucket + 1] += ends[bucket];
        foreach (Spike spike in spikes)
            sorted[ends[Math.Clamp((int)((spike.Time - from) * scale), 0, count - 1)]++] = spike;

        for (int bucket = 0, start = 0; bucket < count; start = ends[bucket++])
        {
            // A synchronized network fills one bucket.
            if (ends[bucket] - start > 16)
                sorted
                    .AsSpan(start..ends[bucket])
                    .Sort(
                        (a, b) =>
                            Before(a, b) ? -1
                            : Before(b, a) ? 1
                            : 0
                    );
        }

        for (int next = 1; next < count; next++)
        {
            for (int place = next; place > 0 && Before(sorted[place], sorted[place - 1]); place--)
                (sorted[place], sorted[place - 1]) = (sorted[place - 1], sorted[place]);
        }

        return sorted.AsSpan(0, count);
    }

    [MethodImpl(AggressiveInlining)]
    private static bool Before(Spike a, Spike b) => a.Time < b.Time || (a.Time == b.Time && a.Neuron < b.Neuron);
}
