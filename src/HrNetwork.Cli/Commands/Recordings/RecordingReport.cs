using HrNetwork.Cli.Hosting;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Cli.Commands.Recordings;

/// <summary>What hrnet info and hrnet analyze print: a recording, and a summary of it.</summary>
internal static class RecordingReport
{
    public static void Print(Recording recording, RunSummary summary, Terminal terminal, bool json)
    {
        terminal.Warn(summary.MissedPeaks);
        terminal.Warn(summary.Drift);
        if (json)
            terminal.Print(RecordingJson.Of(recording, summary));
        else
            terminal.Print(Rows(recording, summary));
    }

    private static string[][] Rows(Recording recording, RunSummary summary)
    {
        RecordedNetwork network = recording.Header.Network;
        string time = $"0 to {recording.End} in {recording.Data.Steps:N0} steps of {recording.Time.Dt}";
        if (!recording.Complete)
            time += $", incomplete (of {recording.Time.Duration})";
        string[] communityNames = recording.Inputs.Labels.CommunityNames ?? [];
        return
        [
            SummaryText.Network(network.Kind, recording.Neurons, network.Edges, network.Directed),
            ["time", time],
            .. SummaryText
                .Rows(summary, recording.Start, everything: true)
                .Select(row => WithCommunity(row, communityNames)),
        ];
    }

    /// <summary>The metric of one community has its number, so its name is added to the value.</summary>
    private static string[] WithCommunity(string[] row, string[] names)
    {
        const string Metric = "communityOrder";
        string number = row[0].StartsWith(Metric, StringComparison.Ordinal) ? row[0][Metric.Length..] : "";
        if (int.TryParse(number, out int community) && names.ElementAtOrDefault(community) is string name)
            return [row[0], $"{row[1]} (community {Wording.Quote(name)})"];
        return row;
    }
}
