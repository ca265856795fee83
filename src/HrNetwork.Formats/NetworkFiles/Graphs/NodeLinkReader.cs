using System.Text.Json;
using System.Text.RegularExpressions;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>Reads graphs in JSON: the node-link form of networkx and d3, adjacency_data, and Cytoscape's.</summary>
internal sealed partial class NodeLinkReader(GraphJson json, InputFile file, ReadOptions options)
{
    /// <summary>These only place an edge or tell it from others, and are not worth a warning of going unused.</summary>
    private static readonly string[] Bookkeeping = ["source", "target", "id", "key", "index"];

    private readonly AttributedGraph graph = new(file, options) { TakesModularityClass = true };

    public static bool Fits(InputFile file) => ObjectStart().IsMatch(AsciiStart.Of(file));

    public static FileGraph Read(InputFile file, ReadOptions options)
    {
        var json = new GraphJson(file);
        return json.Read(new NodeLinkReader(json, file, options).Read);
    }

    private static IEnumerable<JsonProperty> ValuesOf(JsonElement owner) =>
        owner.ValueKind == JsonValueKind.Object
            ? owner.EnumerateObject().Where(entry => entry.Value.ValueKind != JsonValueKind.Null)
            : [];

    private static GraphAttribute AttributeOf(JsonProperty entry) => new(entry.Name, entry.Value.ToString());

    [GeneratedRegex("""^(?>//[^\r\n]*\s*)*\{\s*["}/]""")]
    private static partial Regex ObjectStart();

    private FileGraph Read(JsonElement root)
    {
        bool? directed = DirectionOf(root);
        if (GraphJson.Find(root, "elements") is JsonElement elements)
            ReadCytoscape(elements);
        else if (GraphJson.Find(root, "nodes") is not JsonElement nodes)
            throw file.Error(
                "it is JSON, but has neither the \"nodes\" of networkx nor the \"elements\" of Cytoscape."
            );
        else if (GraphJson.Find(root, "adjacency") is JsonElement lists)
            ReadAdjacency(json.Items(nodes, "\"nodes\""), lists, directed);
        else
            ReadLinks(root, json.Items(nodes, "\"nodes\""));
        return graph.Finish(directed);
    }

    private bool? DirectionOf(JsonElement owner) =>
        GraphJson.Find(owner, "directed")?.ToString().ToLowerInvariant() switch
        {
            null => null,
            "true" or "1" => true,
            "false" or "0" => false,
            string said => throw json.Error(owner, $"directed is {Wording.Quote(said)}, but must be true or false."),
        };

    private void ReadLinks(JsonElement root, JsonElement[] nodes)
    {
        JsonElement[] links = (GraphJson.Find(root, "links"), GraphJson.Find(root, "edges")) switch
        {
            (JsonElement list, null) => json.Items(list, "\"links\""),
            (null, JsonElement list) => json.Items(list, "\"edges\""),
            _ => throw file.Error("beside its \"nodes\" it must have either \"links\" or \"edges\"."),
        };

        var ids = new NodeLinkIds(json, file, root, nodes, links);
        foreach ((int place, JsonElement node) in nodes.Index())
            AddNode(ids.OfNode(place), node);
        foreach (JsonElement link in links)
            AddEdge(ids.OfEnd(link, "source"), ids.OfEnd(link, "target"), link);
    }

    private void ReadAdjacency(JsonElement[] nodes, JsonElement adjacency, bool? directed)
    {
        JsonElement[] lists = json.Items(adjacency, "\"adjacency\"");
        if (lists.Length != nodes.Length)
            throw file.Error($"it has {nodes.Length} nodes, but \"adjacency\" has {lists.Length} lists.");

        string[] ids = [.. nodes.Select(node => IdAt(node, "id", "the node"))];
        foreach ((string id, JsonElement node) in ids.Zip(nodes))
            AddNode(id, node);

        // An undirected edge is listed at both its ends, and must count once.
        HashSet<(string, string)> listed = [];
        foreach ((string source, JsonElement list) in ids.Zip(lists))
        {
            foreach (JsonElement neighbor in json.Items(list, "a node's adjacency"))
            {
                string target = IdAt(neighbor, "id", "the neighbour");
                if (directed == false && source != target && listed.Contains((target, source)))
                    continue;
                listed.Add((source, target));
                AddEdge(source, target, neighbor);
            }
        }
    }

    /// <summary>The elements are one list, or a list of nodes and one of edges.</summary>
    private void ReadCytoscape(JsonElement elements)
    {
        JsonElement[] ListOf(string key) =>
            GraphJson.Find(elements, key) is JsonElement list ? json.Items(list, $"\"{key}\"") : [];

        bool isOneList = elements.ValueKind == JsonValueKind.Array;
        foreach (JsonElement element in isOneList ? json.Items(elements, "\"elements\"") : ListOf("nodes"))
        {
            JsonElement data = json.Needed(element, "data", "the element");
            if (isOneList && (GraphJson.Find(data, "source") ?? GraphJson.Find(data, "target")) is not null)
                AddCytoscapeEdge(data);
            else if (GraphJson.Find(data, "parent") is not null)
                throw json.Error(data, "nodes within a parent node cannot be read as one network. Ungroup them.");
            else
                AddNode(IdAt(data, "id", "the node"), data);
        }

        foreach (JsonElement edge in ListOf("edges"))
            AddCytoscapeEdge(json.Needed(edge, "data", "the edge"));
    }

    private void AddCytoscapeEdge(JsonElement data) =>
        AddEdge(IdAt(data, "source", "the edge"), IdAt(data, "target", "the edge"), data);

    private string IdAt(JsonElement owner, string key, string what) => json.IdOf(json.Needed(owner, key, what));

    private void AddNode(string id, JsonElement node)
    {
        IEnumerable<JsonProperty> plain = ValuesOf(node)
            .Where(entry => entry.Value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object));
        graph.AddNode(id, [.. plain.Select(AttributeOf)], json.LineOf(node));
    }

    private void AddEdge(string source, string target, JsonElement edge)
    {
        IEnumerable<JsonProperty> own = ValuesOf(edge)
            .Where(entry => !Bookkeeping.Contains(entry.Name) && entry.Name != "directed");
        graph.AddEdge(source, target, DirectionOf(edge), [.. own.Select(AttributeOf)], json.LineOf(edge));
    }
}
