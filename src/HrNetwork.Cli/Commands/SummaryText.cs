using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;

namespace HrNetwork.Cli.Commands;

/// <summary>The rows of a run's summary.</summary>
internal static class SummaryText
{
    private static readonly string[] Headline =
    [
        "burstOrder",
        "spikeOrder",
        "spikeCoincidence",
        "chi",
        "syncError",
        "interlayerError",
        "intralayerError",
        "lyapunovMax",
        "peakFrequency",
        "intervalMin",
        "intervalMax",
        "spikeWidth",
        "phaseLag",
    ];

    public static string[] Network(string kind, int neurons, long edges, bool directed) =>
        ["network", $"{kind}, {Wording.Count(neurons, "neuron")}, {Wording.Count(edges, directed ? "arc" : "edge")}"];

    public static IEnumerable<string[]> Rows(RunSummary summary, string? start, bool everything)
    {
        // A population has no bursts, and is not judged.
        bool isOfNetwork = summary.Find("burstGap") is not null;
        yield return ["spikes", $"{summary.Spikes:N0}"];
        if (isOfNetwork)
            yield return ["bursts", Bursts(summary, withGap: !everything)];
        if (summary.Verdict is not null)
            yield return ["synchrony", summary.Verdict];
        if (isOfNetwork)
            yield return ["settled", Settled(summary.Settled)];
        if (start is not null)
            yield return ["start", summary.OrderAtStart is null ? start : $"{start}; {summary.OrderAtStart}"];
        if (summary.Silence is not null)
            yield return ["silence", summary.Silence];
        foreach (Metric metric in summary.Metrics.Where(metric => everything || IsHeadline(metric.Name)))
            yield return [metric.Name, metric.Value is null ? $"undefined: {metric.Reason}" : WithError(metric)];
    }

    public static string WithError(Metric metric) =>
        metric.Error is double error
            ? $"{metric.Value:G4} ± {Rounded(error, metric.Value ?? 0)}"
            : $"{metric.Value:G4}";

    /// <summary>Averages and weights are there only if the config has asked for them.</summary>
    private static bool IsHeadline(string metric) =>
        Headline.Contains(metric)
        || metric.StartsWith("mean_", StringComparison.Ordinal)
        || metric.StartsWith(ExtraSeries.NameOfMeanWeight(""), StringComparison.Ordinal);

    private static string Bursts(RunSummary summary, bool withGap) =>
        withGap && summary["burstGap"] is double gap
            ? $"{summary.Bursts:N0} (after a gap of {gap})"
            : $"{summary.Bursts:N0}";

    /// <summary>Two digits, with no exponent. What is left of rounding shows as 0.</summary>
    private static string Rounded(double error, double value)
    {
        double twoDigits = double.Parse($"{error:G2}");
        // A metric that is itself tiny has a tiny error that means something.
        return twoDigits < 1e-9 && twoDigits > 1e-6 * Math.Abs(value) && Math.Abs(value) > 1e-14
            ? $"{twoDigits:G2}"
            : $"{twoDigits:0.#########}";
    }

    private static string Settled(bool? settled) =>
        settled switch
        {
            true => "yes",
            false => "no",
            null => "cannot be told from fewer than 8 cycles",
        };
}
