using HrNetwork.Core.Synchrony;
using HrNetwork.Core.Uncertainty;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Formats.Recordings;

/// <summary>A run's summary as it stands in a footer, in a sweep's results and in the output of --json.</summary>
internal static class SummaryJson
{
    public static JsonObject Add(this JsonObject keys, RunSummary summary)
    {
        keys["spikes"] = summary.Spikes;
        keys["bursts"] = summary.Bursts;
        keys["verdict"] = summary.Verdict;
        keys["settled"] = summary.Settled;
        keys["drift"] = summary.Drift;
        keys["orderAtStart"] = summary.OrderAtStart;
        if (summary.Silence is not null)
            keys["silence"] = summary.Silence;
        if (summary.MissedPeaks is not null)
            keys["missedPeaks"] = summary.MissedPeaks;
        keys["metrics"] = Json.Object(summary.Metrics.Select(metric => (metric.Name, (JsonNode?)metric.Value)));
        keys["errors"] = Where(summary, metric => metric.Error);
        keys["reasons"] = Where(summary, metric => metric.Reason);
        return keys;
    }

    /// <summary>What some of the metrics have, by their names.</summary>
    public static JsonObject Where(RunSummary summary, Func<Metric, JsonNode?> part)
    {
        var found = new JsonObject();
        foreach (Metric metric in summary.Metrics)
        {
            if (part(metric) is JsonNode value)
                found.Add(metric.Name, value);
        }

        return found;
    }

    public static RunSummary Read(JsonNode keys)
    {
        Metric[] metrics = [.. keys["metrics"].Entries().Select(entry => ReadMetric(keys, entry.Key, entry.Value))];
        return new RunSummary(keys["spikes"].Whole(), keys["bursts"].Whole(), metrics, keys["verdict"]?.Text())
        {
            Settled = keys["settled"]?.Flag(),
            Drift = keys["drift"]?.Text(),
            OrderAtStart = keys["orderAtStart"]?.Text(),
            Silence = keys["silence"]?.Text(),
            MissedPeaks = keys["missedPeaks"]?.Text(),
        };
    }

    /// <summary>The texts are interned, since a sweep repeats them for up to a million points.</summary>
    private static Metric ReadMetric(JsonNode keys, string name, JsonNode? value)
    {
        name = string.Intern(name);
        if (value is null)
            return Metric.Undefined(name, string.Intern(keys["reasons"].Entries()[name].Text()));
        var metric = Metric.Of(name, new Average(value.Number(), null));
        return metric with { Error = keys["errors"]?[name]?.Number() };
    }
}
