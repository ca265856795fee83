using System.Net;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>Reads GML: nested lists of keys and values.</summary>
internal sealed class GmlReader(InputFile file, ReadOptions options)
{
    /// <summary>networkx writes a list by repeating its key, and begins a list of one with this.</summary>
    private const string ListStart = "\"_networkx_list_start\"";

    private readonly GmlTokens tokens = new(file);
    private readonly AttributedGraph graph = new(file, options);
    private int graphs;
    private bool? directed;

    public static FileGraph Read(InputFile file, ReadOptions options) => new GmlReader(file, options).Read();

    private static string Unquoted(string value) => value[0] == '"' ? WebUtility.HtmlDecode(value[1..^1]) : value;

    private static bool IsDrawing(string key) =>
        key.ToLowerInvariant() is "graphics" or "labelgraphics" or "edgeanchor";

    private FileGraph Read()
    {
        ReadList(name: "", depth: 0);
        if (graphs != 1)
            throw file.Error($"it holds {graphs} graphs, but must hold one.");
        return graph.Finish(directed);
    }

    /// <summary>Reads to the end of a list. The whole file is the list at depth 0, and has no brackets.</summary>
    private void ReadList(string name, int depth)
    {
        if (depth > NetworkFile.MostNesting)
            throw file.Error(tokens.Line, $"it is nested deeper than the limit of {NetworkFile.MostNesting}.");

        var list = new GmlList(file, name, tokens.Line);
        string? end = depth == 0 ? null : "]";
        bool namesMatter = depth == 0 || name == "graph";
        for (string? key = tokens.Next(); key != end; key = tokens.Next())
        {
            if (key is null || tokens.Next() is not string value)
                throw file.Error(list.Line, "the list that begins here is not closed. The file may be cut short.");
            bool isKey = char.IsLetter(key[0]) || key[0] == '_';
            if (!isKey || value == "]")
                throw file.Error(tokens.Line, $"{Wording.Quote(key)} stands where a key with a value should.");

            if (value == "[")
                ReadList(namesMatter ? key.ToLowerInvariant() : "", depth + 1);

            // An edge's nested list is kept as a mark, so that a weight which is one is not taken for a missing one.
            bool isKept = value == "[" ? name == "edge" && !IsDrawing(key) : value != ListStart;
            if (isKept)
                list.Attributes.Add(new GraphAttribute(key, value == "[" ? "[...]" : Unquoted(value)));
        }

        switch (name, depth)
        {
            case ("graph", 1):
                directed = list.TakeDirection();
                graphs++;
                break;
            case ("node", 2):
                AddNode(list);
                break;
            case ("edge", 2):
                AddEdge(list);
                break;
            case ("node" or "edge", > 2):
                throw file.Error(list.Line, "nested graphs cannot be read as one network.");
        }
    }

    private void AddNode(GmlList node)
    {
        string id = node.TakeNeeded("id");
        if (node.Attributes.Contains(new GraphAttribute("isGroup", "1")))
            throw file.Error(node.Line, "this node is one of yEd's groups, and no neuron. Ungroup the nodes.");
        graph.AddNode(id, node.Attributes, node.Line);
    }

    private void AddEdge(GmlList edge)
    {
        // These only tell the edges apart, and are not worth a warning that they go unused.
        edge.Remove("id");
        edge.Remove("key");

        string source = edge.TakeNeeded("source");
        string target = edge.TakeNeeded("target");
        bool? ownDirection = edge.TakeDirection();
        graph.AddEdge(source, target, ownDirection, edge.Attributes, edge.Line);
    }

    /// <summary>The plain values in a list. What is taken from them is no longer among the attributes.</summary>
    private sealed class GmlList(InputFile file, string name, long line)
    {
        public long Line => line;

        public List<GraphAttribute> Attributes { get; } = [];

        public void Remove(string key) => Attributes.RemoveAll(attribute => attribute.IsNamed(key));

        public string TakeNeeded(string key) => Take(key) ?? throw file.Error(line, $"the {name} lacks its \"{key}\".");

        public bool? TakeDirection() =>
            Take("directed")?.ToLowerInvariant() switch
            {
                null => null,
                "1" or "true" => true,
                "0" or "false" => false,
                string other => throw file.Error(line, $"directed is {Wording.Quote(other)}, but must be 0 or 1."),
            };

        private string? Take(string key)
        {
            int index = Attributes.FindIndex(attribute => attribute.IsNamed(key));
            if (index < 0)
                return null;
            string text = Attributes[index].Text;
            Remove(key);
            return text;
        }
    }
}
