using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Files;

namespace HrNetwork.Cli.Commands;

/// <summary>The rows of a run's summary.</summary>
internal static class SummaryText
{
    private static readonly string[] Headline = ["burstOrder", "spikeOrder", "chi", "syncError"];

    public static string[] Network(string kind, int neurons, long edges, bool directed) =>
        ["network", $"{kind}, {Wording.Count(neurons, "neuron")}, {Wording.Count(edges, directed ? "arc" : "edge")}"];

    public static IEnumerable<string[]> Rows(RunSummary summary, bool everything)
    {
        yield return ["spikes", $"{summary.Spikes:N0}"];
        if (summary.Metrics.Any(metric => metric.Name == "burstGap"))
            yield return ["bursts", $"{summary.Bursts:N0}{(summary["burstGap"] is double gap && !everything ? $" (after a gap of {gap})" : "")}"];
        if (summary.Verdict is not null)
            yield return ["synchrony", summary.Verdict];
        foreach (Metric metric in summary.Metrics.Where(metric => everything || Headline.Contains(metric.Name)))
            yield return [metric.Name, metric.Value is double value ? $"{value:G4}" : $"undefined: {metric.Reason}"];
    }
}
