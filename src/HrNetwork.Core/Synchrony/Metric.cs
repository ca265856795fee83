namespace HrNetwork.Core.Synchrony;

/// <summary>A measured number, or the reason why this run has none.</summary>
public sealed record Metric
{
    private Metric(string name, double? value, string? reason) => (Name, Value, Reason) = (name, value, reason);

    /// <summary>The name in JSON and in a sweep's table.</summary>
    public string Name { get; }

    /// <summary>Null where the metric is not defined. Never NaN.</summary>
    public double? Value { get; }

    /// <summary>Why <see cref="Value"/> is null.</summary>
    public string? Reason { get; }

    internal static Metric Of(string name, double value) => new(name, value, null);

    internal static Metric Undefined(string name, string reason) => new(name, null, reason);
}

/// <summary>The counts from t = 0, and the metrics after the transient.</summary>
internal sealed record RunSummary(long Spikes, long Bursts, IReadOnlyList<Metric> Metrics, string? Verdict = null)
{
    public double? this[string name] => Metrics.FirstOrDefault(metric => metric.Name == name)?.Value;
}
