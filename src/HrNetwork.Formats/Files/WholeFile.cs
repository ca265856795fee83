using System.Text;

namespace HrNetwork.Formats.Files;

/// <summary>Writes a file so that readers, on NFS too, find either the old one or all of the new one.</summary>
internal static class WholeFile
{
    /// <param name="path">The file. Its folder is made if it is missing.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="durable">Whether to wait until the content is on the disk.</param>
    public static void Write(string path, Action<Stream> write, bool durable = false)
    {
        string full = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(full)
            ?? throw new IOException($"{path} cannot be written: it is a folder.");
        string? draft = IsLinkOrDevice(full) ? null : Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        using var saving = new Saving();
        try
        {
            Directory.CreateDirectory(folder);
            WriteInPlace(draft ?? full, write, durable);
            if (draft is not null)
                Rename(draft, full);
        }
        catch (Exception problem) when (IsWriteFailure(problem))
        {
            throw Failure(path, problem);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    public static void Write(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)), durable: true);

    /// <summary>Windows refuses to replace a file while someone reads it, which seldom lasts.</summary>
    public static void Rename(string draft, string path)
    {
        for (int triesLeft = OperatingSystem.IsWindows() ? 100 : 0; ; triesLeft--)
        {
            try
            {
                File.Move(draft, path, overwrite: true);
                return;
            }
            catch (Exception problem) when (triesLeft > 0 && IsWriteFailure(problem))
            {
                Thread.Sleep(FileLock.Pause);
            }
        }
    }

    public static bool IsWriteFailure(Exception problem) =>
        problem is IOException or UnauthorizedAccessException || IsSizeLimit(problem);

    public static IOException Failure(string path, Exception problem)
    {
        string cause = problem switch
        {
            UnauthorizedAccessException => "permission denied",
            ArgumentOutOfRangeException => "the file has reached the largest size that is allowed",
            _ => WithoutPath(problem.Message),
        };
        return new IOException($"{path} cannot be written: {cause}.", problem);
    }

    /// <summary>Renaming would replace a link or a device such as /dev/stdout, not write to it.</summary>
    private static bool IsLinkOrDevice(string fullPath)
    {
        bool isDevice = fullPath.StartsWith("/dev/", StringComparison.Ordinal) && File.Exists(fullPath);
        return isDevice || new FileInfo(fullPath).LinkTarget is not null;
    }

    private static void WriteInPlace(string path, Action<Stream> write, bool durable)
    {
        using var stream = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, 1 << 16);
        write(stream);
        stream.Flush(durable);
    }

    /// <summary>
    /// .NET reports a file that has reached the size limit of its process or file system as a bad argument.
    /// </summary>
    public static bool IsSizeLimit(Exception problem) =>
        problem is ArgumentOutOfRangeException { ParamName: "value" or "length" };

    /// <summary>The system's message ends with a path, which may be that of the draft.</summary>
    private static string WithoutPath(string message) => message.Split(" : '")[0].TrimEnd('.');
}
