using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>The attributes that a GraphML file declares, and their defaults.</summary>
internal sealed class GraphMlKeys(XmlCursor xml, InputFile file)
{
    // A key of nodes and one of edges may have the same id. The name is null for yEd's keys, which hold drawings.
    private readonly Dictionary<(string Id, string Owner), string?> namesByOwner = [];
    private readonly Dictionary<string, string?> names = [];

    private readonly Dictionary<(string Name, string Owner), string> defaults = [];

    public void ReadKey()
    {
        string id = xml.Needed("id");
        string owner = xml.Word("for") ?? "all";
        bool isDrawing = xml["yfiles.type"] is not null;
        string? name = xml["attr.name"] ?? (isDrawing ? null : id);
        namesByOwner[(id, owner)] = name;
        names[id] = name;

        foreach (string child in xml.Children())
        {
            if (child == "default" && name is not null)
                AddDefault(name, owner, xml.Content().Trim());
        }
    }

    /// <summary>Adds the value of the data element on which the cursor stands.</summary>
    /// <param name="owner">"node" or "edge".</param>
    /// <param name="attributes">Those that the owner has so far.</param>
    public void ReadData(string owner, List<GraphAttribute> attributes)
    {
        string id = xml.Needed("key");
        string? name = namesByOwner.TryGetValue((id, owner), out string? own) ? own : names.GetValueOrDefault(id, id);
        if (name is not null)
            attributes.Add(new GraphAttribute(name, xml.Content()));
        else if (DrawnLabel() is string label)
            attributes.Add(new GraphAttribute(owner == "node" ? NodeLabels.DrawnLabel : "label", label));
    }

    public void CopyDefaultsTo(AttributedGraph graph)
    {
        // The default for nodes or for edges comes last, and so replaces one for all.
        foreach (((string name, string owner), string text) in defaults.OrderBy(entry => entry.Key.Owner != "all"))
        {
            if (owner is "node" or "all")
                graph.NodeDefaults[name] = text;
            if (owner is "edge" or "all")
                graph.EdgeDefaults[name] = text;
        }
    }

    private void AddDefault(string name, string owner, string text)
    {
        // yEd writes an empty default for a key that has none.
        if (text == "")
            return;
        if (defaults.TryGetValue((name, owner), out string? earlier) && !GraphAttribute.AreSame(earlier, text))
            file.Warn($"the keys named {Wording.Quote(name)} have different defaults, of which the last is used.");
        defaults[(name, owner)] = text;
    }

    /// <summary>The first text that yEd shows on a node or an edge.</summary>
    private string? DrawnLabel()
    {
        string? first = null;
        foreach (string element in xml.Descendants())
        {
            if (element is "nodelabel" or "edgelabel" && xml.Content().Trim() is { Length: > 0 } text)
                first ??= text.ReplaceLineEndings(" ");
        }

        return first;
    }
}
