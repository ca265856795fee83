using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Synchrony;

/// <summary>The spikes, or the burst onsets, of all neurons, with their counts.</summary>
internal sealed class EventTrains(RunAnalysis run, string kind, Func<IEnumerable<ArraySegment<Spike>>> read)
{
    private (int[] Each, long Total, long InWindow, int Active)? counts;

    public string Kind => kind;

    /// <summary>Each neuron's number of events from t = 0.</summary>
    public int[] Counts => (counts ??= Count()).Each;

    public long Total => (counts ??= Count()).Total;

    public long InWindow => (counts ??= Count()).InWindow;

    /// <summary>The number of neurons with an event after the transient.</summary>
    public int ActiveInWindow => (counts ??= Count()).Active;

    /// <summary>Events after the transient, per neuron and unit of time.</summary>
    public double Rate => InWindow / (run.End - run.Start) / run.Neurons;

    /// <summary>The events from one time to another, both included.</summary>
    public static IEnumerable<ArraySegment<Spike>> Between(IEnumerable<ArraySegment<Spike>> batches, double from, double to)
    {
        foreach (ArraySegment<Spike> batch in batches.Where(batch => batch.Count > 0 && batch[^1].Time >= from).TakeWhile(batch => batch[0].Time <= to))
        {
            (int first, int end) = (0, batch.Count);
            while (batch[first].Time < from)
                first++;
            while (end > first && batch[end - 1].Time > to)
                end--;
            yield return batch[first..end];
        }
    }

    public IEnumerable<ArraySegment<Spike>> Batches() => read();

    public IEnumerable<ArraySegment<Spike>> BatchesInWindow() => Between(read(), run.Start, run.End);

    private (int[], long, long, int) Count()
    {
        (int[] each, bool[] active) = (new int[run.Neurons], new bool[run.Neurons]);
        (long total, long inWindow, double start, double end) = (0, 0, run.Start, run.End);
        foreach (ArraySegment<Spike> batch in read())
        {
            total += batch.Count;
            foreach (Spike spike in batch.AsSpan())
            {
                each[spike.Neuron]++;
                if (spike.Time >= start && spike.Time <= end)
                    (inWindow, active[spike.Neuron]) = (inWindow + 1, true);
            }
        }

        return (each, total, inWindow, active.AsSpan().Count(true));
    }
}
