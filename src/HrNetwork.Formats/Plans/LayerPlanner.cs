using HrNetwork.Core.Couplings;
using HrNetwork.Core.Networks;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;

namespace HrNetwork.Formats.Plans;

/// <summary>Makes a config's layers, each with the networks that it takes.</summary>
internal sealed class LayerPlanner(RunKeys keys, NetworkReader networks, NetworkInput main)
{
    private const int LongestName = 60;
    private const int MostTurns = 1000;

    /// <summary>The networks that layers have of their own, by the config's path.</summary>
    public List<(string Path, NetworkInput Input)> Used { get; } = [];

    public Coupling Plan(string name)
    {
        Require.That(
            name is { Length: > 0 and <= LongestName } && !name.Contains('.'),
            $"The layer name {Wording.Quote(name)} must have from 1 to {LongestName} characters, and no dot."
        );
        LayerKeys layer = keys.Coupling[name];
        if (layer.Sequence is SequenceKeys sequence)
            return layer.ToCoupling(name, network: null) with { Turns = InSequence(name, sequence) };

        NetworkInput? own = networks.OfLayer(name, keys, main);
        if (own is not null)
            Used.Add(($"coupling.{name}", own));
        RequireDirection(name, (own ?? main).Network);
        Coupling coupling = layer.ToCoupling(name, own?.Network);
        if (layer.Redraw is not double every)
            return coupling;
        return coupling with { Turns = new(every, [(own ?? main).Network]) { Draw = Drawing(name) } };
    }

    private NetworkTurns InSequence(string name, SequenceKeys sequence)
    {
        LayerKeys layer = keys.Coupling[name];
        string path = $"coupling.{name}";
        Require.That(
            layer.Network is null && layer.Redraw is null,
            $"{path} has a sequence, which gives all its networks. Leave out its network and redraw."
        );
        Require.Between($"the length of {path}.sequence.networks", sequence.Networks.Length, 1, MostTurns);

        List<Network> turns = [];
        foreach ((int turn, NetworkKeys network) in sequence.Networks.Index())
        {
            string place = $"{path}.sequence.networks.{turn}";
            NetworkInput input = network is NetworkFileKeys file
                ? networks.Files.OfLayer(name, layer with { Network = file }, file, main)
                : Generate(NetworkReader.OfEdgeType(network, layer.EdgeType, path), place);
            Used.Add((turn == 0 ? path : place, input));
            turns.Add(input.Network);
            RequireDirection(name, input.Network);
        }

        return new NetworkTurns(sequence.Every, [.. turns]);
    }

    /// <summary>A file is read as the layer says, but a generated network is what it is.</summary>
    private void RequireDirection(string name, Network network) =>
        Require.That(
            (keys.Coupling[name].Directed ?? network.Directed) == network.Directed,
            $"coupling.{name}.directed cannot change a generated network, "
                + $"and this one is {(network.Directed ? "directed" : "undirected")}."
        );

    private NetworkInput Generate(TopologyKeys topology, string place) =>
        networks.Generate(topology, NetworkReader.SeedOf(keys.Seed, place), place);

    /// <summary>Each turn's seed follows from that of the first network, so a fixed graph fixes them all.</summary>
    private Func<long, Network> Drawing(string name)
    {
        string notRandom = $"coupling.{name}.redraw is given, but its network is not a random one.";
        Require.That((keys.Coupling[name].Network ?? keys.Network) is TopologyKeys, notRandom);
        (TopologyKeys topology, long seed) = NetworkReader.TopologyOf(name, keys);
        Require.That(topology.IsRandom, notRandom);
        long first = ((IDrawn)topology).Seed ?? seed;
        return turn => topology.Make(NetworkReader.SeedOf(first, $"coupling.{name}.redraw", turn));
    }
}
