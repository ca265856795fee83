using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>Reads GEXF 1.1 to 1.3, the format of Gephi.</summary>
internal sealed class GexfReader(XmlCursor xml, InputFile file, ReadOptions options)
{
    private const string Weight = "weight";
    private static readonly string[] Times = ["start", "end", "startopen", "endopen", "timestamps", "intervals"];

    private readonly AttributedGraph graph = new(file, options) { TakesModularityClass = true };
    private readonly Dictionary<(string Id, string Owner), string> titles = [];
    private readonly List<GraphAttribute> values = [];

    /// <summary>Null until the graph begins.</summary>
    private string? defaultDirection;

    private bool hasTimes;

    public static bool Fits(InputFile file)
    {
        string start = AsciiStart.Of(file);
        string beforeGraphMl = start.Split("<graphml")[0];
        return start.StartsWith('<') && beforeGraphMl.Contains("<gexf", StringComparison.OrdinalIgnoreCase);
    }

    public static FileGraph Read(InputFile file, ReadOptions options) =>
        XmlCursor.Read(file, options, "gexf", xml => new GexfReader(xml, file, options).Read());

    private static bool IsDirection(string? word) => word is "directed" or "undirected" or "mutual";

    private FileGraph Read()
    {
        foreach (string element in xml.Descendants())
        {
            if (element == "graph")
                BeginGraph();
            else if (element == "attributes")
                ReadDeclarations();
            else if (element == "node")
                ReadNode();
            else if (element == "edge")
                ReadEdge();
        }

        if (hasTimes)
            file.Warn("it is a dynamic graph. Its times are not used: every node and edge is there throughout.");
        return graph.Finish(directed: null);
    }

    private void BeginGraph()
    {
        if (defaultDirection is not null)
            throw xml.Error("it holds several graphs, but must hold one.");
        defaultDirection = xml.Word("defaultedgetype") ?? "undirected";
        if (!IsDirection(defaultDirection))
        {
            string said = Wording.Quote(defaultDirection);
            throw xml.Error($"defaultedgetype is {said}, but must be \"directed\", \"undirected\" or \"mutual\".");
        }
    }

    private void ReadDeclarations()
    {
        string owner = xml.Word("class") ?? throw xml.Error("<attributes> lacks its \"class\".");
        foreach (string child in xml.Children())
        {
            if (child == "attribute" && owner is "node" or "edge")
                ReadDeclaration(owner);
        }
    }

    private void ReadDeclaration(string owner)
    {
        string id = xml.Needed("id");
        string title = xml["title"] ?? id;

        // Gephi declares the edges' own weight as "Weight".
        if (title.Equals(Weight, StringComparison.OrdinalIgnoreCase))
            title = Weight;
        titles[(id, owner)] = title;

        Dictionary<string, string> defaults = owner == "node" ? graph.NodeDefaults : graph.EdgeDefaults;
        foreach (string child in xml.Children())
        {
            if (child == "default" && xml.Content().Trim() is { Length: > 0 } text)
                defaults[title] = text;
        }
    }

    private void ReadNode()
    {
        long line = xml.Line;
        string id = xml.Needed("id");
        if (xml["pid"] is not (null or ""))
            throw Hierarchy();

        values.Clear();
        TakeInline("label");
        ReadValuesOf("node");
        graph.AddNode(id, values, line);
    }

    private void ReadEdge()
    {
        long line = xml.Line;
        string source = xml.Needed("source");
        string target = xml.Needed("target");
        string? type = xml.Word("type");
        string? direction = IsDirection(type) ? type : defaultDirection;

        values.Clear();
        TakeInline("label");
        TakeInline("kind");

        // networkx puts an edge's attribute "type", such as "chemical", where the direction belongs.
        if (!IsDirection(type))
            TakeInline("type");

        // Gephi leaves out a weight of 1, so one that is missing beside others is no cause for a warning.
        if (TakeInline(Weight))
            graph.EdgeDefaults.TryAdd(Weight, "1");
        ReadValuesOf("edge");

        graph.AddEdge(source, target, directed: direction is "directed" or "mutual", values, line);
        if (direction == "mutual" && source != target)
            graph.AddEdge(source: target, target: source, directed: true, values, line);
    }

    private bool TakeInline(string attribute)
    {
        if (xml[attribute] is not { Length: > 0 } text)
            return false;
        values.Add(new GraphAttribute(attribute, text));
        return true;
    }

    private void ReadValuesOf(string owner)
    {
        NoteTimes();
        foreach (string element in xml.Descendants())
        {
            if (element is "node" or "edge" or "parent")
                throw Hierarchy();
            if (element is "spell" or "slice")
                hasTimes = true;
            if (element == "attvalue")
                ReadValue(owner);
        }
    }

    private void ReadValue(string owner)
    {
        NoteTimes();

        // Early versions of Gephi wrote "id" for "for".
        string id = xml["for"] ?? xml["id"] ?? xml.Needed("for");
        string title = titles.GetValueOrDefault((id, owner), id);
        if (title != "networkx_key")
            values.Add(new GraphAttribute(title, xml.Needed("value")));
    }

    private void NoteTimes() => hasTimes |= xml["timestamp"] is not null || Times.Any(time => xml[time] is not null);

    private InvalidInputException Hierarchy() =>
        xml.Error("a hierarchy of nodes cannot be read as one network. Export the graph without its groups.");
}
