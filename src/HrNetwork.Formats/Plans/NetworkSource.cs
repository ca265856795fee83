using HrNetwork.Core.Networks;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.NetworkFiles.Graphs;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Formats.Plans;

/// <summary>The network of a config, a recording or a network file, for looking at and not for running.</summary>
/// <param name="Main">The network.</param>
/// <param name="Layers">Those of the layers that have their own, or else of each type of edge in the file.</param>
internal sealed record NetworkSource(Network Main, IReadOnlyDictionary<string, Network> Layers)
{
    /// <summary>A network file stands for a config that names only it.</summary>
    public static Config Load(string path)
    {
        if (Recording.Fits(path) || IsConfig(path))
            return Config.Load(path);

        InputFile.OpenRead(path, path).Dispose();
        return new Config(
            "",
            new JsonObject { ["network"] = new JsonObject { ["file"] = path } },
            new Inputs(Environment.CurrentDirectory)
        );
    }

    public static NetworkSource Of(Config config) =>
        config.WithDefaults(("time.duration", 1)).Read(given => Of(RunKeys.Read(given, config.Inputs), config.Inputs));

    private static bool IsConfig(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is not (".json" or ".jsonc"))
            return false;

        // A pipe can be read only once, and what is too large for a config need not be read to tell.
        long length = FileLength(path);
        if (length == 0 || length > Config.MostBytes)
            return length == 0;
        var file = InputFile.Open(path, warnings: [], mostBytes: GraphJson.MostBytes);
        return !GraphJson.IsGraph(file.Text());
    }

    /// <summary>0 for a pipe, and where there is no file.</summary>
    private static long FileLength(string path)
    {
        var info = new FileInfo(path);
        if (info.Exists && info.ResolveLinkTarget(returnFinalTarget: true) is FileInfo target)
            info = target;
        return info.Exists ? info.Length : 0;
    }

    private static NetworkSource Of(RunKeys keys, Inputs inputs)
    {
        var reader = new NetworkReader(inputs, []);
        NetworkInput main = reader.Main(keys);
        Limits.RequireMemory("This network", 32 * main.Network.StoredArcs + 48.0 * main.Network.Neurons);
        Dictionary<string, Network> layers = keys.Coupling.Count == 0 ? reader.ByType(keys.Network) : [];
        var planner = new LayerPlanner(keys, reader, main);
        foreach (string name in keys.Coupling.Keys)
            planner.Plan(name);
        foreach ((string path, NetworkInput own) in planner.Used)
            layers[path["coupling.".Length..]] = own.Network;

        return new NetworkSource(main.Network, layers);
    }
}
