using HrNetwork.Core.Compilation;
using HrNetwork.Core.Preparation;
using HrNetwork.Experiments.Runs;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Service.Jobs;

/// <summary>
/// What a job is to compute, which its folder holds, and the computing of it by the command line's own runners.
/// </summary>
internal sealed class JobWork(DataFolder folder, ServiceSettings settings, Runner runner, SweepRunner sweeps)
{
    /// <summary>What messages call a job's config, which has no file name.</summary>
    public const string ConfigName = "config";

    private const double BytesOfRow = 2000;

    /// <summary>
    /// The warning of an unstable step takes the edges, which a larger network is not made to build while its client
    /// waits.
    /// </summary>
    private const double MostBytesForWarning = 2e8;

    public static bool IsSweep(Config config) => config.Given["sweep"] is not null;

    /// <summary>Returns the memory that the job needs on one core.</summary>
    public static double Check(Config config, CancellationToken cancellation) =>
        IsSweep(config) ? CheckSweep(config, cancellation) : CheckRun(config);

    public Config ConfigOf(Job job) => StoredConfig.Read(ConfigName, folder.Of(job.Id));

    /// <summary>Goes on from whatever an earlier start has left in the job's folder.</summary>
    public JobEnding Run(Job job, Allotment allotment, CancellationToken cancellation) =>
        job.IsSweep ? RunSweep(job, allotment, cancellation) : RunOne(job, allotment, cancellation);

    private static double CheckSweep(Config config, CancellationToken cancellation)
    {
        var plan = new SweepPlan(config);
        KeyUses.Check(plan.Study.Command, config);
        SweepPoint[] points = plan.Check(cancellation: cancellation);
        return points.Max(plan.Study.MostBytes) + BytesOfRow * plan.Count;
    }

    private static double CheckRun(Config config)
    {
        PreparedRun run = RunPlan.Of(KeyUses.Check("run", config)).Run;
        if (run.EstimatedBytes < MostBytesForWarning && Stability.Warning(run) is string doubt)
            config.Inputs.Warnings.Add(doubt);
        return run.EstimatedBytes;
    }

    private static void FlushToDisk(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        file.Flush(flushToDisk: true);
    }

    private JobEnding RunSweep(Job job, Allotment allotment, CancellationToken cancellation)
    {
        var results = new SweepFolder(folder.Sweep(job.Id));
        var plan = new SweepPlan(FolderClaim.AsBegun(ConfigOf(job), results));
        var sweep = new Sweep(plan, plan.Check(cancellation: cancellation), results)
        {
            Threads = allotment.Threads,
            Share = allotment.Share,
            Progress = allotment.Progress,
            Saved = allotment.Saved,
            CheckpointSeconds = settings.CheckpointSeconds,
            // The page shows the table as it fills.
            TableSeconds = 1,
        };
        return JobEnding.Done(sweeps.Run(sweep, cancellation));
    }

    private JobEnding RunOne(Job job, Allotment allotment, CancellationToken cancellation)
    {
        var request = new RunRequest(RunPlan.Of(ConfigOf(job)), folder.Recording(job.Id), Existing.Resume)
        {
            Hardware = new Hardware(MostThreads: allotment.Threads) { Share = allotment.Share },
            CheckpointSeconds = settings.CheckpointSeconds,
            Progress = allotment.Progress,
            Saved = allotment.Saved,
        };
        RunOutcome outcome = runner.Run(request, cancellation);
        if (outcome.Summary is null)
            return JobEnding.Failed(outcome.Failure);

        // The queue is about to say "done", and must not outlive the recording in a power cut.
        FlushToDisk(request.Path);
        return JobEnding.Done(outcome.Summary, StartText.Of(request.Plan.Keys, request.Plan.Run.Network.Neurons));
    }
}
