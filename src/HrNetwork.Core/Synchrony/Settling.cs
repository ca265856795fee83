using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// Whether a run's metrics have stopped drifting. A stationary network wanders too, so a change counts only if it is
/// large both in itself and beside the wandering, or if it is so steady that it cannot be chance.
/// </summary>
internal static class Settling
{
    private const int Points = 12;
    private const double FewestCycles = 8;

    /// <summary>Within the last cycle neurons drop out of the order, since their phase has no end.</summary>
    private const double CyclesLeftOut = 1.5;

    /// <summary>A change over the scatter: for a large one, and for a small but steady one.</summary>
    private const double Clear = 8;
    private const double Steady = 20;

    private static readonly string[] Watched = ["burstOrder", "spikeOrder", "syncError", "firingRate"];

    /// <summary>
    /// Null where the window holds too few cycles to tell. If false, a sentence that suggests a transient.
    /// </summary>
    public static (bool? Settled, string? Drift) Of(RunSummary summary, RunAnalysis run)
    {
        if (run.Cycle is not double cycle || run.End - run.Start < FewestCycles * cycle)
            return (null, null);

        int parts =
            TimeAverage.Parts - (int)Math.Ceiling(CyclesLeftOut * cycle / (run.End - run.Start) * TimeAverage.Parts);
        foreach (string name in Watched)
        {
            if (summary.Find(name) is not { Value: double value, Course: double[] course })
                continue;
            double[] points = Smoothed(course[..parts]);
            if (Drifts(points, Sizes(name, value, run)))
                return (false, Describe(name, value + points[0], value + points[^1], run));
        }

        return (true, null);
    }

    /// <summary>What is a large change of a metric, and what is the least that matters at all.</summary>
    private static (double Large, double Least) Sizes(string name, double value, RunAnalysis run)
    {
        if (name.EndsWith("Order", StringComparison.Ordinal))
            return (0.05 + Verdict.Chance(run.Spikes.ActiveInWindow), 0.002);
        double scale = name == "syncError" ? Math.Max(value, 10 * run.SyncError.OfComplete) : value;
        return (0.1 * scale, 0.002 * scale);
    }

    private static bool Drifts(double[] points, (double Large, double Least) sizes)
    {
        double mean = points.Average();
        double[] places = [.. Enumerable.Range(0, Points).Select(point => point - (Points - 1) / 2.0)];
        double slope = points.Zip(places, (point, place) => point * place).Sum() / places.Sum(place => place * place);
        double misses = points.Zip(places, (point, place) => point - mean - slope * place).Sum(miss => miss * miss);
        double scatter = Math.Sqrt(misses / (Points - 2));
        double rise = Math.Abs(slope * Points);
        if (rise > Math.Max(sizes.Large, Clear * scatter) || rise > Math.Max(sizes.Least, Steady * scatter))
            return true;

        // The tail of a quick transient is no straight line.
        var late = Moments.Of(points[(Points / 2)..]);
        return Math.Abs(points[0] - late.Mean) > Math.Max(sizes.Large, Clear * Math.Sqrt(late.SampleVariance));
    }

    /// <summary>Means under overlapping triangles, which let little of the network's rhythm through.</summary>
    private static double[] Smoothed(double[] course)
    {
        double spacing = course.Length / (Points + 1.0);
        double At(int point)
        {
            double[] weights =
            [
                .. course.Select((_, part) => Math.Max(0, 1 - Math.Abs((part + 0.5) / spacing - point))),
            ];
            return course.Zip(weights, (value, weight) => value * weight).Sum() / weights.Sum();
        }

        return [.. Enumerable.Range(1, Points).Select(At)];
    }

    private static string Describe(string name, double first, double last, RunAnalysis run)
    {
        double transient = double.Parse($"{3 * run.End:G2}");
        return "the run has not settled: "
            + $"{name} goes from {first:G3} to {last:G3} between t = {run.Start:G6} and {run.End:G6}. "
            + "Try a longer transient, "
            + $"such as time.transient={transient} with time.duration={transient + run.End - run.Start:G6}.";
    }
}
