namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The silence that separates bursts, from the pooled log inter-spike intervals after the transient. Otsu's method
/// splits them into short and long, and the gap is where the smoothed histogram is thinnest between the two classes'
/// means.
/// </summary>
internal static class BurstGap
{
    private const int Bins = IntervalHistogram.Bins;

    /// <summary>The long mode is at least this many times the short one. Period-two spiking stays below it.</summary>
    private const double LeastRatio = 2;

    /// <summary>The valley is at most this fraction of the lower of the two peaks.</summary>
    private const double DeepestValley = 0.5;

    /// <summary>
    /// The share of the time that the pauses must fill, and of the rarer class that must stand next to the other in
    /// one neuron.
    /// </summary>
    private const double LeastShare = 0.1;

    private const string TooShort =
        "the run is too short to tell bursts: there are under four inter-spike intervals after the transient";

    private const string TonicOrTooShort =
        "the firing is tonic, or the run too short to show bursts: the few inter-spike intervals have no two modes";

    private const string Tonic =
        "the firing is tonic: the inter-spike intervals have no two modes (analysis.burstGap sets a gap by hand)";

    public static Measure Measure { get; } = new(["burstGap"], run => run.NoGap, run => [run.Gap ?? double.NaN]);

    public static Finding Find(RunAnalysis run)
    {
        if (run.Settings.BurstGap is double given)
            return Finding.Of(given);
        if (run.Silent is string silent)
            return Finding.None(silent);

        IntervalHistogram intervals = run.Intervals;
        double total = intervals.Counts.Sum();
        if (total < 4)
            return Finding.None(TooShort);

        double[] density = Smooth(intervals.Counts);
        int valley = Valley(density, intervals.Crests, SplitByOtsu(intervals.Counts));
        if (HasTwoModes(intervals, density, valley) && ModesAlternate(intervals, valley))
            return Finding.Of(intervals.Interval(valley));

        int firing = run.Spikes.Counts.Count(count => count > 0);
        return Finding.None(total < 10 * firing ? TonicOrTooShort : Tonic);
    }

    /// <summary>
    /// The share of the bursts that would come or go if the gap fell elsewhere in the floor of its valley, which
    /// counting noise leaves open. A gap that the user gave has none.
    /// </summary>
    public static double Doubt(RunAnalysis run)
    {
        if (run.Settings.BurstGap is not null || run.Gap is not double gap)
            return 0;

        double[] counts = run.Intervals.Counts;
        double[] density = Smooth(counts);
        int valley = run.Intervals.BinOf(gap * 1.01);

        // The kernel's weights add up to 16 and their squares to 44.
        double level = density[valley] + 2 * Math.Sqrt(44.0 / 16 * density[valley]);
        int first = Math.Min(valley, Array.FindLastIndex(density, valley, own => own > level) + 1);
        int end = Math.Max(valley, Array.FindIndex(density, valley, own => own > level));

        // A uniform choice within a range has the standard deviation range / sqrt(12).
        double inFloor = counts[first..end].Sum();
        double pauses = counts[valley..].Sum();
        return inFloor / Math.Sqrt(12) / Math.Max(1, pauses);
    }

    private static double MeanBin(double[] counts, int from, int to) =>
        counts[from..to].Select((count, bin) => count * (from + bin)).Sum() / counts[from..to].Sum();

    private static bool HasTwoModes(IntervalHistogram intervals, double[] density, int valley)
    {
        double[] counts = intervals.Counts;
        double shortOnes = counts[..valley].Sum();
        double longOnes = counts[valley..].Sum();
        if (shortOnes < 2 || longOnes < 2 || shortOnes < LeastShare * longOnes)
            return false;

        double shortMode = intervals.Interval(MeanBin(counts, 0, valley));
        double longMode = intervals.Interval(MeanBin(counts, valley, Bins));
        double lowerPeak = Math.Min(density[..valley].Max(), density[valley..].Max());
        double[] timeSpent = [.. counts.Select((count, bin) => count == 0 ? 0 : count * intervals.Interval(bin))];
        return longMode >= LeastRatio * shortMode
            && density[valley] <= DeepestValley * lowerPeak
            && timeSpent[valley..].Sum() >= LeastShare * timeSpent.Sum();
    }

    /// <summary>
    /// Neurons that each fire tonically at rates of their own also pool to two modes, but never mix short and long.
    /// </summary>
    private static bool ModesAlternate(IntervalHistogram intervals, int valley)
    {
        double rarer = Math.Min(intervals.Counts[..valley].Sum(), intervals.Counts[valley..].Sum());
        return intervals.Straddles[..valley].Sum() >= LeastShare * rarer;
    }

    /// <summary>The two classes with the greatest variance between them.</summary>
    private static ClassMeans SplitByOtsu(double[] counts)
    {
        double total = counts.Sum();
        double moment = MeanBin(counts, 0, Bins) * total;
        int overall = (int)(moment / total);
        var best = new ClassMeans(overall, overall);
        double bestVariance = 0;
        double below = 0;
        double belowMoment = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            below += counts[bin];
            belowMoment += counts[bin] * bin;
            double above = total - below;
            if (below == 0 || above == 0)
                continue;

            double low = belowMoment / below;
            double high = (moment - belowMoment) / above;
            double variance = below * above * (high - low) * (high - low);
            if (variance > bestVariance)
            {
                bestVariance = variance;
                best = new ClassMeans((int)low, (int)Math.Ceiling(high));
            }
        }

        return best;
    }

    /// <summary>
    /// A triangular kernel, 10% of an interval to each side. Its weights are whole, so the result is exact.
    /// </summary>
    private static double[] Smooth(double[] counts)
    {
        const int Reach = 3;
        double[] density = new double[Bins];
        for (int bin = Reach; bin < Bins - Reach; bin++)
        {
            for (int offset = -Reach; offset <= Reach; offset++)
                density[bin] += (Reach + 1 - Math.Abs(offset)) * counts[bin + offset];
        }

        return density;
    }

    /// <summary>
    /// The middle of a stretch that is within a trace of the lowest density. A burst's last spike can come so late that
    /// there are two of them. A pause is longer than the intervals on both sides of it and that late interval is not,
    /// so the stretch with the most such crests above it is taken, and of equals the widest.
    /// </summary>
    private static int Valley(double[] density, long[] crests, ClassMeans means)
    {
        int from = means.Short;
        int to = Math.Min(means.Long, Bins - 1);
        double lowest = density[from..(to + 1)].Min();
        double lowerPeak = Math.Min(density[..(from + 1)].Max(), density[to..].Max());
        double floor = lowest * 1.1 + 0.002 * lowerPeak;
        int last = Math.Max(to, Array.FindLastIndex(density, own => own > floor));

        int valley = StretchesUpTo(floor, density, from, last)
            .OrderBy(stretch => crests[stretch.Middle..].Sum())
            .ThenBy(stretch => stretch.Width)
            .Select(stretch => stretch.Middle)
            .LastOrDefault(from);
        return Math.Max(1, valley);
    }

    /// <summary>The runs of bins, from the first to the last, whose density does not rise above a floor.</summary>
    private static IEnumerable<Stretch> StretchesUpTo(double floor, double[] density, int first, int last)
    {
        while (first <= last)
        {
            int end = first;
            while (end <= last && density[end] <= floor)
                end++;
            if (end > first)
                yield return new Stretch(Middle: (first + end) / 2, Width: end - first);
            first = end + 1;
        }
    }

    /// <summary>The gap, or the reason why there is none.</summary>
    public readonly record struct Finding(double? Gap, string? Reason)
    {
        public static Finding Of(double gap) => new(gap, null);

        public static Finding None(string reason) => new(null, reason);
    }

    /// <summary>The mean bins of the short intervals and of the long ones, rounded outward.</summary>
    private readonly record struct ClassMeans(int Short, int Long);

    private readonly record struct Stretch(int Middle, int Width);
}
