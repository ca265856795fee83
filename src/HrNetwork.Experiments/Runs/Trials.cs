using HrNetwork.Core.Integration;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Runs;

/// <summary>Runs a few experiments side by side for their summaries alone. Nothing is left on the disk.</summary>
internal sealed class Trials(Runner runner)
{
    /// <summary>A run with more data than this goes through a temporary recording.</summary>
    private const double MostDataBytes = 2e8;

    public PointResult[] Run(RunPlan[] plans, int? threads, Action<double> progress, CancellationToken cancellation)
    {
        RunSize[] sizes = [.. plans.Select(plan => RunSize.Of(plan.Experiment))];
        int cores = threads ?? Environment.ProcessorCount;
        double mostBytes = sizes.Max(size => size.StateBytes + Math.Min(size.DataBytes, MostDataBytes));
        int workers = RunSize.WorkersThatFit(mostBytes, wanted: Math.Min(cores, plans.Length));
        var hardware = new Hardware(MostThreads: cores / workers);

        var results = new PointResult[plans.Length];
        double[] workDone = new double[plans.Length];
        double allWork = sizes.Sum(size => size.Work);
        void RunOne(int index)
        {
            void Report(double fraction)
            {
                workDone[index] = fraction * sizes[index].Work;
                progress(workDone.Sum() / allWork);
            }

            results[index] =
                sizes[index].DataBytes > MostDataBytes
                    ? ThroughFile(plans[index], hardware, Report, cancellation)
                    : InMemory([plans[index].Experiment], hardware, Report, cancellation)[0];
        }

        IEnumerable<int> longestFirst = Enumerable.Range(0, plans.Length).OrderByDescending(index => sizes[index].Work);
        InParallel(longestFirst, workers, RunOne, cancellation);
        return results;
    }

    /// <summary>One run, or several that share their <see cref="Experiment.LaneKey"/>.</summary>
    public static PointResult[] InMemory(
        Experiment[] runs,
        Hardware hardware,
        Action<double> progress,
        CancellationToken cancellation,
        BatchCheckpoint? checkpoint = null,
        Action<Integrator>? atEnd = null
    )
    {
        // Without a recording, only a costly measure has any use for traces.
        if (runs.All(run => run.Analysis.Measures.Count == 0))
            runs = [.. runs.Select(run => run with { Traces = null })];
        RunInMemory[] data = [.. runs.Select(_ => new RunInMemory())];
        using var simulator = new Simulator(runs, data, hardware);
        IEnumerable<StateArray> observed = StateArray.OfEachRun(data.Select(own => own.State));
        return checkpoint?.Around(simulator, observed, progress, Compute) ?? Compute(progress);

        PointResult[] Compute(Action<double> report)
        {
            simulator.RunToEnd(cancellation, report);
            atEnd?.Invoke(simulator.Integrator);
            return [.. runs.Select(ResultOf)];
        }

        PointResult ResultOf(Experiment run, int lane)
        {
            if (simulator.Divergences[lane] is Divergence divergence)
                return PointResult.Diverged(divergence.Describe(run));
            var analysis = RunAnalysis.Of(run, data[lane], simulator.MeanVariance(lane), cancellation);
            return new PointResult(analysis.Summarize());
        }
    }

    /// <summary>
    /// Unlike Parallel.ForEach, it hands the items out one by one, and throws a worker's exception unwrapped.
    /// </summary>
    private static void InParallel(IEnumerable<int> items, int workers, Action<int> run, CancellationToken cancellation)
    {
        ValueTask RunItem(int item, CancellationToken _)
        {
            run(item);
            return ValueTask.CompletedTask;
        }

        var options = new ParallelOptions { MaxDegreeOfParallelism = workers, CancellationToken = cancellation };
        Parallel.ForEachAsync(items, options, RunItem).GetAwaiter().GetResult();
    }

    private PointResult ThroughFile(
        RunPlan plan,
        Hardware hardware,
        Action<double> progress,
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
