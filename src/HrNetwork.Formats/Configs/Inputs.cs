using HrNetwork.Formats.Files;
using HrNetwork.Formats.NetworkFiles;

namespace HrNetwork.Formats.Configs;

/// <summary>
/// What a config takes from files, each thing read once and kept under the words that asked for it. A recording stores
/// the same entries, which is how it can be run again without the files.
/// </summary>
/// <param name="folder">Where relative paths begin.</param>
/// <param name="confined">Whether files outside that folder are refused.</param>
internal sealed class Inputs(string folder, bool confined = false)
{
    /// <summary>Folders that are tried before that one.</summary>
    public string[] Preferred { get; init; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Remarks that cast no doubt on a result.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Whether the entries came from a recording of release 1.</summary>
    public bool AreOfRelease1 { get; set; }

    public Dictionary<string, NetworkInput> Networks { get; } = [];

    public Dictionary<string, double[]> Values { get; } = [];

    public Dictionary<string, FileGraph> Graphs { get; } = [];

    /// <summary>Where each path that a config has named was found.</summary>
    public Dictionary<string, string> Located { get; } = [];

    /// <summary>Inputs that are looked for in each of the folders, in their order.</summary>
    public static Inputs In(params string[] folders)
    {
        string[] full = Array.ConvertAll(folders, Path.GetFullPath);
        return new Inputs(full[^1]) { Preferred = full[..^1] };
    }

    /// <summary>Inputs that are the copies that <see cref="CopyTo"/> made, and nothing else.</summary>
    public static Inputs FromCopies(string folder, JsonNode copies)
    {
        var inputs = new Inputs(folder, confined: true);
        foreach ((string path, JsonNode? copy) in copies.AsObject())
            inputs.Located[path] = inputs.Find(copy.Text());
        return inputs;
    }

    /// <summary>
    /// Copies the files that have been used, so that work which starts later, or elsewhere, finds them unchanged.
    /// Returns the name of each copy, by the path that the config gives.
    /// </summary>
    public JsonObject CopyTo(string target)
    {
        var copies = new JsonObject();
        foreach ((string path, string found) in Located)
        {
            string copy = $"input-{copies.Count}";
            using FileStream original = InputFile.OpenRead(found, path);
            WholeFile.Write(Path.Combine(target, copy), original.CopyTo, durable: true);
            copies[path] = copy;
        }

        return copies;
    }

    /// <summary>Once, however many points of a sweep give rise to it.</summary>
    public void Warn(string warning)
    {
        if (!Warnings.Contains(warning))
            Warnings.Add(warning);
    }

    public string Locate(string path) => Located.Once(path, () => Find(path));

    public InputFile Open(string path)
    {
        string full = Locate(path);
        Require.That(
            confined || Path.Exists(full),
            $"There is no file {path}: paths are relative to the config, so {full} was tried."
        );
        return InputFile.Open(full, Warnings, path);
    }

    private string Find(string path)
    {
        Require.That(path != "" && !path.Contains('\0'), $"{Wording.Quote(path)} is not the name of a file.");
        string full = Path.GetFullPath(path, folder);
        if (confined)
        {
            RequireInside(path, full);
            return full;
        }

        if (Preferred.Select(other => Path.GetFullPath(path, other)).FirstOrDefault(File.Exists) is string preferred)
            return preferred;

        // A config that was written on Windows still finds its files.
        return File.Exists(full) ? full : Path.GetFullPath(path.Replace('\\', '/'), folder);
    }

    private void RequireInside(string path, string full)
    {
        string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        Require.That(
            full.StartsWith(root + Path.DirectorySeparatorChar, StringComparison.Ordinal),
            $"{Wording.Quote(path)} is not among the uploaded files. A job reads no others."
        );
        for (string? part = full; part is not null && part != root; part = Path.GetDirectoryName(part))
        {
            Require.That(
                new FileInfo(part).LinkTarget is null,
                $"{Wording.Quote(path)} is a link, which a job does not follow."
            );
        }
    }
}
