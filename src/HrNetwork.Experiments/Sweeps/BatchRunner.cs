using HrNetwork.Core.Integration;
using HrNetwork.Core.Simulations;
using HrNetwork.Experiments.Basins;
using HrNetwork.Experiments.Runs;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Recordings;
using HrNetwork.Formats.Sweeps;
using Microsoft.Extensions.Logging;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>Computes a batch of a sweep's points, in memory or through a recording. All workers share one.</summary>
internal sealed class BatchRunner(Sweep sweep, BegunBatches begun, Runner runner, ILogger log)
{
    private readonly PointRecorder recorder = new(sweep, runner);
    private readonly Lazy<ILookup<int, SweepPoint>> chains = new(() =>
        sweep.Points.ToLookup(point => Chains.Of(sweep.Plan, point))
    );

    private bool hasWarned;

    public BegunBatches Begun => begun;

    /// <summary>The results are in the order of the batch. Those of a chain come one by one.</summary>
    public IEnumerable<PointResult> Run(
        SweepPoint[] batch,
        Hardware hardware,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        if (sweep.Plan.Keys.Continue is not null)
        {
            SweepPoint[] chain = [.. chains.Value[Chains.Of(sweep.Plan, batch[0])]];
            return new ChainRunner(sweep, this, hardware, cancellation).Run(chain, batch, progress);
        }

        Dictionary<string, NetworkInput> generated = [];
        RunPlan[] plans = [.. batch.Select(point => sweep.Plan.PlanOf(point.Index, generated))];
        Experiment[] runs = [.. plans.Select(plan => plan.Experiment)];
        WarnOnceIfUnstable(runs);

        if (sweep.Plan.Keys.Basins)
            return BasinRuns.WithSignatures(runs, hardware, progress, cancellation, begun.CheckpointOf(batch));
        if (!Batches.NeedsRecording(sweep.Plan, batch[0]))
            return Trials.InMemory(runs, hardware, progress, cancellation, begun.CheckpointOf(batch));

        // A point that is recorded is alone in its batch.
        return [Record(batch[0].Key, plans[0], hardware, progress, cancellation)];
    }

    public PointResult Record(
        string key,
        RunPlan plan,
        Hardware hardware,
        Action<double> progress,
        CancellationToken cancellation,
        Action<Recording>? atEnd = null
    )
    {
        var request = new RunRequest(plan, sweep.Folder.DraftOf(key), Existing.Resume)
        {
            Hardware = hardware,
            CheckpointSeconds = sweep.CheckpointSeconds,
            Progress = progress,
            Saved = sweep.Saved,
        };
        return recorder.Record(key, request, atEnd, cancellation);
    }

    /// <summary>Deletes what was kept only to resume a point, once its result is safe.</summary>
    public void Forget(SweepPoint point)
    {
        begun.Forget(point.Key);
        if (Batches.NeedsRecording(sweep.Plan, point))
            recorder.Forget(point.Key);
    }

    public void WarnOnceIfUnstable(Experiment[] runs)
    {
        if (hasWarned)
            return;
        string? doubt = runs.Select(Stability.Warning).FirstOrDefault(warning => warning is not null);
        if (doubt is null)
            return;

        hasWarned = true;
        log.Warn($"at some points, {doubt}");
    }
}
