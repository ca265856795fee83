namespace HrNetwork.Formats.Files;

/// <summary>
/// A lock on an empty file, which the system drops when its holder ends, however it does. .NET takes it with flock on
/// Linux and macOS, and as a sharing mode on Windows. Where the file system has no locks, as on some NFS mounts, or the
/// file cannot be made, it is always granted: the work itself will then say what is wrong with the folder.
/// </summary>
internal sealed class FileLock(FileStream? held) : IDisposable
{
    private const int WindowsSharingViolation = unchecked((int)0x80070020);

    public static TimeSpan Pause { get; } = TimeSpan.FromSeconds(0.05);

    private static int WouldBlock => OperatingSystem.IsMacOS() ? 35 : 11;

    /// <summary>The lock that guards a file, by any of its links. Null if another has it.</summary>
    public static FileLock? TryBeside(string path)
    {
        var file = new FileInfo(path);
        FileSystemInfo target = file.LinkTarget is null
            ? file
            : file.ResolveLinkTarget(returnFinalTarget: true) ?? file;
        return TryOwn(Path.Combine(Path.GetDirectoryName(target.FullName) ?? "", $".{target.Name}.lock"));
    }

    /// <summary>For a lock that is never shared. Its file goes with it. Null if another has it.</summary>
    public static FileLock? TryOwn(string path) =>
        Try(path, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);

    public static FileLock Own(string path, CancellationToken cancellation)
    {
        while (true)
        {
            if (TryOwn(path) is FileLock taken)
                return taken;
            cancellation.WaitHandle.WaitOne(Pause);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Null while another has it alone.</summary>
    public static FileLock? TryShared(string path) => Try(path, FileAccess.Read, FileShare.ReadWrite, FileOptions.None);

    /// <summary>For a lock that is shared at other times. Null while another has it in any way.</summary>
    public static FileLock? TryAlone(string path) => Try(path, FileAccess.ReadWrite, FileShare.None, FileOptions.None);

    public void Dispose() => held?.Dispose();

    private static FileLock? Try(string path, FileAccess access, FileShare share, FileOptions options)
    {
        try
        {
            new FileInfo(path).Directory?.Create();
            return new FileLock(new FileStream(path, FileMode.OpenOrCreate, access, share, bufferSize: 0, options));
        }
        catch (IOException problem) when (problem.HResult == WouldBlock || problem.HResult == WindowsSharingViolation)
        {
            return null;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return new FileLock(held: null);
        }
    }
}
