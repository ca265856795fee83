using HrNetwork.Core.Simulations;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>The spikes, or the burst onsets, of all neurons, with their counts.</summary>
internal sealed class EventTrains(RunAnalysis run, string kind, Func<IEnumerable<ArraySegment<Spike>>> read)
{
    public string Kind => kind;

    /// <summary>Each neuron's number of events from t = 0.</summary>
    public int[] Counts => Counted.Each;

    public long Total => Counted.Total;

    public long InWindow => (long)Counted.InWindow.Value;

    /// <summary>The number of neurons with an event after the transient.</summary>
    public int ActiveInWindow => Counted.Active;

    /// <summary>Those neurons, in order.</summary>
    public int[] ActiveNeurons => [.. Enumerable.Range(0, run.Neurons).Where(neuron => Counted.IsActive[neuron])];

    /// <summary>Events after the transient, per neuron and unit of time.</summary>
    public Average Rate
    {
        get
        {
            double duration = run.End - run.Start;
            double slope = 1 / duration / run.Neurons;
            return Average.Of(InWindow / duration / run.Neurons, (slope, Counted.InWindow));
        }
    }

    private Tally Counted => field ??= Count();

    /// <summary>The events from one time to another, both included.</summary>
    public static IEnumerable<ArraySegment<Spike>> Between(
        IEnumerable<ArraySegment<Spike>> batches,
        double from,
        double to
    )
    {
        foreach (ArraySegment<Spike> batch in batches)
        {
            if (batch.Count == 0 || batch[^1].Time < from)
                continue;
            if (batch[0].Time > to)
                yield break;

            int first = 0;
            while (batch[first].Time < from)
                first++;
            int end = batch.Count;
            while (end > first && batch[end - 1].Time > to)
                end--;
            yield return batch[first..end];
        }
    }

    public IEnumerable<ArraySegment<Spike>> Batches() => read();

    public IEnumerable<ArraySegment<Spike>> BatchesInWindow() => Between(read(), run.Start, run.End);

    /// <summary>
    /// For each neuron, whether its events ended within the transient: it has had none for twice its longest interval.
    /// A short window may also miss a neuron that merely pauses.
    /// </summary>
    public bool[] HaveStopped()
    {
        bool[] stopped = new bool[run.Neurons];
        if (ActiveInWindow == Counts.Count(count => count > 0))
            return stopped;
        var histories = new (double Last, double Longest)[run.Neurons];
        foreach ((int neuron, double time) in read().SelectMany(batch => batch))
            histories[neuron] = (time, Math.Max(histories[neuron].Longest, time - histories[neuron].Last));
        for (int neuron = 0; neuron < stopped.Length; neuron++)
            stopped[neuron] =
                !Counted.IsActive[neuron] && run.End - histories[neuron].Last > 2 * histories[neuron].Longest;
        return stopped;
    }

    private Tally Count()
    {
        int[] each = new int[run.Neurons];
        bool[] active = new bool[run.Neurons];
        TimeAverage inWindow = run.NewAverage();
        long total = 0;
        double start = run.Start;
        double end = run.End;
        foreach (ArraySegment<Spike> batch in read())
        {
            total += batch.Count;
            foreach (Spike spike in batch.AsSpan())
            {
                each[spike.Neuron]++;
                if (spike.Time < start || spike.Time > end)
                    continue;
                inWindow.Add(spike.Time, 1);
                active[spike.Neuron] = true;
            }
        }

        return new Tally(each, total, inWindow.Total, active, active.AsSpan().Count(true));
    }

    private sealed record Tally(int[] Each, long Total, Average InWindow, bool[] IsActive, int Active);
}
