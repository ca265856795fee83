using HrNetwork.Formats.Configs;
using HrNetwork.Service.Jobs;

namespace HrNetwork.Service.Client;

/// <summary>A job as a server has described it.</summary>
/// <param name="Answer">All that the server said. A newer one may say more than this version knows.</param>
internal sealed record RemoteJob(JsonObject Answer)
{
    private static readonly string[] Headline = ["status", "verdict", "settled", "spikes", "bursts", "runs"];

    public string Id => Answer["id"].Text();

    public bool IsSweep => Answer["kind"].Text() == Job.SweepKind;

    public double Progress => Answer["progress"].Number();

    public bool IsActive => JobStatus.IsActive(Status);

    public bool IsDone => Status == JobStatus.Done;

    /// <summary>Why it failed, or that it was cancelled. Null for any other job.</summary>
    public string? Failure
    {
        get
        {
            if (Status is not (JobStatus.Failed or JobStatus.Cancelled))
                return null;
            return Answer["error"]?.ToString() ?? "The job was cancelled.";
        }
    }

    public string? Paused => Answer["paused"]?.Text();

    public string? Drift => Answer["drift"]?.Text();

    public string? OrderAtStart => Answer["orderAtStart"]?.Text();

    public string? MissedPeaks => Answer["missedPeaks"]?.Text();

    private string Status => Answer["status"].Text();

    /// <summary>What it has of the headline results, and then its metrics.</summary>
    public JsonObject Results()
    {
        var results = new JsonObject();
        foreach ((string key, JsonNode? value) in Answer)
        {
            if (value is not null && Headline.Contains(key))
                results.Add(key, value.DeepClone());
        }

        foreach ((string metric, JsonNode? value) in Answer["metrics"] as JsonObject ?? [])
            results.Add(metric, value?.DeepClone());
        return results;
    }
}
