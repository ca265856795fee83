using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.Configs;

/// <summary>A config in a job's folder, with copies of the files that it names, so that later changes to the originals do not reach the job.</summary>
internal static class StoredConfig
{
    private const string FileName = "job.json";

    public static void Write(Config config, string folder) => WholeFile.Write(
        Path.Combine(folder, FileName), new JsonObject { ["config"] = config.Given.DeepClone(), ["inputs"] = config.Inputs.CopyTo(folder) }.ToJsonString());

    public static Config Read(string name, string folder) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, FileName))) is JsonObject stored
        ? new Config(name, stored["config"]!.AsObject(), Inputs.FromCopies(folder, stored["inputs"]!))
        : throw new IOException($"The description of job {Path.GetFileName(folder)} is damaged.");
}
