namespace HrNetwork.Core.Synchrony;

/// <summary>The counts from t = 0, and the metrics after the transient.</summary>
internal sealed record RunSummary(long Spikes, long Bursts, IReadOnlyList<Metric> Metrics, string? Verdict = null)
{
    /// <summary>Whether the metrics had stopped drifting. Null where the run is too short to tell.</summary>
    public bool? Settled { get; init; }

    /// <summary>If they had not, what drifts and which transient to try.</summary>
    public string? Drift { get; init; }

    /// <summary>Says so if the order was already there at a start that the user chose.</summary>
    public string? OrderAtStart { get; init; }

    /// <summary>Says so if only some of the neurons fire, and what that does to the metrics.</summary>
    public string? Silence { get; init; }

    /// <summary>Says so if many peaks of the potential stay below the spike threshold.</summary>
    public string? MissedPeaks { get; init; }

    public double? this[string name] => Find(name)?.Value;

    public Metric? Find(string name) => Metrics.FirstOrDefault(metric => metric.Name == name);
}
