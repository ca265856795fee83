using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>Metrics that are computed together.</summary>
/// <param name="Names">Their names in JSON and in a sweep's table.</param>
/// <param name="Obstacle">Why they are not defined for a run, or null if they may be.</param>
/// <param name="Compute">A value for each name. One that is not finite is reported as undefined.</param>
internal sealed record Measure(
    Func<RunAnalysis, IEnumerable<string>> Names,
    Func<RunAnalysis, string?> Obstacle,
    Func<RunAnalysis, Average[]> Compute
)
{
    public Measure(string[] names, Func<RunAnalysis, string?> obstacle, Func<RunAnalysis, Average[]> compute)
        : this(_ => names, obstacle, compute) => FixedNames = names;

    public static IReadOnlyList<Measure> All { get; } =
    [
        Chi.Measure,
        SyncError.Measure,
        PhaseOrder.OfBursts,
        PhaseOrder.OfSpikes,
        BurstGap.Measure,
        FiringRate.Measure,
        IntervalCv.Measure,
        BurstShape.Measure,
        PopulationRate.OfSpikes,
        PopulationRate.OfBursts,
        BurstStripes.Measure,
        CommunityOrder.Measure,
        LocalOrder.Measure,
        Incoherence.Measure,
        PhaseLocking.Measure,
        SpikeCoincidence.Measure,
        SpikeDistances.Measure,
        LargestExponent.Measure,
        PowerSpectrum.Measure,
        IntervalRange.Measure,
        SpikeWidth.Measure,
        PhaseLag.Measure,
        ExtraAverages.Measure,
    ];

    /// <summary>The metrics that every run has.</summary>
    public static IEnumerable<string> Usual =>
        All.Where(measure => measure.Request is null).SelectMany(measure => measure.FixedNames);

    /// <summary>The metrics that are not averages over time.</summary>
    public static string[] WithoutErrors =>
        [
            "burstGap",
            "localOrderMin",
            "localOrderMax",
            "incoherence",
            "discontinuity",
            "peakFrequency",
            "intervalMin",
            "intervalMax",
        ];

    /// <summary>
    /// The word in analysis.measures that asks for a costly measure. Null for one that every run gets.
    /// </summary>
    public string? Request { get; init; }

    /// <summary>The reason given for a value that is not finite.</summary>
    public string Shortage { get; init; } = "the run is too short";

    /// <summary>The names, unless they depend on the run.</summary>
    private string[] FixedNames { get; } = [];

    /// <summary>
    /// Whether its one metric comes from a <see cref="MetricObserver"/>, and not from <see cref="Compute"/>.
    /// </summary>
    private bool IsObserved { get; init; }

    public static Measure OfObserver(string name, string request) =>
        new([name], _ => null, _ => []) { Request = request, IsObserved = true };

    public IEnumerable<Metric> Of(RunAnalysis run)
    {
        IEnumerable<string> names = Names(run);
        bool wanted = Request is null || run.Settings.Measures.Contains(Request);
        if (!wanted || !names.Any())
            return [];
        if (Obstacle(run) is string reason)
            return names.Select(name => Metric.Undefined(name, reason));
        run.Cancellation.ThrowIfCancellationRequested();
        return IsObserved ? names.Select(run.ObservedMetric) : names.Zip(Compute(run), ToMetric);
    }

    private Metric ToMetric(string name, Average average) =>
        double.IsFinite(average.Value) ? Metric.Of(name, average) : Metric.Undefined(name, Shortage);
}
