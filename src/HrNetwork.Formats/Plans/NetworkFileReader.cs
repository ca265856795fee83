using HrNetwork.Core.Networks;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.NetworkFiles;

namespace HrNetwork.Formats.Plans;

/// <summary>
/// Takes from a network file the edges that a config asks for. Each network is kept under the words of its request, by
/// which a recording finds it again, so those words never change.
/// </summary>
internal sealed class NetworkFileReader(Inputs inputs)
{
    private readonly FileGraphs graphs = new(inputs);

    /// <param name="keys">The main network.</param>
    /// <param name="layers">The layers that use it.</param>
    public NetworkInput Main(NetworkFileKeys keys, IReadOnlyDictionary<string, LayerKeys> layers)
    {
        bool hasChemical = layers.Values.Any(layer => layer.Synapse == Synapse.Chemical);
        bool? loops = hasChemical ? true : null;
        string request = $"{keys.Identity} loops={loops}";
        if (loops is null && layers.Values.Any(layer => layer.IsDelayed))
        {
            loops = true;
            request = WithAutapses(request);
        }

        Synapse otherUse = layers.Count > 0 ? Synapse.Electrical : Synapse.Unknown;
        var choice = new EdgeChoice(Types: null, loops) { Use = hasChemical ? Synapse.Chemical : otherUse };
        return inputs.Networks.Once(request, () => ReadMain(request, keys, layers, choice));
    }

    /// <param name="name">The layer's name.</param>
    /// <param name="layer">The layer.</param>
    /// <param name="keys">Its own file, or the main network's if each layer takes its own edges from that.</param>
    /// <param name="main">The main network.</param>
    public NetworkInput OfLayer(string name, LayerKeys layer, NetworkFileKeys keys, NetworkInput main)
    {
        string types = string.Join('+', layer.EdgeType?.Words ?? []);
        string ofMain = main.Request ?? $"{main.Network.Neurons}";
        string request = $"{layer.Network?.Identity} {name} {layer.SynapseWord} {types} of {ofMain}";
        if (layer.Directed is bool directed)
            request += $" directed={directed}";

        bool hasAutapses = layer is ElectricalKeys { IsDelayed: true };
        if (hasAutapses)
            request = WithAutapses(request);
        return inputs.Networks.Once(request, Read);

        NetworkInput Read()
        {
            FileGraph graph = graphs.Of(keys, layer.Network is null ? null : main.Network);
            bool keepsLoops = layer is not ElectricalKeys || hasAutapses;
            var choice = new EdgeChoice(new TypeChooser(graph, name, layer).Choose(), keepsLoops)
            {
                Use = layer.Synapse,
                LayerIsDirected = layer.Directed,
            };
            return new NetworkInput(Take(graph, keys, choice, quiet: false), request);
        }
    }

    /// <summary>The edges of each type. Where several types make up a kind of synapse, also of each kind.</summary>
    public Dictionary<string, Network> ByType(NetworkFileKeys keys)
    {
        FileGraph graph = graphs.Of(keys, main: null);
        Dictionary<string, string[]> parts = graph.Types.ToDictionary(type => type, type => new[] { type });
        string[] chemical = graph.TypesOf(Synapse.Chemical);
        string[] electrical = graph.TypesOf(Synapse.Electrical);
        if (chemical.Length > 1 || electrical.Length > 1)
        {
            parts.TryAdd(SynapseWords.Chemical, chemical);
            parts.TryAdd(SynapseWords.Electrical, electrical);
        }

        return parts.Where(part => part.Value.Length > 0).ToDictionary(part => part.Key, part => Of(part.Value));

        Network Of(string[] types) => Take(graph, keys, new EdgeChoice(types, Loops: null), quiet: true);
    }

    /// <summary>A recording of release 1 holds the network without them, and goes on with that.</summary>
    private string WithAutapses(string request) =>
        inputs.AreOfRelease1 && inputs.Networks.ContainsKey(request) ? request : $"{request} with autapses";

    private NetworkInput ReadMain(
        string request,
        NetworkFileKeys keys,
        IReadOnlyDictionary<string, LayerKeys> layers,
        EdgeChoice choice
    )
    {
        FileGraph graph = graphs.Of(keys, main: null);
        TypeChooser.WarnOfUnused(graph, layers);
        bool layersMayDiffer = choice.Use == Synapse.Chemical && Directions.DependOnUse(graph, keys.Directed);
        bool typed = graph.Types.Length > 0 || layersMayDiffer;

        // Layers that take their own edges give their own warnings.
        bool quiet = layers.Count > 0 && (typed || layers.Values.All(layer => layer.Directed is not null));
        return new NetworkInput(Take(graph, keys, choice, quiet), request, typed);
    }

    private Network Take(FileGraph graph, NetworkFileKeys keys, EdgeChoice choice, bool quiet)
    {
        string part = choice.Types is string[] types
            ? $"among its {string.Join(", ", types.Select(type => Wording.Short(type)))} edges, "
            : "";
        EdgeChoice asSaid = choice with { FileIsDirected = keys.Directed };
        return GraphMeaning.ToNetwork(graph, asSaid, graphs.LengthsOf(keys, graph), Warn);

        void Warn(string warning)
        {
            if (!quiet)
                graph.Warn(part + warning);
        }
    }
}
