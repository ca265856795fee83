namespace HrNetwork.Core.Synchrony;

/// <summary>A run's synchrony in a word, by the first threshold that it meets. Null where the metrics cannot tell.</summary>
internal static class Verdict
{
    /// <summary>Two independent neurons already have an order of 0.64, so lower thresholds would flatter small networks.</summary>
    private const double Complete = 1e-3, Spikes = 0.9, Bursts = 0.8;

    public static string? Of(RunSummary run) =>
        run["firingRate"] == 0 ? "silent"
        : run["syncError"] < Complete ? "completely synchronized"
        : run["spikeOrder"] >= Spikes ? "spike-synchronized"
        : run["burstOrder"] >= Bursts ? "burst-synchronized"
        : run["spikeOrder"] is not null && (run["burstOrder"] is not null || run["burstGap"] is null) ? "incoherent"
        : null;
}
