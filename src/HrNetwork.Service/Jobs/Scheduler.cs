using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;

namespace HrNetwork.Service.Jobs;

/// <summary>Starts the queued jobs in order, as many at once as there are cores and memory for.</summary>
internal sealed partial class Scheduler(
    JobStore store,
    JobAttempt attempt,
    DiskReserve reserve,
    QueuePause pause,
    ServiceSettings settings,
    IHostApplicationLifetime lifetime,
    ILogger<Scheduler> log
) : BackgroundService
{
    private readonly ConcurrentDictionary<string, RunningJob> running = [];

    /// <summary>Jobs that have stopped, but whose rows could not be told so.</summary>
    private readonly ConcurrentQueue<string> stranded = [];

    private readonly SemaphoreSlim changed = new(0);

    // The threads that each running job may use. The jobs follow it as others come and go.
    private volatile int share = 1;

    /// <summary>Why no job starts, or null.</summary>
    public string? Paused => pause.Cause;

    private double BytesInUse => running.Values.Sum(active => active.Bytes);

    public double ProgressOf(string id) => running.GetValueOrDefault(id)?.Progress ?? 0;

    /// <summary>Makes it look at the queue again.</summary>
    public void Wake() => changed.Release();

    /// <summary>Makes a paused queue try the disk at once.</summary>
    public void RoomWasMade()
    {
        pause.ForgetFaults();
        Wake();
    }

    /// <summary>Returns once the job has stopped. One that has already ended stays as it is.</summary>
    public async Task CancelAsync(string id)
    {
        store.TryEnd(id, JobEnding.Cancelled);
        if (running.TryGetValue(id, out RunningJob? active))
        {
            await active.Stop.CancelAsync();
            await active.Ended.Task;
        }
    }

    public override void Dispose()
    {
        changed.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // This comes before the host's own token, which waits until the web server has stopped.
        CancellationToken stopping = lifetime.ApplicationStopping;
        if (reserve.Obstacle() is string obstacle)
            pause.Begin(obstacle);

        try
        {
            while (!stopping.IsCancellationRequested)
            {
                if (pause.IsOver())
                    Look(stopping);
                share = settings.Cores / Math.Max(1, running.Count);
                await changed.WaitAsync(pause.UntilNextLook, stopping);
            }
        }
        catch (OperationCanceledException)
        {
            // The service is stopping.
        }

        await Task.WhenAll(running.Values.Select(active => active.Ended.Task));
    }

    private void Look(CancellationToken stopping)
    {
        try
        {
            while (stranded.TryPeek(out string? id))
            {
                store.PutBack(id, starts: 0);
                stranded.TryDequeue(out _);
            }

            StartWhatFits(stopping);
        }
        catch (SqliteException problem)
        {
            PauseFor(problem);
        }
    }

    private void PauseFor(SqliteException problem)
    {
        LogDatabaseFault(problem);
        pause.Begin(MachineFault.Of(problem) ?? problem.Message);
    }

    private void StartWhatFits(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested && store.Next() is Job job && HasRoomFor(job))
        {
            if (job.Starts >= Job.MostStarts)
                GiveUp(job);
            else
                Start(job, stopping);
        }
    }

    private bool HasRoomFor(Job job)
    {
        // A job that has gone back to the queue may still be winding up.
        if (Paused is not null || running.ContainsKey(job.Id))
            return false;
        if (running.IsEmpty)
            return true;
        bool anyMustBeAlone = job.Starts >= Job.StartsOfSuspect || running.Values.Any(active => active.Alone);
        return running.Count < settings.Cores && !anyMustBeAlone && BytesInUse + job.Bytes <= settings.MemoryBytes;
    }

    private void GiveUp(Job job)
    {
        string cause =
            $"The service died {job.Starts} times while this job ran, with no progress in between. "
            + "It may need more memory than the server has.";
        attempt.End(job, JobEnding.Failed(cause));
    }

    private void Start(Job job, CancellationToken stopping)
    {
        var active = new RunningJob(job, ThreadsFor(job), new CancellationTokenSource())
        {
            Alone = job.Starts >= Job.StartsOfSuspect,
        };

        // It is listed first, so that a cancellation finds either a queued row or a job to stop.
        running[job.Id] = active;
        bool started = false;
        try
        {
            started = store.TryStart(job.Id);
        }
        finally
        {
            if (!started)
                Release(active);
        }

        if (started)
            new Thread(() => Run(active, stopping)) { IsBackground = true, Name = "hrnet job" }.Start();
    }

    /// <summary>A sweep gets no more threads than the free memory has runs for.</summary>
    private int ThreadsFor(Job job) =>
        job.IsSweep
            ? (int)Math.Clamp((settings.MemoryBytes - BytesInUse) / job.Bytes, 1, settings.Cores)
            : settings.Cores;

    private void Run(RunningJob active, CancellationToken stopping)
    {
        var allotment = new Allotment(
            active.Threads,
            Share: () => share,
            Progress: fraction => active.Progress = fraction,
            Saved: () => ClearOfSuspicion(active)
        );
        try
        {
            using (stopping.Register(active.Stop.Cancel))
                attempt.Run(active, allotment);
        }
        catch (SqliteException problem)
        {
            stranded.Enqueue(active.Job.Id);
            PauseFor(problem);
        }
        finally
        {
            Release(active);
        }
    }

    private void Release(RunningJob active)
    {
        running.TryRemove(active.Job.Id, out _);
        active.Ended.SetResult();
        Wake();
    }

    private void ClearOfSuspicion(RunningJob active)
    {
        store.Progressed(active.Job.Id);
        active.Alone = false;
        Wake();
    }

    [LoggerMessage(LogLevel.Error, "The queue's database could not be used")]
    private partial void LogDatabaseFault(Exception problem);
}
