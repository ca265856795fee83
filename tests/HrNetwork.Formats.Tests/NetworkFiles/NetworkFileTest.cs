using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Formats.Tests.NetworkFiles;

/// <summary>Reads network files from a folder of its own, as <c>hrnet network</c> and a config do.</summary>
public abstract class NetworkFileTest : IDisposable
{
    private protected Scratch Scratch { get; } = new();

    /// <summary>Those of the last reading.</summary>
    private protected List<string> Warnings { get; private set; } = [];

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static (int, int, double)[] EdgesOf(Network network) =>
        [.. network.EachEdge().Select(edge => (edge.Source, edge.Target, edge.Weight)).Order()];

    private protected Experiment Plan(string json, params string[] settings)
    {
        Config config = Config.Parse("config", json, new Inputs(Scratch.Folder)).With(settings);
        Warnings = config.Inputs.Warnings;
        return RunPlan.Of(config).Run.Recipe;
    }

    private protected Network Read(string path, params string[] keys)
    {
        Config config = NetworkSource.Load(path).With(keys.Select(key => $"network.{key}"));
        Warnings = config.Inputs.Warnings;
        return NetworkSource.Of(config).Main;
    }
}
