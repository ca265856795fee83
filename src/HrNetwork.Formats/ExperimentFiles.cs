using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Formats;

/// <summary>Reads the files that hrnet reads.</summary>
public static class ExperimentFiles
{
    /// <summary>Reads the config of a run, or the one that a recording holds.</summary>
    /// <param name="path">The file. Paths within it are relative to its folder.</param>
    /// <param name="warn">Is told of each thing that was changed or left out in reading.</param>
    /// <exception cref="InvalidInputException">The config, or a file that it names, cannot be used.</exception>
    public static Experiment ReadConfig(string path, Action<string> warn) =>
        Read(Config.Load(path), warn, config => RunPlan.Of(config).Run.Recipe);

    /// <summary>Reads a network file of any format that hrnet knows.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Is told of each thing that was changed or left out in reading.</param>
    /// <param name="directed">
    /// Whether an edge acts one way only. Null lets the file decide, and an edge list is then undirected.
    /// </param>
    /// <exception cref="InvalidInputException">The file cannot be used, or can be read in two ways.</exception>
    public static Network ReadNetwork(string path, Action<string> warn, bool? directed = null)
    {
        Config config = NetworkSource.Load(path).With([("network.directed", directed)]);
        return Read(config, warn, NetworkSource.Of).Main;
    }

    /// <summary>The warnings are given even if reading fails, since they may explain why.</summary>
    internal static T Read<T>(Config config, Action<string> warn, Func<Config, T> read)
    {
        try
        {
            return read(config);
        }
        finally
        {
            config.Inputs.Warnings.ForEach(warn);
        }
    }
}
