namespace HrNetwork.Core.Synchrony;

/// <summary>Where only some neurons fire, a metric may show synchrony that is of a few, or is only rest.</summary>
internal static class SilentNeurons
{
    /// <summary>The metrics that are 0 for neurons at the same rest.</summary>
    private static readonly string[] OfPotentials = ["syncError", "interlayerError", "intralayerError", "incoherence"];

    /// <summary>A sentence for the user, or null if all neurons fire or none does.</summary>
    public static string? Note(RunAnalysis run, RunSummary summary)
    {
        int firing = run.Spikes.ActiveInWindow;
        if (firing == 0 || firing == run.Neurons)
            return null;

        string measures = summary["spikeDistance"] is null ? "Orders" : "Orders and spike distances";
        string note =
            $"{run.Neurons - firing:N0} of {run.Neurons:N0} neurons had no spike after the transient. "
            + $"{measures} leave such neurons out";
        string[] lowered = [.. OfPotentials.Where(name => summary[name] is not null)];
        return lowered.Length == 0
            ? $"{note}."
            : $"{note}, but rest counts as agreement in {string.Join(", ", lowered)}.";
    }
}
