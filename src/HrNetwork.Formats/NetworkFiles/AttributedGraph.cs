using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>
/// Collects nodes and edges that carry named attributes, as GraphML, GML and networkx's edge lists have them. Which
/// attribute is the weight is only known once all are there.
/// </summary>
internal sealed class AttributedGraph(InputFile file, ReadOptions options)
{
    public static readonly string[] CommunityKeys = ["community", "module", "cluster", "partition", "group"];

    private const int MostAttributes = 1000;
    private static readonly string[] NameKeys = ["name", "label"];

    private readonly NeuronIds ids = new(file);
    private readonly Dictionary<int, Node> declared = [];
    private readonly List<Edge> edges = [];

    // The keys of the edges' attributes, and the values of all edges, one edge after the other.
    private readonly List<string> keys = [];
    private readonly List<Value> values = [];

    /// <summary>What an edge without an attribute has.</summary>
    public Dictionary<string, string> Defaults { get; } = [];

    public void AddNode(string id, List<GraphAttribute> attributes, long line)
    {
        var node = new Node(FirstOf(NameKeys, attributes), FirstOf(CommunityKeys, attributes));
        if (!declared.TryAdd(IndexOf(id, line), node))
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

    /// <summary>The first value that can serve as a label, under the most preferred of some keys.</summary>
    private static string? FirstOf(string[] preferred, List<GraphAttribute> attributes) =>
        preferred
            .SelectMany(key => attributes.Where(attribute => attribute.IsNamed(key)))
            .Select(attribute => TableRow.Trim(attribute.Text).ToString())
            .FirstOrDefault(NeuronIds.CanBeName);

    private static void Label(FileGraph graph, Node[] nodes)
    {
        string[] communities = [.. nodes.Select(node => node.Community).OfType<string>()];
        if (communities.Length == nodes.Length)
            graph.Communities = communities;
        if (nodes.Any(node => node.Name is not null))
            graph.UseLabels([.. nodes.Select((node, neuron) => node.Name ?? graph.IdOf(neuron))]);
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
        keys.AddRange([.. Defaults.Keys.Except(keys)]);
        var roles = new EdgeAttributes(keys, options, file);
        var numbers = new NumberReader(file, options.Decimal);
        long unweighted = 0;
        for (int index = 0; index < edges.Count; index++)
        {
            Edge edge = edges[index];
            if (declared.Count > 0 && !(declared.ContainsKey(edge.Source) && declared.ContainsKey(edge.Target)))
                throw file.Error(edge.Line, "the edge joins a node that the file does not declare.");

            double? weight = NumberOf(index, roles.Weight, "the weight");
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

        double? NumberOf(int edge, int key, string what) =>
            TextOf(edge, key) is string text ? numbers.Read(text.AsSpan().Trim(), edges[edge].Line, what) : null;
    }

    /// <summary>An edge's own value for a key, or else the default.</summary>
    private string? TextOf(int edge, int key)
    {
        if (key == EdgeAttributes.None)
            return null;

        int end = edge + 1 < edges.Count ? edges[edge + 1].FirstValue : values.Count;
        for (int index = edges[edge].FirstValue; index < end; index++)
        {
            if (values[index].Key == key)
                return values[index].Text;
        }

        return Defaults.GetValueOrDefault(keys[key]);
    }

    private readonly record struct Node(string? Name, string? Community);

    private readonly record struct Edge(int Source, int Target, bool? Directed, long Line, int FirstValue);

    private readonly record struct Value(int Key, string Text);
}
