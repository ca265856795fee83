using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Networks;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Plans;

/// <summary>Makes the config's network, and those of its layers.</summary>
/// <param name="inputs">The Files.</param>
/// <param name="generated">Networks made so far. Runs that get the same one from here can share a kernel.</param>
internal sealed class NetworkReader(Inputs inputs, Dictionary<string, NetworkInput> generated)
{
    public NetworkFileReader Files { get; } = new(inputs);

    /// <summary>The seed of a network at some path of a config, from the run's.</summary>
    public static long SeedOf(long seed, string path, long turn = 0) =>
        (long)(new RandomStream(seed, path).BitsAt(turn) >> 8);

    public NetworkInput Main(RunKeys keys) =>
        keys.Network switch
        {
            NetworkFileKeys file => Files.Main(
                file,
                keys.Coupling.Where(layer => layer.Value.Network is null).ToDictionary()
            ),
            NetworkKeys topology => Generate((TopologyKeys)topology, keys.Seed, "network"),
        };

    /// <summary>Null if the layer simply uses the main network.</summary>
    public NetworkInput? OfLayer(string name, RunKeys keys, NetworkInput main)
    {
        LayerKeys layer = keys.Coupling[name];
        bool takesOwnEdges = main.Typed || layer.Directed is not null;
        if ((layer.Network ?? (takesOwnEdges ? keys.Network : null)) is NetworkFileKeys file)
            return Files.OfLayer(name, layer, file, main);

        if (layer.Network is null && layer.EdgeType is null)
            return null;
        (TopologyKeys topology, long seed) = TopologyOf(name, keys);
        return Generate(topology, seed, $"coupling.{name}.network");
    }

    /// <summary>A layer's network, which must be a generated one, and the seed that it gets from the run.</summary>
    public static (TopologyKeys Keys, long Seed) TopologyOf(string name, RunKeys keys)
    {
        LayerKeys layer = keys.Coupling[name];
        string path = $"coupling.{name}";
        long seed = layer.Network is null ? keys.Seed : SeedOf(keys.Seed, path);
        return (OfEdgeType(layer.Network ?? keys.Network, layer.EdgeType, path), seed);
    }

    /// <summary>The part of a generated network that the layer at this path takes.</summary>
    public static TopologyKeys OfEdgeType(NetworkKeys network, EdgeTypeKey? edgeType, string path) =>
        (network, edgeType) switch
        {
            (TopologyKeys topology, null) => topology,
            (MultiplexKeys multiplex, { Words: [string type] }) => multiplex with
            {
                Edges = Shape.Read<MultiplexEdges>(type, $"{path}.edgeType"),
            },
            (MultiplexKeys, _) => throw new InvalidInputException(
                $"{path}.edgeType must be \"within\" or \"between\"."
            ),
            _ => throw new InvalidInputException($"{path}.edgeType is given, but its network has no type column."),
        };

    /// <summary>The edges of each type in the main network's file, as a layer of that name would take them.</summary>
    public Dictionary<string, Network> ByType(NetworkKeys keys) =>
        keys is NetworkFileKeys file ? Files.ByType(file) : [];

    public NetworkInput Generate(TopologyKeys keys, long runSeed, string path)
    {
        long seed = keys is IDrawn drawn ? drawn.Seed ?? runSeed : 0;
        return generated.Once($"{keys.Identity} {seed}", () => new NetworkInput(keys.MakeAt(path, seed)));
    }
}
