using System.Numerics;
using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The one-sided power spectral density of the mean field after the transient, whose integral is its variance. It is
/// the periodogram under a Hann window, and for a very long run the mean of those of overlapping segments (Welch).
/// </summary>
/// <param name="Density">At 0, at the spacing, and so on up to half the rate of the samples.</param>
/// <param name="Spacing">In cycles a unit of time.</param>
/// <param name="Lowest">The first entry that stands for two cycles in a segment. Below it lies mere drift.</param>
internal sealed record PowerSpectrum(double[] Density, double Spacing, int Lowest)
{
    private const int FewestSamples = 16;
    private const int LongestSegment = 1 << 17;

    /// <summary>Zeros after a segment bring the entries close enough for a parabola to find a peak's top.</summary>
    private const int Padding = 2;

    /// <summary>
    /// A peak between two entries shows at least this share of its height, so it may beat a higher entry.
    /// </summary>
    private const double LeastShareOfTop = 0.9;

    /// <summary>A mean field that varies by less than this share of the potentials shows only rounding.</summary>
    private const double Flat = 1e-6;

    public static Measure Measure { get; } =
        new(["peakFrequency"], Obstacle, run => [Of(run).PeakFrequency])
        {
            Request = "spectrum",
            Shortage = "the mean field drifts, or its strongest rhythm has fewer than two cycles after the transient",
        };

    /// <summary>That of the highest peak. NaN if it is drift.</summary>
    public double PeakFrequency
    {
        get
        {
            double least = LeastShareOfTop * Density.Max();
            IEnumerable<int> high = Enumerable.Range(0, Density.Length).Where(index => Density[index] >= least);
            double place = high.Select(TopNear).MaxBy(top => top.LogHeight).Place;
            return place < Lowest ? double.NaN : place * Spacing;
        }
    }

    /// <summary>Why a run has no spectrum, or null.</summary>
    public static string? Obstacle(RunAnalysis run)
    {
        Moments meanField = Moments.Of(run.SamplesInWindow().Select(sample => sample.Mean));
        if (meanField.Count < FewestSamples)
            return $"there are fewer than {FewestSamples} samples after the transient";

        double size = run.SamplesInWindow().Max(sample => Math.Abs(sample.Mean) + sample.Spread);
        if (Math.Sqrt(meanField.Variance) <= Flat * size)
            return "the mean field is constant";

        double spikesOfOne = (double)run.Spikes.InWindow / Math.Max(1, run.Spikes.ActiveInWindow);
        bool isAliased = 2 * spikesOfOne > meanField.Count;
        return isAliased ? "the neurons fire too fast for the samples: lower analysis.sampleEvery" : null;
    }

    public static PowerSpectrum Of(RunAnalysis run)
    {
        long samples = run.SamplesInWindow().LongCount();
        int length = (int)Math.Min(samples, LongestSegment);
        int padded = Padding * (int)BitOperations.RoundUpToPowerOf2((uint)length);
        var transform = new FourierTransform(padded);
        double[] window = [.. Enumerable.Range(0, length).Select(index => Hann((index + 0.5) / length))];
        double[] power = new double[padded / 2 + 1];
        int segments = 0;
        foreach (double[] segment in Segments(run, samples, length))
        {
            double mean = Moments.Of(segment).Mean;
            transform.AddPower([.. segment.Zip(window, (value, weight) => (value - mean) * weight)], power);
            segments++;
        }

        double scale = 2 * run.Samples.Every / segments / window.Sum(weight => weight * weight);
        int lowest = (int)Math.Ceiling(2.0 * padded / length);
        return new(Array.ConvertAll(power, sum => sum * scale), 1 / (padded * run.Samples.Every), lowest);
    }

    private static double Hann(double share) => (1 - LaneMath<OneLane>.Circle(share).Cos.Value) / 2;

    /// <summary>Evenly spaced from the first sample to the last, and overlapping by half or more.</summary>
    private static IEnumerable<double[]> Segments(RunAnalysis run, long samples, int length)
    {
        long shifts = (long)Math.Ceiling(2.0 * (samples - length) / length);
        Queue<double> recent = new(length + 1);
        long read = 0;
        long given = 0;
        foreach (Sample sample in run.SamplesInWindow())
        {
            recent.Enqueue(sample.Mean);
            if (++read > length)
                recent.Dequeue();

            if (read < length + given * (samples - length) / Math.Max(1, shifts))
                continue;

            given++;
            yield return [.. recent];
        }
    }

    /// <summary>The top of a parabola through the logarithms around an entry, or the entry if it is no peak.</summary>
    private (double Place, double LogHeight) TopNear(int index)
    {
        double LogAt(int entry) => LaneMath<OneLane>.Log(Density[entry]).Value;
        double own = LogAt(index);
        if (index == 0 || index == Density.Length - 1)
            return (index, own);

        double below = LogAt(index - 1) - own;
        double above = LogAt(index + 1) - own;
        if (below >= 0 || above > 0)
            return (index, own);

        double shift = (below - above) / (2 * (below + above));
        return (index + shift, own + (above - below) * shift / 4);
    }
}
