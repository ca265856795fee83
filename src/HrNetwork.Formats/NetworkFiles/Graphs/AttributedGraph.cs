using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>
/// Collects nodes and edges that carry named attributes, as GraphML, GEXF, GML, JSON and networkx's edge lists have
/// them. Which attribute is the weight is only known once all are there.
/// </summary>
internal sealed class AttributedGraph(InputFile file, ReadOptions options)
{
    private const int MostAttributes = 1000;

    private readonly NeuronIds ids = new(file);
    private readonly Dictionary<int, NodeLabels> declared = [];
    private readonly List<Edge> edges = [];

    // The keys of the edges' attributes, and the values of all edges, one edge after the other.
    private readonly List<string> keys = [];
    private readonly List<Value> values = [];

    /// <summary>What an edge without an attribute has.</summary>
    public Dictionary<string, string> EdgeDefaults { get; } = [];

    /// <summary>What a node without an attribute has.</summary>
    public Dictionary<string, string> NodeDefaults { get; } = [];

    /// <summary>
    /// Whether Gephi's modularity class gives communities. In GraphML and GML it does not, since communities are part
    /// of the digest by which a stored sweep knows its network.
    /// </summary>
    public bool TakesModularityClass { get; init; }

    public void AddNode(string id, List<GraphAttribute> attributes, long line)
    {
        if (!declared.TryAdd(IndexOf(id, line), new NodeLabels(attributes)))
            throw file.Error(line, $"the node {Wording.Quote(id)} is declared twice.");
    }

    public void AddEdge(string source, string target, bool? directed, List<GraphAttribute> attributes, long line)
    {
        edges.Add(new Edge(IndexOf(source, line), IndexOf(target, line), directed, line, FirstValue: values.Count));
        foreach ((string key, string text) in attributes)
            values.Add(new Value(NumberOfKey(key, line), text));
    }

    /// <param name="directed">The direction of the edges that state none.</param>
    public FileGraph Finish(bool? directed)
    {
        var graph = new FileGraph(file);
        AddEdgesTo(graph, directed);

        NeuronOrder order = ids.Order(options);
        graph.Renumber(order);
        bool eachNeuronIsOneNode = declared.Count == order.Count && order.NeuronOfId.Distinct().Count() == order.Count;
        if (eachNeuronIsOneNode)
            Label(graph, [.. declared.Keys.OrderBy(id => order.NeuronOfId[id]).Select(id => declared[id])]);
        return graph;
    }

    private void Label(FileGraph graph, NodeLabels[] nodes)
    {
        var defaults = new NodeLabels(NodeDefaults.Select(entry => new GraphAttribute(entry.Key, entry.Value)));
        string[] gephiKeys = TakesModularityClass ? NodeLabels.GephiKeys : [];
        NodeLabels.GiveCommunities(graph, nodes, defaults, [.. NodeLabels.CommunityKeys, .. gephiKeys]);
        NodeLabels.GiveNames(graph, nodes, defaults);
    }

    private int IndexOf(string id, long line) => ids.Of(TableRow.Trim(id), line);

    private int NumberOfKey(string key, long line)
    {
        int known = keys.IndexOf(key);
        if (known >= 0)
            return known;
        if (keys.Count == MostAttributes)
            throw file.Error(line, $"its edges have more than the limit of {MostAttributes} attributes.");
        keys.Add(key);
        return keys.Count - 1;
    }

    private void AddEdgesTo(FileGraph graph, bool? directed)
    {
        foreach (string key in EdgeDefaults.Keys)
            NumberOfKey(key, line: 1);
        var roles = new EdgeAttributes(keys, options, file);
        var numbers = new NumberReader(file, options.Decimal);
        long unweighted = 0;
        for (int index = 0; index < edges.Count; index++)
        {
            Edge edge = edges[index];
            if (declared.Count > 0 && !(declared.ContainsKey(edge.Source) && declared.ContainsKey(edge.Target)))
                throw file.Error(edge.Line, "the edge joins a node that the file does not declare.");

            double? weight = WeightOf(index);
            double? length = NumberOf(index, roles.Length, "the length");
            ReadOnlySpan<char> type = TextOf(index, roles.Type).AsSpan().Trim();
            graph.AddEdge(edge.Source, edge.Target, weight ?? 1, length, type, edge.Directed ?? directed);
            if (weight is null)
                unweighted++;
        }

        numbers.RequireOneMark();
        if (unweighted > 0 && roles.Weight != EdgeAttributes.None)
        {
            string key = Wording.Quote(keys[roles.Weight]);
            file.Warn($"{Wording.Count(unweighted, "edge")} with no {key}: the weight there is 1.");
        }

        double? WeightOf(int edge)
        {
            if (bool.TryParse(TextOf(edge, roles.Weight), out bool isThere))
                return isThere ? 1 : 0;
            return NumberOf(edge, roles.Weight, "the weight");
        }

        double? NumberOf(int edge, int key, string what) =>
            TextOf(edge, key) is string text ? numbers.Read(text.AsSpan().Trim(), edges[edge].Line, what) : null;
    }

    /// <summary>An edge's own value for a key, or else the default.</summary>
    private string? TextOf(int edge, int key)
    {
        if (key == EdgeAttributes.None)
            return null;

        int end = edge + 1 < edges.Count ? edges[edge + 1].FirstValue : values.Count;
        string? own = null;
        for (int index = edges[edge].FirstValue; index < end; index++)
        {
            if (values[index].Key != key)
                continue;
            own ??= values[index].Text;
            if (!GraphAttribute.AreSame(own, values[index].Text))
            {
                throw file.Error(
                    edges[edge].Line,
                    $"the edge has several values for {Wording.Quote(keys[key])}, such as a list or a course in time, "
                        + "but must have one."
                );
            }
        }

        return own ?? EdgeDefaults.GetValueOrDefault(keys[key]);
    }

    private readonly record struct Edge(int Source, int Target, bool? Directed, long Line, int FirstValue);

    private readonly record struct Value(int Key, string Text);
}
