using HrNetwork.Core.Integration.Lanes;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The silence that separates bursts, from the pooled log inter-spike intervals after the transient. Otsu's method splits
/// them into short and long, and the gap is where the smoothed histogram is thinnest between the two classes' means.
/// </summary>
internal static class BurstGap
{
    // Bins of 1/32 in the natural logarithm, from e^-8 to e^24.
    private const int BinsPerUnit = 32, Bins = 1024, Lowest = -8;

    /// <summary>The long mode is at least this many times the short one. Period-two spiking stays below it.</summary>
    private const double LeastRatio = 2;

    /// <summary>The valley is at most this fraction of the lower of the two peaks.</summary>
    private const double DeepestValley = 0.5;

    /// <summary>The share of the time that the pauses must fill, and of the rarer class that must stand next to the other in one neuron.</summary>
    private const double LeastShare = 0.1;

    public static Measure Measure { get; } = new(["burstGap"], run => run.NoGap, run => [run.Gap!.Value]);

    public static (double? Gap, string? Reason) Find(RunAnalysis run)
    {
        if (run.Silent is string silent)
            return (null, silent);
        (double[] counts, long[] straddles) = Histogram(run);
        double total = counts.Sum();
        if (total < 4)
            return (null, "the run is too short to tell bursts: there are under four inter-spike intervals after the transient");

        (int shortMean, int longMean) = ClassMeans(counts);
        double[] density = Smooth(counts);
        int valley = Valley(density, shortMean, longMean);
        double below = counts[..valley].Sum(), above = total - below;
        double[] time = [.. counts.Select((count, bin) => count * Interval(bin))];
        bool twoModes = below >= 2 && above >= 2
            && Interval(Mean(counts, valley, Bins)) >= LeastRatio * Interval(Mean(counts, 0, valley))
            && density[valley] <= DeepestValley * Math.Min(density[..valley].Max(), density[valley..].Max())
            && time[valley..].Sum() >= LeastShare * time.Sum()
            && below >= LeastShare * above;

        // Neurons that each fire tonically at rates of their own also pool to two modes, but never mix short and long.
        return twoModes && straddles[..valley].Sum() >= LeastShare * Math.Min(below, above)
            ? (double.Parse($"{Interval(valley):G4}"), null)
            : total < 10 * run.Spikes.Counts.Count(count => count > 0)
            ? (null, "the firing is tonic, or the run too short to show bursts: the few inter-spike intervals have no two modes")
            : (null, "the firing is tonic: the inter-spike intervals have no two modes (analysis.burstGap sets a gap by hand)");
    }

    private static double Interval(double bin) => Math.Exp(bin / BinsPerUnit + Lowest);

    /// <summary>The intervals in each bin, and the steps in the count of successive intervals that lie on either side of a bin's upper edge.</summary>
    private static (double[] Counts, long[] Straddles) Histogram(RunAnalysis run)
    {
        (double[] counts, long[] straddles, double start, double end) = (new double[Bins], new long[Bins], run.Start, run.End);
        var last = new (double Time, int Bin)[run.Neurons];
        Array.Fill(last, (double.NaN, -1));
        foreach (ArraySegment<Spike> batch in run.Data.Spikes())
        {
            foreach ((int neuron, double time) in batch.AsSpan())
            {
                if (time < start || time > end)
                    continue;
                (double before, int lastBin) = last[neuron];
                int bin = time > before ? (int)Math.Clamp((LaneMath<OneLane>.Log(time - before).Value - Lowest) * BinsPerUnit, 0, Bins - 1) : -1;
                last[neuron] = (time, bin);
                if (bin >= 0)
                    counts[bin]++;
                if (bin >= 0 && lastBin >= 0)
                {
                    straddles[Math.Min(bin, lastBin)]++;
                    straddles[Math.Max(bin, lastBin)]--;
                }
            }
        }

        return (counts, straddles);
    }

    private static double Mean(double[] counts, int from, int to) =>
        counts[from..to].Select((count, bin) => count * (from + bin)).Sum() / counts[from..to].Sum();

    private static (int Short, int Long) ClassMeans(double[] counts)
    {
        double total = counts.Sum(), moment = Mean(counts, 0, Bins) * total, below = 0, belowMoment = 0, best = 0;
        (int, int) means = ((int)(moment / total), (int)(moment / total));
        for (int bin = 0; bin < Bins; bin++)
        {
            (below, belowMoment) = (below + counts[bin], belowMoment + counts[bin] * bin);
            double low = belowMoment / below, high = (moment - belowMoment) / (total - below), between = below * (total - below) * (high - low) * (high - low);
            if (below > 0 && below < total && between > best)
                (best, means) = (between, ((int)low, (int)Math.Ceiling(high)));
        }

        return means;
    }

    /// <summary>A triangular kernel, 10% of an interval to each side. Its weights are whole, so the result is exact.</summary>
    private static double[] Smooth(double[] counts)
    {
        double[] density = new double[Bins];
        for (int bin = 3; bin < Bins - 3; bin++)
        {
            for (int offset = -3; offset <= 3; offset++)
                density[bin] += (4 - Math.Abs(offset)) * counts[bin + offset];
        }

        return density;
    }

    /// <summary>The middle of the widest stretch that is within a trace of the lowest density.</summary>
    private static int Valley(double[] density, int from, int to)
    {
        to = Math.Min(to, Bins - 1);
        double floor = density[from..(to + 1)].Min() * 1.1 + 0.002 * Math.Min(density[..(from + 1)].Max(), density[to..].Max());
        (int best, int widest, int width) = (from, 0, 0);
        for (int bin = from; bin <= to; bin++)
        {
            width = density[bin] <= floor ? width + 1 : 0;
            if (width >= widest && width > 0)
                (best, widest) = (bin - (width - 1) / 2, width);
        }

        return Math.Max(1, best);
    }
}
