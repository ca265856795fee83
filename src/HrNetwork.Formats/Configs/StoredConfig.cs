using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.Configs;

/// <summary>
/// A config in a job's folder, with copies of the files that it names, so that later changes to the originals do not
/// reach the job.
/// </summary>
internal static class StoredConfig
{
    private const string FileName = "job.json";

    public static void Write(Config config, string folder)
    {
        var stored = new JsonObject
        {
            ["program"] = Product.Version,
            ["config"] = config.Given.DeepClone(),
            ["inputs"] = config.Inputs.CopyTo(folder),
        };
        WholeFile.Write(Path.Combine(folder, FileName), stored.ToJsonString());
    }

    public static Config Read(string name, string folder)
    {
        string text = File.ReadAllText(Path.Combine(folder, FileName));
        if (
            JsonNode.Parse(text) is not JsonObject stored
            || stored["config"] is not JsonObject given
            || stored["inputs"] is not JsonObject copies
        )
        {
            throw new IOException($"The description of job {Path.GetFileName(folder)} is damaged.");
        }

        var config = new Config(name, given, Inputs.FromCopies(folder, copies));

        return Releases.AsMeant(config, Releases.Of(stored["program"]?.ToString()));
    }
}
