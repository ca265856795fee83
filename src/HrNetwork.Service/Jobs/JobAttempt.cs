using Microsoft.Data.Sqlite;

namespace HrNetwork.Service.Jobs;

/// <summary>
/// Runs a job that has been started, and records what became of it: an end, or a return to the queue.
/// </summary>
internal sealed partial class JobAttempt(
    JobStore store,
    JobWork work,
    DiskReserve reserve,
    QueuePause pause,
    ILogger<JobAttempt> log
)
{
    /// <summary>It throws only if the database fails. The job's row then still says that it runs.</summary>
    /// <param name="active">The job.</param>
    /// <param name="allotment">What it may use.</param>
    public void Run(RunningJob active, Allotment allotment)
    {
        Job job = active.Job;
        LogStarted(job.Id, active.Threads);
        try
        {
            End(job, work.Run(job, allotment, active.Stop.Token));
            pause.ForgetFaults();
        }
        catch (OperationCanceledException) when (active.Stop.IsCancellationRequested)
        {
            // A stop in good order is not held against the job.
            store.Progressed(job.Id);
        }
        catch (OutOfMemoryException) when (job.Starts < Job.StartsOfSuspect)
        {
            // Others may have had the memory, so it gets one try alone.
            store.PutBack(job.Id, Job.StartsOfSuspect);
        }
        catch (Exception problem) when (problem is not SqliteException)
        {
            LogFault(problem, job.Id);
            Settle(job, problem);
        }
    }

    public void End(Job job, JobEnding ending)
    {
        if (store.TryEnd(job.Id, ending))
            LogEnded(job.Id, ending.Status);
    }

    private void Settle(Job job, Exception problem)
    {
        // The error does not always tell whose fault it is. A try at the disk then does.
        bool isOfFiles = problem is IOException or UnauthorizedAccessException;
        if ((MachineFault.Of(problem) ?? (isOfFiles ? reserve.Obstacle() : null)) is string fault)
        {
            pause.Begin(fault);
            store.PutBack(job.Id, starts: 0);
            return;
        }

        bool lacksMemory = problem is OutOfMemoryException;
        End(job, JobEnding.Failed(lacksMemory ? "There is not enough free memory for this job." : problem.Message));
    }

    [LoggerMessage(LogLevel.Information, "Job {Job} started, on up to {Threads} threads")]
    private partial void LogStarted(string job, int threads);

    [LoggerMessage(LogLevel.Information, "Job {Job} ended as {Status}")]
    private partial void LogEnded(string job, string status);

    [LoggerMessage(LogLevel.Error, "Job {Job} was stopped by a fault")]
    private partial void LogFault(Exception problem, string job);
}
