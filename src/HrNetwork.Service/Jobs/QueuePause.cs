namespace HrNetwork.Service.Jobs;

/// <summary>Holds the queue while the machine is at fault, and finds out when it no longer is.</summary>
internal sealed partial class QueuePause(DiskReserve reserve, ILogger<QueuePause> log)
{
    private static readonly TimeSpan ShortestWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private readonly Lock turn = new();
    private TimeSpan firstWait = ShortestWait;
    private DateTime nextTry;

    /// <summary>Why no job starts, or null.</summary>
    public string? Cause { get; private set; }

    /// <summary>How long the scheduler may sleep if nothing wakes it.</summary>
    public TimeSpan UntilNextLook => Cause is null ? Timeout.InfiniteTimeSpan : ShortestWait;

    public void Begin(string cause)
    {
        lock (turn)
        {
            if (Cause is not null)
                return;

            // A job that needs more room than there is fills the disk each time, so each try comes later.
            Cause = cause;
            nextTry = DateTime.UtcNow + firstWait;
            firstWait = TimeSpan.FromTicks(Math.Min(2 * firstWait.Ticks, LongestWait.Ticks));
            LogPaused(cause);
        }
    }

    /// <summary>For when a job has ended well, or room has been made.</summary>
    public void ForgetFaults()
    {
        lock (turn)
        {
            firstWait = ShortestWait;
            nextTry = DateTime.UtcNow;
        }
    }

    /// <summary>Whether jobs may start. It ends the pause if the disk takes data again.</summary>
    public bool IsOver()
    {
        lock (turn)
        {
            if (Cause is null)
                return true;
            if (DateTime.UtcNow < nextTry)
                return false;

            Cause = reserve.Obstacle();
            if (Cause is null)
                LogResumed();
            return Cause is null;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The queue is paused: {Cause}")]
    private partial void LogPaused(string cause);

    [LoggerMessage(LogLevel.Information, "The queue goes on")]
    private partial void LogResumed();
}
