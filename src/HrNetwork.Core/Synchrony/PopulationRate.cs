using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The rate of a population, R(t) = (1 / N) sum K(t - t_k) over all spikes or all burst onsets, where K is a Gaussian
/// of unit area. Its variance over time is an order parameter (Kim and Lim): as N grows it falls to 0 unless there is
/// synchrony.
/// </summary>
internal static class PopulationRate
{
    /// <summary>The rate is given on a grid with this many points to a bandwidth.</summary>
    private const int PointsPerWidth = 4;

    /// <summary>The kernel ends this many points, or four bandwidths, from its centre.</summary>
    private const int Reach = 4 * PointsPerWidth;

    /// <summary>Only the points under the kernel are held, in a ring whose size is a power of two.</summary>
    private const int RingSize = 64;

    private static readonly double[] Kernel = MakeKernel();

    public static Measure OfSpikes { get; } =
        new(
            ["spikeRateVariance"],
            run => run.Silent ?? TooFine(run, run.SpikeKernel),
            run => [Variance(run, Spikes(run))]
        );

    public static Measure OfBursts { get; } =
        new(
            ["burstRate", "burstRateVariance"],
            run => run.Silent ?? run.NoGap ?? TooFine(run, run.Settings.BurstKernel),
            BurstRateAndVariance
        );

    public static IEnumerable<(double Time, double Rate)> Spikes(RunAnalysis run) =>
        Series(run, run.Spikes, run.SpikeKernel);

    /// <summary>Left to itself the bandwidth is a fifth of the burst period, which leaves one peak a cycle.</summary>
    public static IEnumerable<(double Time, double Rate)> Bursts(RunAnalysis run)
    {
        double width = run.Settings.BurstKernel ?? run.BurstPeriod / 5;
        return width > 0 && TooFine(run, width) is null ? Series(run, run.Bursts, width) : [];
    }

    /// <summary>Such a rate would cost far more than the run, and show only single events.</summary>
    private static string? TooFine(RunAnalysis run, double? width) =>
        width < run.Samples.Dt / 10 ? $"its kernel, {width}, is narrower than a tenth of time.dt" : null;

    private static Average[] BurstRateAndVariance(RunAnalysis run)
    {
        Average rate = run.Bursts.Rate with { RelativeDoubt = BurstGap.Doubt(run) };
        return [rate, Variance(run, Bursts(run))];
    }

    /// <summary>
    /// Only where the whole kernel lies within the run. Each event is shared between its two nearest points of a grid.
    /// </summary>
    private static IEnumerable<(double Time, double Rate)> Series(RunAnalysis run, EventTrains events, double width)
    {
        double spacing = width / PointsPerWidth;
        double scale = 1 / (spacing * run.Neurons);
        double[] weights = new double[RingSize];
        long next = Reach;
        long last = (long)(run.End / spacing) - Reach;

        // A point is given once an event lies beyond its kernel. One more event, after the end, brings out the rest.
        var afterEnd = new ArraySegment<Spike>([new Spike(0, run.End + 2 * width)]);
        foreach (ArraySegment<Spike> batch in events.Batches().Append(afterEnd))
        {
            for (int index = 0; index < batch.Count; index++)
            {
                double place = batch[index].Time / spacing;
                long pointBefore = (long)place;
                while (next + Reach < pointBefore && next <= last)
                {
                    yield return (next * spacing, Smoothed(weights, next) * scale);
                    weights[(next - Reach) % RingSize] = 0;
                    next++;
                }

                double beyond = place - pointBefore;
                weights[pointBefore % RingSize] += 1 - beyond;
                weights[(pointBefore + 1) % RingSize] += beyond;
            }
        }
    }

    private static double Smoothed(double[] weights, long centre)
    {
        double sum = 0;
        for (int offset = 0; offset < Kernel.Length; offset++)
            sum += Kernel[offset] * weights[(centre - Reach + offset) & (RingSize - 1)];
        return sum;
    }

    private static Average Variance(RunAnalysis run, IEnumerable<(double Time, double Rate)> series)
    {
        TimeMoments moments = run.NewMoments();
        foreach ((double time, double rate) in series)
        {
            if (time >= run.Start)
                moments.Add(time, rate);
        }

        return moments.Variance;
    }

    private static double[] MakeKernel()
    {
        // Sharing an event between two points already spreads it by a variance of 1/6.
        const double KernelVariance = PointsPerWidth * PointsPerWidth - 1.0 / 6;
        double[] kernel = new double[2 * Reach + 1];
        for (int offset = -Reach; offset <= Reach; offset++)
            kernel[offset + Reach] = LaneMath<OneLane>.Decay(offset * offset / (2 * KernelVariance)).Value;

        double area = kernel.Sum();
        return Array.ConvertAll(kernel, weight => weight / area);
    }
}
