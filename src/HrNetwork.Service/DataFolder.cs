using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;

namespace HrNetwork.Service;

/// <summary>
/// The service's folder, which one process holds at a time. The system drops the lock when that process ends, however
/// it does.
/// </summary>
internal sealed class DataFolder : IDisposable
{
    private readonly FileStream held;

    public DataFolder(string path)
    {
        Require.That(path != "" && !File.Exists(path), $"--data is {Wording.Quote(path)}, but must be a folder.");
        Root = Directory.CreateDirectory(path).FullName;
        held = TryLock(Path.Combine(Root, "service.lock"))
            ?? throw new InvalidInputException(
                $"Another hrnet serve is using {path}. Stop it, or choose another folder with --data."
            );

        if (Directory.Exists(Incoming))
            Directory.Delete(Incoming, recursive: true);
        Directory.CreateDirectory(Incoming);
        Directory.CreateDirectory(Uploads);
        Directory.CreateDirectory(AllJobs);
        AddNetworksOfExamples();
    }

    public string Root { get; }

    public string Database => Path.Combine(Root, "queue.db");

    public string Reserve => Path.Combine(Root, "reserve");

    public string Uploads => Path.Combine(Root, "files");

    /// <summary>What is still being received. None of it has been accepted, so it is cleared at each start.</summary>
    public string Incoming => Path.Combine(Root, ".hrnet-incoming");

    private string AllJobs => Path.Combine(Root, "jobs");

    /// <summary>A path for something that is being received, which nothing else has.</summary>
    public string NewIncoming() => Path.Combine(Incoming, $"{Guid.NewGuid():N}");

    public string Of(string job) => Path.Combine(AllJobs, job);

    public string Recording(string job) => Path.Combine(Of(job), "run.msgpack");

    public string Sweep(string job) => Path.Combine(Of(job), "sweep");

    public void Dispose() => held.Dispose();

    /// <summary>Null if another process holds the file.</summary>
    private static FileStream? TryLock(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    /// <summary>So that every example that the page offers can run.</summary>
    private void AddNetworksOfExamples()
    {
        foreach (ShippedFile network in Example.Networks)
        {
            string path = Path.Combine(Uploads, network.Path);
            if (!File.Exists(path))
                WholeFile.Write(path, network.Text);
        }
    }
}
