using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// Kreuz's ISI-distance, SPIKE-distance and SPIKE-synchronization after the transient, with PySpike's treatment of the
/// edges. The distances are means over pairs, and the synchronization is the fraction of the pairs' spikes that
/// coincide. Only neurons that fire count, since two silent ones are at a distance of 0. Of up to 64 all pairs are
/// taken; beyond that, 2,016 pairs of up to 512 neurons, drawn the same way in every run.
/// </summary>
internal static class SpikeDistances
{
    private const int MostPairs = 2016;
    private const int MostNeurons = 512;
    private const int MostSpikes = 16_000_000;

    public static Measure Measure { get; } =
        new(["isiDistance", "spikeDistance", "spikeSynchronization"], Obstacle, Of) { Request = "spikeDistances" };

    private static string? Obstacle(RunAnalysis run)
    {
        if ((run.Alone ?? run.Silent) is string reason)
            return reason;
        return run.Spikes.ActiveInWindow < 2 ? "it takes two neurons that fire after the transient" : null;
    }

    private static Average[] Of(RunAnalysis run)
    {
        var random = new RandomStream(1, "pairs");
        Pair[] pairs = [.. AllPairs(DrawTrains(run, random))];
        TimeAverage isiDistance = run.NewAverage();
        TimeAverage spikeDistance = run.NewAverage();
        TimeAverage synchronization = run.NewAverage();
        foreach (long index in random.Distinct(MostPairs, pairs.Length))
        {
            (WindowedTrain one, WindowedTrain other) = pairs[index];
            AddDistances(one, other, isiDistance, spikeDistance);
            AddCoincidences(one, other, synchronization);
            AddCoincidences(other, one, synchronization);
        }

        return [isiDistance.Mean, spikeDistance.Mean, synchronization.Mean];
    }

    /// <summary>The trains of as many random firing neurons as fit in memory.</summary>
    private static WindowedTrain[] DrawTrains(RunAnalysis run, RandomStream random)
    {
        int[] firing = run.Spikes.ActiveNeurons;
        int count = (int)Math.Clamp(MostSpikes * (double)firing.Length / run.Spikes.InWindow, 2, MostNeurons);
        long[] places = random.Distinct(count, firing.Length);
        Dictionary<int, List<double>> times = places.ToDictionary(place => firing[place], _ => new List<double>());
        foreach (Spike spike in run.Spikes.BatchesInWindow().SelectMany(batch => batch))
            times.GetValueOrDefault(spike.Neuron)?.Add(spike.Time);
        return [.. times.Values.Select(own => new WindowedTrain([.. own], run.Start, run.End))];
    }

    private static IEnumerable<Pair> AllPairs(WindowedTrain[] trains)
    {
        for (int one = 0; one < trains.Length; one++)
        {
            for (int other = 0; other < one; other++)
                yield return new Pair(trains[one], trains[other]);
        }
    }

    /// <summary>
    /// Between two successive spikes of either train both profiles are straight, so their middle gives their mean.
    /// </summary>
    private static void AddDistances(
        WindowedTrain one,
        WindowedTrain other,
        TimeAverage isiDistance,
        TimeAverage spikeDistance
    )
    {
        double[] distancesOfOne = one.DistancesTo(other);
        double[] distancesOfOther = other.DistancesTo(one);
        int nextOfOne = 0;
        int nextOfOther = 0;
        double from = one.Start;
        while (from < one.End)
        {
            nextOfOne = one.FirstAfter(from, nextOfOne);
            nextOfOther = other.FirstAfter(from, nextOfOther);
            double to = Math.Min(one.TimeOrEnd(nextOfOne), other.TimeOrEnd(nextOfOther));
            double middle = (from + to) / 2;

            double intervalOfOne = one.IntervalBefore(nextOfOne);
            double intervalOfOther = other.IntervalBefore(nextOfOther);
            double longer = Math.Max(intervalOfOne, intervalOfOther);
            isiDistance.Add(middle, Math.Abs(intervalOfOne - intervalOfOther) / longer, weight: to - from);

            // Each train's distance from the other is weighted by the other's interval.
            double offset =
                one.Interpolate(distancesOfOne, nextOfOne, middle) * intervalOfOther
                + other.Interpolate(distancesOfOther, nextOfOther, middle) * intervalOfOne;
            double both = intervalOfOne + intervalOfOther;
            spikeDistance.Add(middle, 2 * offset / (both * both), weight: to - from);
            from = to;
        }
    }

    /// <summary>Each spike of one train counts 1 if it coincides with the other's spike before or after it.</summary>
    private static void AddCoincidences(WindowedTrain one, WindowedTrain other, TimeAverage synchronization)
    {
        int next = 0;
        for (int spike = 0; spike < one.Times.Length; spike++)
        {
            double time = one.Times[spike];
            next = other.FirstAfter(time, next);
            bool coincides = one.Coincides(spike, other, next) || one.Coincides(spike, other, next - 1);
            synchronization.Add(time, coincides ? 1 : 0);
        }
    }

    private readonly record struct Pair(WindowedTrain One, WindowedTrain Other);
}
