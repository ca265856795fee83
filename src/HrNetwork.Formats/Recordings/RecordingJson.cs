using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Formats.Recordings;

/// <summary>A recording and a summary of it, as hrnet run, info and analyze give them with --json.</summary>
internal static class RecordingJson
{
    public static JsonObject Of(Recording recording, RunSummary summary)
    {
        var report = new JsonObject
        {
            ["neurons"] = recording.Neurons,
            ["edges"] = recording.Header.Network.Edges,
            ["directed"] = recording.Header.Network.Directed,
            ["steps"] = recording.Data.Steps,
            ["complete"] = recording.Complete,
            ["problem"] = recording.Warning,
            ["start"] = recording.Start,
        };
        report.Add(summary);
        if (recording.Inputs.Labels.CommunityNames is string[] names)
            report["communityNames"] = Json.Array(names);
        report["program"] = recording.Header.Program;
        report["config"] = recording.Config.Json.DeepClone();
        return report;
    }

    /// <summary>Of a run that has just ended.</summary>
    public static JsonObject Of(string path)
    {
        using var recording = Recording.Open(path);
        JsonObject report = Of(recording, recording.Summary);
        report["recording"] = path;
        return report;
    }
}
