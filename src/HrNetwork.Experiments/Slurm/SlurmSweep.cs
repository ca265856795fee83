using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Sweeps;
using Microsoft.Extensions.Logging;

namespace HrNetwork.Experiments.Slurm;

/// <summary>
/// Hands the missing points of a sweep to Slurm, and collects what its tasks have left in the folder.
/// </summary>
internal sealed class SlurmSweep(SweepRunner runner, ILogger<SlurmSweep> log)
{
    /// <summary>About ten seconds. A task with less would spend its time being scheduled.</summary>
    private const double LeastWorkOfManyTasks = 4e9;

    private const int FewTasks = 8;

    // The longer a wait has lasted, the less often the controller is asked.
    private const double FirstPauseSeconds = 0.5;
    private const double LongestPauseSeconds = 30;
    private const double PauseGrowth = 1.05;

    /// <summary>For the user to submit. Null if every point is finished or in the queue.</summary>
    public string? Script(Sweep sweep, SlurmOptions options)
    {
        using FileLock claim = FolderClaim.Take(sweep.Folder, sweep.Plan, log.Warn);
        return Prepare(sweep, options, submitting: false)?.Text();
    }

    public SweepOutcome Run(Sweep sweep, SlurmOptions options, bool wait, CancellationToken cancellation)
    {
        using FileLock claim = FolderClaim.Take(sweep.Folder, sweep.Plan, log.Warn);

        // Two commands at once would each find the queue empty.
        using (FileLock.Own(Path.Combine(sweep.Folder.Root, ".submit.lock"), cancellation))
        {
            if (Prepare(sweep, options, submitting: true) is BatchScript script)
                Submit(script);
        }

        SweepOutcome outcome = sweep.Collect(Results(sweep), computed: 0, CancellationToken.None);
        if (!wait)
            return outcome;
        if (outcome.Pending > 0)
            WaitForTasks(sweep, cancellation);
        return sweep.Collect(Results(sweep), computed: 0, CancellationToken.None);
    }

    /// <summary>A task that Slurm has started again skips what it has already stored.</summary>
    public void RunTask(Sweep sweep, CancellationToken cancellation)
    {
        Dictionary<string, PointResult> results = Results(sweep);
        runner.Compute(sweep, sweep.Missing(results), results, afterSaving: () => { }, cancellation);
    }

    /// <summary>The batches are dealt out in turn, longest first, so that the tasks take about equally long.</summary>
    private static SweepPoint[][] SplitIntoTasks(SweepPoint[][] batches, SlurmOptions options)
    {
        int allowed = Math.Min(options.MostTasks, Cluster.MostTasks(options.Clusters));
        Require.That(allowed > 0, "This cluster allows no job arrays: its MaxArraySize is 0.");
        double worthwhile = Math.Max(FewTasks, batches.Sum(SweepPoint.WorkOf) / LeastWorkOfManyTasks);
        int count = (int)Math.Min(Math.Min(batches.Length, allowed), worthwhile);

        SweepPoint[] Share(int task) => [.. batches.Where((_, index) => index % count == task).SelectMany(own => own)];
        return [.. Enumerable.Range(0, count).Select(Share)];
    }

    private Dictionary<string, PointResult> Results(Sweep sweep) => sweep.Folder.Read(log.Warn);

    /// <summary>The job for the points that are neither finished nor in the queue, or null if there are none.</summary>
    private BatchScript? Prepare(Sweep sweep, SlurmOptions options, bool submitting)
    {
        // The queue is read first: a task that ends in between has then left its results.
        HashSet<string> queued = QueuedKeys(sweep.Folder, mustKnow: submitting);
        Dictionary<string, PointResult> results = Results(sweep);
        SweepPoint[] missing = [.. sweep.Missing(results).Where(point => !queued.Contains(point.Key))];
        if (queued.Count > 0)
            log.Tell($"Tasks for {Wording.Count(queued.Count, "run")} are still in the queue.");
        if (missing.Length == 0)
            return null;

        SweepPoint[][] batches = sweep.Plan.Study.Batches(missing, new BegunBatches(sweep, results), workers: 1);
        return SlurmJob.Prepare(sweep, SplitIntoTasks(batches, options), options);
    }

    private void Submit(BatchScript script)
    {
        SlurmJob job = script.Job;
        TaskPoint[][] tasks = job.Tasks();
        string runs = Wording.Count(tasks.Sum(task => task.Length), "run");
        try
        {
            (string number, string? cluster) = Cluster.Submit(script);
            job.Clusters = cluster ?? job.Clusters;
            string place = cluster is null ? "" : $" on {cluster}";
            log.Tell($"Submitted job {number}{place}: {runs} in {Wording.Count(tasks.Length, "task")}.");
        }
        catch (SubmissionRefusedException)
        {
            // The cause may be a cluster that does not exist, and that must not be asked for its queue from now on.
            job.Clusters = "";
            throw;
        }
    }

    private void WaitForTasks(Sweep sweep, CancellationToken cancellation)
    {
        double pause = FirstPauseSeconds;
        while (IsQueued(sweep.Folder))
        {
            Dictionary<string, PointResult> results = Results(sweep);
            int finished = sweep.Points.Count(point => results.ContainsKey(point.Key));
            sweep.Progress?.Invoke((double)finished / sweep.Points.Length);

            bool interrupted = cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause));
            if (interrupted)
            {
                throw new OperationCanceledException(
                    "Interrupted. The tasks stay in the queue, and the same command collects them.",
                    cancellation
                );
            }

            pause = Math.Min(LongestPauseSeconds, PauseGrowth * pause);
        }
    }

    /// <summary>The keys of the points whose tasks are waiting or running.</summary>
    private HashSet<string> QueuedKeys(SweepFolder folder, bool mustKnow)
    {
        SlurmJob[] jobs = SlurmJob.In(folder);
        try
        {
            ILookup<string, int> live = Cluster.Live(jobs).ToLookup(task => task.Job, task => task.Index);
            HashSet<string> keys = [];
            foreach (SlurmJob job in jobs.Where(job => live.Contains(job.Name)))
            {
                IEnumerable<TaskPoint[]> liveTasks = job.Tasks().Where((_, index) => live[job.Name].Contains(index));
                keys.UnionWith(liveTasks.SelectMany(points => points).Select(point => point.Key));
            }

            return keys;
        }
        catch (Exception problem) when (!mustKnow && problem is InvalidInputException or IOException)
        {
            log.Warn("Slurm's queue cannot be read from here, so this script may repeat tasks that are waiting in it.");
            return [];
        }
    }

    /// <summary>A controller that does not answer for a moment must not end a night's wait.</summary>
    private bool IsQueued(SweepFolder folder)
    {
        try
        {
            return Cluster.Live(SlurmJob.In(folder)).Count > 0;
        }
        catch (IOException problem)
        {
            log.Warn($"{problem.Message} Still waiting.");
            return true;
        }
    }
}
