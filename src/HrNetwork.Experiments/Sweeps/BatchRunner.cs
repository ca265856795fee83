using HrNetwork.Core.Compilation;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Stepping;
using HrNetwork.Experiments.Runs;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Recordings;
using HrNetwork.Formats.Sweeps;
using Microsoft.Extensions.Logging;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>
/// What a study has at hand to compute a batch of its points, in memory or through a recording. All workers share one.
/// </summary>
internal sealed class BatchRunner(Sweep sweep, BegunBatches begun, Runner runner, ILogger log)
{
    private readonly PointRecorder recorder = new(sweep, runner);
    private bool hasWarned;

    public Sweep Sweep => sweep;

    public BegunBatches Begun => begun;

    /// <summary>Each worker's share. The workers set it before they start.</summary>
    public Hardware Hardware { get; set; } = new();

    public CancellationToken Cancellation { get; set; }

    public RunPlan PlanOf(SweepPoint point, Dictionary<string, NetworkInput> generated)
    {
        RunPlan plan = sweep.Plan.PlanOf(point.Index, generated);
        if (!hasWarned && Stability.Warning(plan.Run) is string doubt)
        {
            hasWarned = true;
            log.Warn($"at some points, {doubt}");
        }

        return plan;
    }

    public T[] InMemory<T>(SweepPoint[] batch, Watch<T>[] watches, Action<double> progress) =>
        begun.CheckpointOf(batch).Run(watches, Hardware, progress, Cancellation);

    public PointResult Record(SweepPoint point, RunPlan plan, Action<double> progress, Action<Recording>? atEnd = null)
    {
        var request = new RunRequest(plan, sweep.Folder.DraftOf(point.Key), Existing.Resume)
        {
            Hardware = Hardware,
            CheckpointSeconds = sweep.CheckpointSeconds,
            Progress = progress,
            Saved = sweep.Saved,
        };
        return recorder.Record(point.Key, request, atEnd, Cancellation);
    }

    /// <summary>Deletes what was kept only to resume a point, once its result is safe.</summary>
    public void Forget(SweepPoint point)
    {
        begun.Forget(point.Key);
        if (sweep.Plan.Study.NeedsRecording(point))
            recorder.Forget(point.Key);
    }
}
