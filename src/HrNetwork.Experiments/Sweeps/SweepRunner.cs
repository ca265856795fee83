using HrNetwork.Experiments.Runs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Sweeps;
using Microsoft.Extensions.Logging;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>
/// Computes the points of a sweep that its folder lacks. When cancelled it saves what is finished or begun before it
/// throws.
/// </summary>
internal sealed class SweepRunner(Runner runner, ILogger<SweepRunner> log)
{
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(0.5);

    public SweepOutcome Run(Sweep sweep, CancellationToken cancellation)
    {
        using FileLock claim = FolderClaim.Take(sweep.Folder, sweep.Plan, log.Warn);
        Dictionary<string, PointResult> results = sweep.Folder.Read(log.Warn);
        SweepPoint[] missing = sweep.Missing(results);
        int all = sweep.Points.Length;
        if (missing.Length > 0 && missing.Length < all)
            log.Tell($"{all - missing.Length:N0} of {all:N0} runs are already in {sweep.Folder.Root}.");

        try
        {
            var table = new InterimTable(sweep, results);
            if (missing.Length > 0)
                table.WriteIfDue();
            Compute(sweep, missing, results, table.WriteIfDue, cancellation);
        }
        catch (OperationCanceledException)
        {
            int pending = sweep.Collect(results, computed: 0, CancellationToken.None).Pending;
            throw new OperationCanceledException(
                $"Interrupted with {pending:N0} of {all:N0} runs to go. The same command continues.",
                cancellation
            );
        }

        return sweep.Collect(results, computed: missing.Length, cancellation);
    }

    /// <summary>Computes these points, and stores them in a part of the folder and in the results.</summary>
    public void Compute(
        Sweep sweep,
        SweepPoint[] points,
        Dictionary<string, PointResult> results,
        Action afterSaving,
        CancellationToken cancellation
    )
    {
        var batches = new BatchRunner(sweep, new BegunBatches(sweep, results), runner, log);
        if (points.Length == 0)
            return;

        using var workers = new SweepWorkers(sweep, points, batches, cancellation);
        try
        {
            workers.Start();
            StoreAsTheyFinish(sweep, workers, new PointStore(sweep.Folder, results, batches.Forget), afterSaving);
        }
        finally
        {
            workers.Stop();
        }

        workers.ThrowIfFailed();
        if (!workers.RanEveryBatch || !points.All(point => results.ContainsKey(point.Key)))
            throw new OperationCanceledException(cancellation);
    }

    /// <summary>The caller's thread does all the writing, so that a slow disk never holds up a worker.</summary>
    private static void StoreAsTheyFinish(Sweep sweep, SweepWorkers workers, PointStore store, Action afterSaving)
    {
        sweep.Progress?.Invoke(workers.Progress);
        bool ended = false;
        while (!ended)
        {
            ended = workers.WaitForEnd(SaveEvery);
            List<FinishedPoint> finished = workers.TakeFinished();
            store.Save(finished);
            sweep.Progress?.Invoke(workers.Progress);
            if (finished.Count > 0 && !ended)
            {
                sweep.Saved?.Invoke();
                afterSaving();
            }
        }
    }
}
