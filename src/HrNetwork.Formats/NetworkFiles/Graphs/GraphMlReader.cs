using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>Reads GraphML. A value counts only for the node or edge directly around it.</summary>
internal sealed class GraphMlReader(XmlCursor xml, InputFile file, ReadOptions options)
{
    private const int MostGraphs = 1000;

    private readonly GraphMlKeys keys = new(xml, file);
    private readonly List<Graph> graphs = [];
    private readonly List<GraphAttribute> data = [];

    public static FileGraph Read(InputFile file, ReadOptions options) =>
        XmlCursor.Read(file, options, "graphml", xml => new GraphMlReader(xml, file, options).Read());

    private FileGraph Read()
    {
        ReadElements(isInGraph: false);
        Graph chosen = graphs is [Graph only] ? only : Datasets.Choose(file, options, graphs);
        keys.CopyDefaultsTo(chosen.Content);
        return chosen.Content.Finish(chosen.Directed);
    }

    private void ReadElements(bool isInGraph)
    {
        foreach (string element in xml.Descendants())
        {
            switch (element)
            {
                case "key":
                    keys.ReadKey();
                    break;
                case "graph" when !isInGraph:
                    BeginGraph(xml["id"], Flag("edgedefault", yes: "directed", no: "undirected"));
                    ReadElements(isInGraph: true);
                    break;
                case "node":
                    ReadNode();
                    break;
                case "edge":
                    ReadEdge();
                    break;
                case "data":
                    // It is of the graph or the file, and may hold any XML.
                    xml.Content();
                    break;
                default:
                    RefuseIfStructure(element);
                    break;
            }
        }
    }

    private void BeginGraph(string? id, bool? directed)
    {
        if (graphs.Count == MostGraphs)
            throw xml.Error($"it has more than the limit of {MostGraphs:N0} graphs.");
        bool isOwnId = id is not null && !graphs.Exists(graph => graph.Name == id);
        string name = isOwnId ? $"{id}" : $"graph {graphs.Count + 1}";
        graphs.Add(new Graph(name, $"line {xml.Line}", directed, new AttributedGraph(file, options)));
    }

    /// <summary>A file may leave out the graph element around its nodes.</summary>
    private AttributedGraph Current()
    {
        if (graphs.Count == 0)
            BeginGraph(id: null, directed: null);
        return graphs[^1].Content;
    }

    private void ReadNode()
    {
        long line = xml.Line;
        string id = xml.Needed("id");
        ReadDataOf("node");
        Current().AddNode(id, data, line);
    }

    private void ReadEdge()
    {
        long line = xml.Line;
        string source = xml.Needed("source");
        string target = xml.Needed("target");
        bool? directed = Flag("directed", yes: "true", no: "false");
        string? inlineWeight = xml["weight"];

        ReadDataOf("edge");
        if (inlineWeight is not null && !data.Exists(attribute => attribute.IsNamed("weight")))
            data.Add(new GraphAttribute("weight", inlineWeight));
        Current().AddEdge(source, target, directed, data, line);
    }

    private void ReadDataOf(string owner)
    {
        data.Clear();
        foreach (string child in xml.Children())
        {
            if (child == "data")
                keys.ReadData(owner, data);
            else
                RefuseIfStructure(child);
        }
    }

    /// <summary>To skip one of these would change the network.</summary>
    private void RefuseIfStructure(string element)
    {
        string? problem = element switch
        {
            "graph" => "nested graphs, such as yEd's groups, cannot be read as one network. Ungroup the nodes.",
            "hyperedge" or "endpoint" => "hyperedges cannot be read. Write an edge for each pair of neurons.",
            "locator" => "a <locator> points to another file, which is not followed. Put its content here.",
            "node" or "edge" => $"this <{element}> stands within a node or an edge.",
            _ => null,
        };
        if (problem is not null)
            throw xml.Error(problem);
    }

    private bool? Flag(string attribute, string yes, string no)
    {
        if (xml.Word(attribute) is not string said)
            return null;
        if (said == yes || said == "1")
            return true;
        if (said == no || said == "0")
            return false;
        throw xml.Error($"{attribute} is {Wording.Quote(said)}, but must be \"{yes}\" or \"{no}\".");
    }

    private sealed record Graph(string Name, string Description, bool? Directed, AttributedGraph Content)
        : Dataset(Name, Description, MayBeNetwork: true);
}
