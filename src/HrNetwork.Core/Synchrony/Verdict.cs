namespace HrNetwork.Core.Synchrony;

/// <summary>A run's synchrony in a word, by the first threshold that it meets. Null where the metrics cannot tell.</summary>
internal static class Verdict
{
    private const double Complete = 1e-3, Spikes = 0.9, Bursts = 0.65;

    /// <summary>The orders are of the active neurons alone, so half of the network must fire after the transient.</summary>
    public static string? Of(RunSummary run, int active, int neurons) =>
        run["firingRate"] == 0 ? "silent"
        : run["syncError"] < Complete ? "completely synchronized"
        : run["spikeOrder"] is not null && 2 * active < neurons ? "incoherent"
        : run["spikeOrder"] >= Spikes ? "spike-synchronized"
        : BeyondChance(run["burstOrder"], active) >= Bursts ? "burst-synchronized"
        : run["spikeOrder"] is not null && (run["burstOrder"] is not null || run["burstGap"] is null) ? "incoherent"
        : null;

    /// <summary>The share of the way from the order of independent neurons to 1. Two of those already have an order of 0.63.</summary>
    private static double? BeyondChance(double? order, int neurons)
    {
        double chance = Math.Sqrt(Math.PI / 4 / neurons);
        return (order - chance) / (1 - chance);
    }
}
