using HrNetwork.Core.Compilation;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Stepping;

/// <summary>
/// Spreads independent work over the lanes and the cores. No choice here changes a bit of any result.
/// </summary>
internal static class SideBySide
{
    /// <summary>A full vector of runs takes about as long as this share of its runs would, one after another.</summary>
    private const double LaneCost = 0.4;

    /// <summary>Takes each run to its end. One that diverges does no harm to the others.</summary>
    /// <param name="runs">Any.</param>
    /// <param name="watch">Makes the observers of a run, by its number, just before it begins.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public static T[] Run<T>(IReadOnlyList<PreparedRun> runs, Func<int, Watch<T>> watch, RunOptions options)
    {
        RunSize[] sizes = [.. runs.Select(RunSize.Of)];
        int[][] batches = Batches(
            [.. Enumerable.Range(0, runs.Count)],
            run => runs[run].LaneKey,
            run => sizes[run],
            options.Threads ?? Environment.ProcessorCount
        );
        double BytesOf(int[] batch) => batch.Sum(run => sizes[run].StateBytes + sizes[run].DataBytes);
        T[][] ofBatches = Map(
            batches,
            batch => sizes[batch[0]].Work,
            batches.Select(BytesOf).DefaultIfEmpty().Max(),
            (batch, own) =>
                Simulator.Run(
                    Array.ConvertAll(batch, watch.Invoke),
                    new Hardware(MostThreads: own.Threads),
                    own.Progress,
                    own.Cancellation
                ),
            options
        );
        var results = new T[runs.Count];
        foreach ((int run, T result) in batches.Zip(ofBatches).SelectMany(batch => batch.First.Zip(batch.Second)))
            results[run] = result;
        return results;
    }

    /// <summary>Groups runs that can share a kernel, where that is faster. The longest batches come first.</summary>
    /// <param name="runs">Stand for the runs.</param>
    /// <param name="keyOf">Null for one that must be alone.</param>
    /// <param name="sizeOf">What it costs.</param>
    /// <param name="workers">How many batches run at a time.</param>
    public static T[][] Batches<T>(T[] runs, Func<T, string?> keyOf, Func<T, RunSize> sizeOf, int workers)
    {
        IEnumerable<T[]> alike = runs.GroupBy(run => sizeOf(run).SuitsLanes ? keyOf(run) : null)
            .SelectMany(group => group.Chunk(group.Key is null ? 1 : sizeOf(group.First()).Lanes));
        ILookup<bool, T[]> byFullness = alike.ToLookup(batch =>
            batch.Length > Math.Max(1, LaneCost * sizeOf(batch[0]).Lanes)
        );
        T[][] shared = [.. byFullness[true]];

        // With more cores than batches, lanes would leave most of them idle.
        int lanes = shared.Select(batch => sizeOf(batch[0]).Lanes).DefaultIfEmpty().Max();
        double timeInLanes = Math.Ceiling((double)shared.Length / workers) * LaneCost * lanes;
        double timeAlone = Math.Ceiling((double)shared.Sum(batch => batch.Length) / workers);
        IEnumerable<T[]> batches =
            timeInLanes <= timeAlone
                ? shared.Concat(byFullness[false].SelectMany(batch => batch.Chunk(1)))
                : runs.Chunk(1);
        return [.. batches.OrderByDescending(batch => batch.Length * sizeOf(batch[0]).Work)];
    }

    /// <summary>Does the jobs in their order, as many at a time as fit. A failure is thrown as it is.</summary>
    /// <param name="jobs">Any.</param>
    /// <param name="workOf">A job's weight in the progress.</param>
    /// <param name="bytesEach">The memory that one takes.</param>
    /// <param name="work">Does one, with its share of the threads.</param>
    /// <param name="options">For all of them.</param>
    public static TResult[] Map<TJob, TResult>(
        TJob[] jobs,
        Func<TJob, double> workOf,
        double bytesEach,
        Func<TJob, RunOptions, TResult> work,
        RunOptions options
    )
    {
        int cores = options.Threads ?? Environment.ProcessorCount;
        Require.Positive("threads", cores);
        int workers = RunSize.WorkersThatFit(bytesEach, wanted: Math.Clamp(jobs.Length, 1, cores));
        var results = new TResult[jobs.Length];
        double allWork = jobs.Sum(workOf);
        double done = 0;
        var tally = new Lock();

        ValueTask Do(int index, CancellationToken cancellation)
        {
            double reported = 0;
            void Report(double fraction)
            {
                // A small network reports at every sample, which is too often to take a lock.
                if (fraction < reported + 1e-3 && fraction < 1)
                    return;
                lock (tally)
                {
                    done += (fraction - reported) * workOf(jobs[index]);
                    options.Progress?.Invoke(Math.Min(1, done / allWork));
                }

                reported = fraction;
            }

            results[index] = work(
                jobs[index],
                new()
                {
                    Threads = cores / workers,
                    Progress = Report,
                    Cancellation = cancellation,
                }
            );
            Report(1);
            return ValueTask.CompletedTask;
        }

        // Unlike Parallel.For, it hands the jobs out one by one, and stops the others when one fails.
        options.Report(0);
        var limits = new ParallelOptions { MaxDegreeOfParallelism = workers, CancellationToken = options.Cancellation };
        Parallel.ForAsync(0, jobs.Length, limits, Do).GetAwaiter().GetResult();
        return results;
    }
}
