using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// Kreuz's ISI-distance, SPIKE-distance and SPIKE-synchronization after the transient, with PySpike's treatment of the edges.
/// The distances are means over pairs, and the synchronization is the fraction of the pairs' spikes that coincide.
/// Up to 64 neurons all pairs are taken; beyond that, 2,016 pairs of up to 512 neurons, drawn the same way in every run.
/// </summary>
internal static class SpikeDistances
{
    private const int MostPairs = 2016, MostNeurons = 512, MostSpikes = 16_000_000;

    public static Measure Measure { get; } =
        new(["isiDistance", "spikeDistance", "spikeSynchronization"], run => run.Alone ?? run.Silent, Of) { Request = "spikeDistances" };

    private static double[] Of(RunAnalysis run)
    {
        var random = new RandomStream(1, "pairs");
        int most = (int)Math.Clamp(MostSpikes * (double)run.Neurons / run.Spikes.InWindow, 2, MostNeurons);
        var times = random.Distinct(most, run.Neurons).ToDictionary(neuron => (int)neuron, _ => new List<double>());
        foreach (Spike spike in run.Spikes.BatchesInWindow().SelectMany(batch => batch))
            times.GetValueOrDefault(spike.Neuron)?.Add(spike.Time);

        Train[] trains = [.. times.Values.Select(own => new Train([.. own], run.Start, run.End))];
        (Train, Train)[] pairs = [.. trains.SelectMany((one, index) => trains.Take(index).Select(other => (one, other)))];
        (Moments isi, Moments spikes, double coincident, double all) = (default, default, 0, 0);
        foreach ((Train one, Train other) in random.Distinct(MostPairs, pairs.Length).Select(index => pairs[index]))
        {
            (double byIntervals, double byTimes) = Distances(one.OrEdges(), other.OrEdges());
            isi.Add(byIntervals);
            spikes.Add(byTimes);
            (coincident, all) = (coincident + one.Coincidences(other) + other.Coincidences(one), all + one.Times.Length + other.Times.Length);
        }

        return [isi.Mean, spikes.Mean, coincident / all];
    }

    /// <summary>Between two successive spikes of either train both profiles are straight, so their middle gives their mean.</summary>
    private static (double Isi, double Spike) Distances(Train one, Train other)
    {
        (double[] fromOne, double[] fromOther) = (one.DistancesTo(other), other.DistancesTo(one));
        (double isi, double spike, int i, int j) = (0, 0, 0, 0);
        for (double from = one.Start, to; from < one.End; from = to)
        {
            (i, j) = (one.FirstAfter(from, i), other.FirstAfter(from, j));
            to = Math.Min(i < one.Times.Length ? one.Times[i] : one.End, j < other.Times.Length ? other.Times[j] : one.End);
            (double a, double b, double middle) = (one.IntervalBefore(i), other.IntervalBefore(j), (from + to) / 2);
            isi += (to - from) * Math.Abs(a - b) / Math.Max(a, b);
            spike += (to - from) * 2 * (one.Between(fromOne, i, middle) * b + other.Between(fromOther, j, middle) * a) / ((a + b) * (a + b));
        }

        return (isi / (one.End - one.Start), spike / (one.End - one.Start));
    }

    private sealed record Train(double[] Times, double Start, double End)
    {
        public Train OrEdges() => Times.Length > 0 ? this : this with { Times = [Start, End] };

        public int FirstAfter(double time, int from)
        {
            while (from < Times.Length && Times[from] <= time)
                from++;
            return from;
        }

        /// <summary>An interval that an edge cuts is taken to be at least as long as the one next to it.</summary>
        public double IntervalBefore(int spike) =>
            spike == 0 ? Math.Max(Times[0] - Start, Times.Length > 1 ? Times[1] - Times[0] : 0)
            : spike == Times.Length ? Math.Max(End - Times[^1], Times.Length > 1 ? Times[^1] - Times[^2] : 0)
            : Times[spike] - Times[spike - 1];

        /// <summary>From each spike to the nearest of the other train, which has one more at the end of each cut interval.</summary>
        public double[] DistancesTo(Train other)
        {
            double[] padded = [other.Times[0] - other.IntervalBefore(0), .. other.Times, other.Times[^1] + other.IntervalBefore(other.Times.Length)];
            int next = 0;
            return [.. Times.Select(time => Math.Min(time - padded[next = other.FirstAfter(time, next)], Math.Abs(padded[next + 1] - time)))];
        }

        public double Between(double[] values, int next, double time) => next == 0 ? values[0] : next == Times.Length ? values[^1]
            : values[next - 1] + (values[next] - values[next - 1]) * (time - Times[next - 1]) / IntervalBefore(next);

        /// <summary>The spikes that have one of the other train nearer than half of any interval beside either.</summary>
        public int Coincidences(Train other)
        {
            bool Coincide(int own, int theirs) =>
                theirs >= 0 && theirs < other.Times.Length && Math.Abs(Times[own] - other.Times[theirs]) < Math.Min(Window(own), other.Window(theirs));
            int next = 0;
            return Enumerable.Range(0, Times.Length).Count(own => Coincide(own, next = other.FirstAfter(Times[own], next)) || Coincide(own, next - 1));
        }

        private double Window(int spike) =>
            Math.Min(spike > 0 ? IntervalBefore(spike) : End - Start, spike < Times.Length - 1 ? IntervalBefore(spike + 1) : End - Start) / 2;
    }
}
