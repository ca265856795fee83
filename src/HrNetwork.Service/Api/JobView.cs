using System.Text.Json;
using HrNetwork.Service.Jobs;

namespace HrNetwork.Service.Api;

/// <summary>A job as the API shows it. The results are null until it is done.</summary>
internal sealed record JobView(
    string Id,
    string Name,
    string Kind,
    string Status,
    double Progress,
    DateTimeOffset Created,
    string[] Warnings
)
{
    public string? Error { get; init; }

    /// <summary>For a queued job, the fault of the machine that keeps it waiting.</summary>
    public string? Paused { get; init; }

    public long? Spikes { get; init; }

    public long? Bursts { get; init; }

    public string? Verdict { get; init; }

    public Dictionary<string, double?>? Metrics { get; init; }

    /// <summary>The standard errors of the metrics that are averages over time.</summary>
    public Dictionary<string, double>? Errors { get; init; }

    /// <summary>Whether the metrics had stopped drifting. Null where the run is too short to tell.</summary>
    public bool? Settled { get; init; }

    /// <summary>If they had not, what drifts and which transient to try.</summary>
    public string? Drift { get; init; }

    /// <summary>Says so if the order was already there at a start that the config chose.</summary>
    public string? OrderAtStart { get; init; }

    /// <summary>Where the neurons began, in words.</summary>
    public string? Start { get; init; }

    /// <summary>Says so if many peaks stay below the spike threshold.</summary>
    public string? MissedPeaks { get; init; }

    /// <summary>Says so if only some of the neurons fire.</summary>
    public string? Silence { get; init; }

    /// <summary>Why metrics are null.</summary>
    public Dictionary<string, string>? Reasons { get; init; }

    /// <summary>A sweep's runs by their status.</summary>
    public Dictionary<string, int>? Runs { get; init; }

    public static JobView Of(Job job, Scheduler scheduler)
    {
        // The stored result has the names of the properties above, and the row gives the rest.
        JobView results = JsonSerializer.Deserialize<JobView>(job.Result ?? "{}", JsonSerializerOptions.Web)
            ?? throw new JsonException($"The result of job {job.Id} is null.");
        return results with
        {
            Id = job.Id,
            Name = job.Name,
            Kind = Job.KindOf(job.IsSweep),
            Status = job.Status,
            Progress = job.Status == JobStatus.Done ? 1 : scheduler.ProgressOf(job.Id),
            Paused = job.Status == JobStatus.Queued ? scheduler.Paused : null,
            Created = job.Created,
            Warnings = job.Warnings,
        };
    }
}
