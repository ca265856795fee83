using HrNetwork.Core.Simulations;
using HrNetwork.Core.Starts;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>The time mean of the standard deviation of x over the neurons: 0 in complete synchrony.</summary>
internal sealed class SyncError
{
    /// <summary>The most in complete synchrony, for a potential of the classic neuron's range.</summary>
    public const double UsualOfComplete = 1e-3;

    private readonly Average mean;

    public SyncError(RunAnalysis run)
    {
        TimeMoments spread = run.NewMoments();
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        foreach (Sample sample in run.SamplesInWindow())
        {
            spread.Add(sample.Step * run.Samples.Dt, sample.Spread);
            lowest = Math.Min(lowest, sample.Mean - sample.Spread);
            highest = Math.Max(highest, sample.Mean + sample.Spread);
        }

        mean = spread.Mean;
        OfComplete = UsualOfComplete * Scales.UnitOf(highest - lowest);
    }

    public static Measure Measure { get; } = new(["syncError"], Obstacle, run => [run.SyncError.mean]);

    /// <summary>The most in complete synchrony, for the range that this run's potentials cover.</summary>
    public double OfComplete { get; }

    private static string? Obstacle(RunAnalysis run) =>
        run.Alone ?? (run.SamplesInWindow().Any() ? null : "there are no samples of x after the transient");
}
