namespace HrNetwork.Core.Synchrony;

/// <summary>Metrics that are computed together.</summary>
/// <param name="Names">Their names in JSON and in a sweep's table.</param>
/// <param name="Obstacle">Why they are not defined for a run, or null if they may be.</param>
/// <param name="Compute">A value for each name. One that is not finite is reported as undefined.</param>
internal sealed record Measure(string[] Names, Func<RunAnalysis, string?> Obstacle, Func<RunAnalysis, double[]> Compute)
{
    public static IReadOnlyList<Measure> All { get; } =
    [
        Chi.Measure,
        SyncError.Measure,
        PhaseOrder.OfBursts,
        PhaseOrder.OfSpikes,
        BurstGap.Measure,
    ];

    /// <summary>The reason given for a value that is not finite.</summary>
    public string Shortage { get; init; } = "the run is too short";

    public IEnumerable<Metric> Of(RunAnalysis run) => Obstacle(run) is string reason
        ? Names.Select(name => Metric.Undefined(name, reason))
        : Names.Zip(Compute(run), (name, value) => double.IsFinite(value) ? Metric.Of(name, value) : Metric.Undefined(name, Shortage));
}
