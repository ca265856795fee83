using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Preparation;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>
/// The threads that compute a sweep's points, each taking the next batch from one queue. If one fails, all stop.
/// </summary>
internal sealed class SweepWorkers : IDisposable
{
    /// <summary>How long a worker waits when other work has its core, before it looks again.</summary>
    private static readonly TimeSpan IdlePause = TimeSpan.FromSeconds(0.1);

    private readonly Sweep sweep;
    private readonly BatchRunner runner;
    private readonly CancellationTokenSource stop;
    private readonly ConcurrentQueue<SweepPoint[]> waiting;
    private readonly ConcurrentQueue<FinishedPoint> finished = [];
    private readonly WorkTally tally;
    private Task running = Task.CompletedTask;

    public SweepWorkers(Sweep sweep, SweepPoint[] points, BatchRunner runner, CancellationToken cancellation)
    {
        this.sweep = sweep;
        this.runner = runner;
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        waiting = new(sweep.Plan.Study.Batches(points, runner.Begun, Threads));

        double mostBytes = points.Max(sweep.Plan.Study.MostBytes);
        int workers = RunSize.WorkersThatFit(mostBytes, wanted: Math.Min(Threads, waiting.Count));
        tally = new WorkTally(new double[workers], SweepPoint.WorkOf(points), SweepPoint.WorkOf(sweep.Points));
    }

    /// <summary>The fraction of the whole sweep that is done, with what was there before.</summary>
    public double Progress => Math.Clamp(1 - (tally.Missing - tally.DoneBy.Sum()) / tally.Whole, 0, 1);

    public bool RanEveryBatch => running.IsCompletedSuccessfully && waiting.IsEmpty;

    private int Threads => sweep.Threads ?? Environment.ProcessorCount;

    public void Start()
    {
        // Threads that are left over go to the workers' own simulations.
        int workers = tally.DoneBy.Length;
        runner.Cancellation = stop.Token;
        runner.Hardware = new Hardware(MostThreads: Threads / workers) { Share = () => sweep.Share() / workers };
        Task StartWorker(int worker) => OwnThread.Start(() => Work(worker), stop.Token);
        running = Task.WhenAll(Enumerable.Range(0, workers).Select(StartWorker));
    }

    /// <summary>Whether all of them ended in that time, in whatever way.</summary>
    public bool WaitForEnd(TimeSpan timeout) => Task.WaitAny([running], timeout) == 0;

    /// <summary>Takes only what is there now, so that fast workers cannot keep the caller here.</summary>
    public List<FinishedPoint> TakeFinished()
    {
        int count = finished.Count;
        List<FinishedPoint> taken = [];
        while (taken.Count < count && finished.TryDequeue(out FinishedPoint point))
            taken.Add(point);
        return taken;
    }

    /// <summary>Returns once all of them have ended.</summary>
    public void Stop()
    {
        stop.Cancel();
        WaitForEnd(Timeout.InfiniteTimeSpan);
    }

    /// <summary>Throws what a worker threw, but not the cancellations that this caused in the others.</summary>
    public void ThrowIfFailed()
    {
        IEnumerable<Exception> problems = running.Exception?.InnerExceptions ?? [];
        if (problems.FirstOrDefault(problem => problem is not OperationCanceledException) is Exception failure)
            ExceptionDispatchInfo.Throw(failure);
    }

    public void Dispose() => stop.Dispose();

    private void Work(int worker)
    {
        try
        {
            while (!stop.IsCancellationRequested && !waiting.IsEmpty)
            {
                bool hasCore = worker < Math.Max(1, sweep.Share());
                if (!hasCore)
                    stop.Token.WaitHandle.WaitOne(IdlePause);
                else if (waiting.TryDequeue(out SweepPoint[]? batch))
                    Compute(worker, batch);
            }
        }
        catch
        {
            stop.Cancel();
            throw;
        }
    }

    private void Compute(int worker, SweepPoint[] batch)
    {
        double doneBefore = tally.DoneBy[worker];
        double work = SweepPoint.WorkOf(batch);
        void Report(double fraction) => tally.DoneBy[worker] = doneBefore + fraction * work;

        IEnumerable<PointResult> results = sweep.Plan.Study.Run(batch, runner, Report);
        foreach ((SweepPoint point, PointResult result) in batch.Zip(results))
            finished.Enqueue(new FinishedPoint(point, result));
        Report(1);
    }

    /// <summary>Amounts of <see cref="RunSize.Work"/>.</summary>
    /// <param name="DoneBy">What each worker has done. Only that worker writes its entry.</param>
    /// <param name="Missing">What was missing at the start.</param>
    /// <param name="Whole">That of the whole sweep.</param>
    private sealed record WorkTally(double[] DoneBy, double Missing, double Whole);
}
