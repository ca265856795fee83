using HrNetwork.Core.Networks;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.NetworkFiles;

namespace HrNetwork.Formats.Plans;

/// <summary>
/// Takes from a network file the edges that a config asks for. Each network is kept under the words of its request, by
/// which a recording finds it again, so those words never change.
/// </summary>
internal sealed class NetworkFileReader(Inputs inputs)
{
    /// <param name="keys">The main network.</param>
    /// <param name="layers">The layers that use it.</param>
    public NetworkInput Main(NetworkFileKeys keys, LayerKeys[] layers)
    {
        bool? loops = layers.Any(layer => layer is not ElectricalKeys) ? true : null;
        string request = $"{keys.Identity} loops={loops}";
        if (loops is null && layers.Any(layer => layer.IsDelayed))
        {
            loops = true;
            request = WithAutapses(request);
        }

        return Read(request, keys, null, graph =>
        {
            WarnOfUnusedTypes(graph, layers);
            bool typed = graph.Types.Length > 0;
            return new EdgeChoice(Types: null, loops) { Typed = typed, Quiet = typed && layers.Length > 0 };
        });
    }

    /// <param name="name">The layer's name.</param>
    /// <param name="layer">The layer.</param>
    /// <param name="keys">Its own file, or the main network's if that has a type column.</param>
    /// <param name="main">The main network.</param>
    public NetworkInput OfLayer(string name, LayerKeys layer, NetworkFileKeys keys, NetworkInput main)
    {
        string synapse = SynapseOf(layer);
        string request =
            $"{layer.Network?.Identity} {name} {synapse} {layer.EdgeType} of "
            + $"{main.Request ?? $"{main.Network.Neurons}"}";
        bool hasAutapses = layer is ElectricalKeys { IsDelayed: true };
        return Read(
            hasAutapses ? WithAutapses(request) : request,
            keys,
            layer.Network is null ? null : main.Network,
            graph => new EdgeChoice(
                TypesFor(graph, name, synapse, layer.EdgeType),
                Loops: layer is not ElectricalKeys || hasAutapses
            )
        );
    }

    public Dictionary<string, Network> ByType(NetworkFileKeys keys) =>
        Graph(keys, null)
            .Types.ToDictionary(
                type => type,
                type =>
                    Read($"{keys.Identity} type={type}", keys, null, _ => new EdgeChoice([type], Loops: null)
                    {
                        Quiet = true,
                    }).Network
            );

    private static string SynapseOf(LayerKeys layer) =>
        layer is ElectricalKeys ? GraphMeaning.Electrical : GraphMeaning.Chemical;

    private static void WarnOfUnusedTypes(FileGraph graph, LayerKeys[] layers)
    {
        if (layers.Length == 0 || layers.Any(layer => layer.EdgeType is not null))
            return;
        foreach (string type in graph.Types)
        {
            if (GraphMeaning.SynapseOf(type) is string synapse && !layers.Any(layer => SynapseOf(layer) == synapse))
                graph.Warn(
                    $"no layer takes its edges of type {Wording.Quote(type)}, so they carry no current, "
                        + "though they are counted."
                );
        }
    }

    /// <summary>Null for all edges.</summary>
    private static string[]? TypesFor(FileGraph graph, string name, string synapse, string? chosen)
    {
        if (chosen == GraphMeaning.AllTypes || (chosen is null && graph.Types.Length == 0))
            return null;
        if (graph.Classes.Any(part => part.Type is null) && graph.Types.Length > 0)
            throw graph.Error(
                "some of its edges have a type and others have none. Give each a type, "
                    + $"or say coupling.{name}.edgeType \"all\"."
            );

        string[] named =
        [
            .. graph.Types.Where(type => type.Equals(chosen ?? name, StringComparison.OrdinalIgnoreCase)),
        ];
        bool byName = chosen is not null || (named.Length > 0 && GraphMeaning.SynapseOf(name) is null);
        string[] types = byName ? named : [.. graph.Types.Where(type => GraphMeaning.SynapseOf(type) == synapse)];
        if (types.Length == 0)
        {
            throw graph.Error(
                $"it has no edges of the type {Wording.Quote(chosen ?? synapse)} for coupling.{name}. "
                    + "Set that layer's \"edgeType\" to one of "
                    + $"{Wording.List([.. graph.Types, GraphMeaning.AllTypes])}."
            );
        }

        string[] others = [.. graph.Types.Where(type => GraphMeaning.SynapseOf(type) is null)];
        if (chosen is null && named.Length == 0 && others.Length > 0)
            graph.Warn(
                $"coupling.{name} takes the edges of type {Wording.List(types)}, "
                    + $"and not those of {Wording.List(others)}."
            );
        return types;
    }

    /// <summary>A recording of release 1 holds the network without them, and goes on with that.</summary>
    private string WithAutapses(string request) =>
        inputs.AreOfRelease1 && inputs.Networks.ContainsKey(request) ? request : $"{request} with autapses";

    private NetworkInput Read(
        string request,
        NetworkFileKeys keys,
        Network? main,
        Func<FileGraph, EdgeChoice> choose
    ) => inputs.Networks.Once(request, () =>
        {
            FileGraph graph = Graph(keys, main);
            bool namesLengths = (keys.Lengths ?? keys.LengthsDataset) is not null;
            FileGraph? lengths = namesLengths ? Lengths(keys.Lengths ?? keys.File, keys, graph) : graph.Lengths;
            EdgeChoice choice = choose(graph);
            if (
                graph.NamesSynapses
                && keys.Directed is null
                && graph.Classes.All(edges => edges is { Type: null, Directed: null })
            )
            {
                graph.Warn(
                    "its columns are named pre and post, "
                        + "but an edge list is undirected unless \"directed\" (--directed) is true. "
                        + "Set it to true or false."
                );
            }

            string part = choice.Types is null
                ? ""
                : $"among its {string.Join(", ", choice.Types.Select(type => Wording.Short(type)))} edges, ";
            void Warn(string warning)
            {
                if (!choice.Quiet)
                    graph.Warn(part + warning);
            }

            Network network = GraphMeaning.ToNetwork(graph, choice.Types, keys.Directed, choice.Loops, lengths, Warn);
            return new NetworkInput(network, request, choice.Typed);
        });

    private FileGraph Lengths(string path, NetworkFileKeys keys, FileGraph graph) =>
        inputs.Graphs.Once($"lengths of {keys.Identity}", () =>
        {
            InputFile file = inputs.Open(path);
            string? format = keys.Format == "matrix" && !NpyArray.Fits(file) ? "matrix" : null;
            ReadOptions options = keys.ToOptions() with
            {
                Neurons = null,
                Header = null,
                WeightColumn = null,
                TypeColumn = null,
                Dataset = keys.LengthsDataset,
                Format = format,
            };
            FileGraph lengths = NetworkFile.Read(file, options);
            string[]? numbers = lengths.NumberedByPosition
                ? null
                : [.. Enumerable.Range(0, graph.Neurons).Select(neuron => $"{neuron}")];
            lengths.AlignTo(graph.Neurons, graph.Names ?? numbers);
            return lengths;
        });

    private FileGraph Graph(NetworkFileKeys keys, Network? main) =>
        inputs.Graphs.Once(
            $"{keys.Identity} {main?.Neurons} {(main?.Labels.Names is null ? null : main.Identity)}",
            () =>
            {
                ReadOptions options = keys.ToOptions() with
                {
                    IndicesBelow = main is { Labels.Names: null } ? main.Neurons : null,
                };
                Require.Between("\"neurons\" beside a file", options.Neurons ?? 1, 1, NeuronIds.MostNeurons);
                FileGraph graph = NetworkFile.Read(inputs.Open(keys.File), options);
                if (main is not null)
                    graph.AlignTo(main.Neurons, main.Labels.Names);
                if (main is { Labels.Names: null } && graph.Names is not null)
                    graph.Warn(
                        "the main network has no names to match its own, "
                            + "so its neurons are taken in their order of appearance."
                    );
                if (keys.Communities is string path)
                    graph.Communities = NeuronTable.ReadCommunities(inputs.Open(path), graph.Neurons, graph.Names);
                return graph;
            }
        );

    /// <param name="Types">The types of edge to take, or null for all.</param>
    /// <param name="Loops">Whether to keep self-loops. Null keeps those of directed edges.</param>
    private sealed record EdgeChoice(string[]? Types, bool? Loops)
    {
        /// <summary>Whether each layer is to take its own edges from the type column.</summary>
        public bool Typed { get; init; }

        /// <summary>Whether the warnings are left to those layers.</summary>
        public bool Quiet { get; init; }
    }
}
