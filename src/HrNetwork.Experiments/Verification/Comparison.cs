using HrNetwork.Core.Synchrony;

namespace HrNetwork.Experiments.Verification;

/// <summary>
/// Whether two runs agree. Single spikes of a chaotic run never do, so a metric differs only if the difference is both
/// beyond its uncertainty and large enough to matter.
/// </summary>
/// <param name="Absolute">The difference that matters in a metric that goes from 0 to 1.</param>
/// <param name="Relative">The share of its size that matters in any other.</param>
internal sealed record Comparison(double Absolute, double Relative)
{
    /// <summary>The errors are themselves estimates, and several metrics are compared.</summary>
    private const double AllowedErrors = 4;

    private static readonly string[] Metrics =
    [
        "burstOrder",
        "spikeOrder",
        "spikeCoincidence",
        "chi",
        "syncError",
        "firingRate",
        "spikesPerBurst",
    ];

    /// <summary>A metric's scatter between seeds, which stands in for its error where it is the larger.</summary>
    public Func<string, double> Scatter { get; init; } = _ => 0;

    /// <summary>
    /// A difference of an order beyond this counts however wide its errors are: such a result says too little.
    /// </summary>
    public double Largest { get; init; } = double.PositiveInfinity;

    /// <summary>A syncError that is as good as none.</summary>
    public double LeastSyncError { get; init; }

    /// <summary>The worst difference in words, or null if there is none.</summary>
    public string? Difference(RunSummary own, RunSummary control)
    {
        bool OnlyOneIs(string verdict) => (own.Verdict == verdict) != (control.Verdict == verdict);
        if (OnlyOneIs(Verdict.Complete) || OnlyOneIs(Verdict.Silent))
            return $"the verdict is {control.Verdict ?? "open"}, not {own.Verdict ?? "open"}";

        // Bursts that were cut at different gaps are not the same thing.
        bool sameGap = own["burstGap"] / control["burstGap"] is > 0.85 and < 1.18;
        (string worst, double excess) = Metrics
            .Where(name => sameGap || name != "spikesPerBurst")
            .Select(name => (Name: name, Excess: Excess(own.Find(name), control.Find(name))))
            .MaxBy(metric => metric.Excess);
        return excess > 1 ? $"{worst} is {control[worst]:G3}, not {own[worst]:G3}" : null;
    }

    /// <summary>The difference over what is allowed.</summary>
    private double Excess(Metric? own, Metric? control)
    {
        if (own?.Value is not double first || control?.Value is not double second)
            return 0;

        double error = double.Hypot(ErrorOf(own), ErrorOf(control));
        double allowed = Math.Max(LeastThatMatters(own.Name, Math.Max(first, second)), AllowedErrors * error);
        if (own.Name.EndsWith("Order", StringComparison.Ordinal))
            allowed = Math.Min(allowed, Largest);
        return Math.Abs(first - second) / allowed;
    }

    private double ErrorOf(Metric metric) => Math.Max(metric.Error ?? 0, Scatter(metric.Name));

    private double LeastThatMatters(string metric, double size) =>
        metric switch
        {
            "firingRate" or "spikesPerBurst" => Relative * size,

            // Near synchrony it is a small difference of large numbers, and moves with every slip of one neuron.
            "syncError" => Math.Max(Math.Max(0.1, 4 * Relative) * size, LeastSyncError),
            _ => Absolute,
        };
}
