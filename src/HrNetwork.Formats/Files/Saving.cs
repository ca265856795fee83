namespace HrNetwork.Formats.Files;

/// <summary>
/// Marks the time in which work is being written to the disk, which a program that is told to stop lets pass.
/// </summary>
internal sealed class Saving : IDisposable
{
    private static int open;

    public Saving() => Interlocked.Increment(ref open);

    public static bool IsGoingOn => Volatile.Read(ref open) > 0;

    public void Dispose() => Interlocked.Decrement(ref open);
}
