using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Formats.Sweeps;

/// <summary>
/// Where things are in the folder of a sweep. Every file is written whole and renamed into place, or has one writer
/// at a time, so any number of processes may work on it over NFS, and be killed at any moment.
/// </summary>
internal sealed class SweepFolder(string root)
{
    public const string Format = "hrnetwork-sweep";
    public const int Version = 3;

    public string Root => root;

    public string Parts => Path.Combine(root, "parts");

    public string Description => Path.Combine(root, "sweep.json");

    /// <summary>A folder with the description of the first sweep here.</summary>
    public string Claim => Path.Combine(root, "claim");

    /// <summary>Is shared by the sweeps that are running here, and held alone to change the grid.</summary>
    public string Lock => Path.Combine(root, ".sweep.lock");

    /// <summary>Is held while the tables are written.</summary>
    public string TableLock => Path.Combine(root, ".table.lock");

    private string Checkpoints => Path.Combine(root, "checkpoints");

    public static string RecordingName(string key) => $"points/{key}.msgpack";

    public string RecordingOf(string key) => Path.Combine(root, RecordingName(key));

    /// <summary>Where a recording grows. It gets its own name only once its run has ended.</summary>
    public string DraftOf(string key) => Path.Combine(root, "points", $"{key}.running.msgpack");

    /// <summary>Is held by the process that works on a point's recording.</summary>
    public string LockOf(string key) => Path.Combine(root, "points", $".{key}.lock");

    /// <summary>The final state of a run of a continuation.</summary>
    public StateFile StateOf(string key) => new(Path.Combine(root, "states", $"{key}.msgpack"));

    /// <summary>Of the unrecorded batch that begins with this point.</summary>
    public StateFile CheckpointOf(string key) => new(Path.Combine(Checkpoints, $"{key}.msgpack"));

    public IEnumerable<string> KeysWithCheckpoints() =>
        FilesIn(Checkpoints).Select(path => Path.GetFileNameWithoutExtension(path));

    /// <summary>
    /// All that has been computed, by the points' keys. A damaged part is reported, and its points count as missing.
    /// </summary>
    public Dictionary<string, PointResult> Read(Action<string> warn)
    {
        Dictionary<string, PointResult> results = [];
        foreach (string part in FilesIn(Parts))
        {
            if (!TryRead(part, results))
                warn($"{part} is damaged. The points after the damage count as missing.");
        }

        return results;
    }

    private static string[] FilesIn(string folder) =>
        Directory.Exists(folder) ? Directory.GetFiles(folder, "*.msgpack") : [];

    private static bool TryRead(string part, Dictionary<string, PointResult> results)
    {
        using var file = new FrameFile(part, part);
        try
        {
            foreach (Frame point in file.Scan().Where(frame => frame.Type == "point"))
                results[point["key"].Text()] = ResultOf(point);
            return !file.Damaged;
        }
        catch (Exception problem) when (FrameFile.IsMalformed(problem))
        {
            return false;
        }
    }

    private static PointResult ResultOf(Frame point) =>
        point["failure"] is JsonNode failure
            ? PointResult.Diverged(failure.Text())
            : new PointResult(SummaryJson.Read(point.Fields)) { Signature = StoredSignature.Read(point) };
}
