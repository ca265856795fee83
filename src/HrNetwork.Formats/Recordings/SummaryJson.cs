using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Formats.Recordings;

/// <summary>A run's summary as it stands in a footer, in a sweep's results and in the output of --json.</summary>
internal static class SummaryJson
{
    public static JsonObject Add(this JsonObject keys, RunSummary summary)
    {
        (keys["spikes"], keys["bursts"], keys["verdict"]) = (summary.Spikes, summary.Bursts, summary.Verdict);
        keys["metrics"] = Json.Object(summary.Metrics.Select(metric => (metric.Name, (JsonNode?)metric.Value)));
        keys["reasons"] = Json.Object(summary.Metrics.Where(metric => metric.Value is null).Select(metric => (metric.Name, (JsonNode?)metric.Reason)));
        return keys;
    }

    /// <summary>The texts are interned, since a sweep repeats them for up to a million points.</summary>
    public static RunSummary Read(JsonNode keys) => new(
        keys["spikes"].Whole(),
        keys["bursts"].Whole(),
        [.. keys["metrics"]!.AsObject().Select(entry => entry.Value is null
            ? Metric.Undefined(string.Intern(entry.Key), string.Intern(keys["reasons"]![entry.Key].Text()))
                : Metric.Of(string.Intern(entry.Key), entry.Value.Number()))],
        keys["verdict"]?.Text());
}
