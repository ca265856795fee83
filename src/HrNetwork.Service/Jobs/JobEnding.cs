using HrNetwork.Core.Synchrony;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Service.Jobs;

/// <summary>How a job ended.</summary>
/// <param name="Status">One that is not active.</param>
/// <param name="Result">Its summary, or why it failed, under the names that the API's view of a job has.</param>
internal sealed record JobEnding(string Status, JsonObject? Result)
{
    public static JobEnding Cancelled => new(JobStatus.Cancelled, Result: null);

    public static JobEnding Failed(string? cause) => new(JobStatus.Failed, new JsonObject { ["error"] = cause });

    public static JobEnding Done(RunSummary summary, string start) =>
        new(JobStatus.Done, new JsonObject { ["start"] = start }.Add(summary));

    public static JobEnding Done(SweepOutcome outcome)
    {
        var runs = new JsonObject
        {
            ["done"] = outcome.Done,
            ["diverged"] = outcome.Diverged,
            ["unsettled"] = outcome.Unsettled,
        };
        return new JobEnding(JobStatus.Done, new JsonObject { ["runs"] = runs });
    }
}
