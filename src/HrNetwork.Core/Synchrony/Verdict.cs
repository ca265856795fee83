namespace HrNetwork.Core.Synchrony;

/// <summary>
/// A run's synchrony in a word, by the first threshold that it meets. Null where the metrics cannot tell.
/// </summary>
internal static class Verdict
{
    public const string Silent = "silent";
    public const string Incoherent = "incoherent";
    public const string Phases = "phase-synchronized";
    public const string Bursts = "burst-synchronized";
    public const string Spikes = "spike-synchronized";
    public const string Complete = "completely synchronized";

    private const double LeastShare = 0.65;
    private const double LeastTonicOrder = 0.9;

    /// <summary>From the least order to the most.</summary>
    public static string[] All { get; } = [Silent, Incoherent, Phases, Bursts, Spikes, Complete];

    public static string? Of(RunSummary run, int active, int neurons, double mostErrorOfComplete)
    {
        if (run["firingRate"] == 0)
            return Silent;

        // Neurons at rest are alike too, and a few spikes among them hardly raise the error.
        if (run["syncError"] < mostErrorOfComplete && 2 * active >= neurons)
            return Complete;

        // The orders are of the active neurons alone, so half of the network must fire after the transient.
        double? spikeOrder = run["spikeOrder"];
        double? burstOrder = run["burstOrder"];
        if (spikeOrder is not null && 2 * active < neurons)
            return Incoherent;
        if (spikeOrder is not null && run["spikeCoincidence"] >= LeastShare)
            return Spikes;
        if (BeyondChance(burstOrder, active) >= LeastShare)
            return Bursts;
        if (burstOrder is null && spikeOrder >= LeastTonicOrder)
            return Phases;

        bool isTonic = run["burstGap"] is null;
        bool hasOrders = spikeOrder is not null && (burstOrder is not null || isTonic);
        return hasOrders ? Incoherent : null;
    }

    /// <summary>The mean order of so many independent neurons. Two already have 0.63.</summary>
    public static double Chance(int neurons) => Math.Sqrt(Math.PI / 4 / neurons);

    /// <summary>
    /// Whether an order is more than independent neurons show by luck, once in some thousands of runs.
    /// </summary>
    public static bool IsBeyondLuck(double? order, int neurons) => order > Math.Min(0.97, 3.3 * Chance(neurons));

    /// <summary>The share of the way from the order of independent neurons to 1.</summary>
    public static double? BeyondChance(double? order, int neurons) => (order - Chance(neurons)) / (1 - Chance(neurons));
}
