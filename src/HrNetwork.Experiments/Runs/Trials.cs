using HrNetwork.Core.Compilation;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Runs;

/// <summary>Runs a few experiments side by side for their summaries alone. Nothing is left on the disk.</summary>
internal sealed class Trials(Runner runner)
{
    /// <summary>A run with more data than this goes through a temporary recording.</summary>
    private const double MostDataBytes = 2e8;

    public PointResult[] Run(RunPlan[] plans, RunOptions options)
    {
        RunSize[] sizes = [.. plans.Select(plan => RunSize.Of(plan.Run))];
        PointResult RunOne(int index, RunOptions own)
        {
            var hardware = new Hardware(MostThreads: own.Threads);
            return sizes[index].DataBytes > MostDataBytes
                ? ThroughFile(plans[index], hardware, own.Progress, own.Cancellation)
                : Simulator.Run(
                    [Measured(plans[index].Run, own.Cancellation)],
                    hardware,
                    own.Progress,
                    own.Cancellation
                )[0];
        }

        int[] longestFirst = [.. Enumerable.Range(0, plans.Length).OrderByDescending(index => sizes[index].Work)];
        double mostBytes = sizes.Max(size => size.StateBytes + Math.Min(size.DataBytes, MostDataBytes));
        PointResult[] results = SideBySide.Map(longestFirst, index => sizes[index].Work, mostBytes, RunOne, options);
        Array.Sort(longestFirst, results);
        return results;
    }

    /// <summary>A run in memory, for its summary.</summary>
    public static Watch<PointResult> Measured(PreparedRun run, CancellationToken cancellation)
    {
        // Without a recording, only a costly measure has any use for traces.
        if (run is { Recipe.Traces: not null, Analysis.Measures.Count: 0 })
            run = run.With(run.Recipe with { Traces = null });
        return MeasuredRun
            .Watch(run, cancellation)
            .Then((measured, ended) => new PointResult(measured.Summary, ended.Failure));
    }

    private PointResult ThroughFile(
        RunPlan plan,
        Hardware hardware,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("hrnet-");
        try
        {
            var request = new RunRequest(plan, Path.Combine(folder.FullName, "run.msgpack"), Existing.Refuse)
            {
                Hardware = hardware,
                Progress = progress,
                CheckpointSeconds = double.PositiveInfinity,
            };
            return runner.Run(request, cancellation).ToPointResult();
        }
        catch (OperationCanceledException)
        {
            // The runner's message would offer to resume a file that is about to go.
            throw new OperationCanceledException(cancellation);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
