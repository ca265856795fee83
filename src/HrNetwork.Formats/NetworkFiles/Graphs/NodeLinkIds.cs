using System.Text.Json;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>
/// Finds what the ends of links stand for. networkx writes the nodes' ids there, but d3 and networkx 1 write their
/// places in the list of nodes.
/// </summary>
internal sealed class NodeLinkIds
{
    private static readonly string[] Ends = ["source", "target"];

    private readonly GraphJson json;
    private readonly string[] ids;
    private readonly bool endsArePlaces;

    public NodeLinkIds(GraphJson json, InputFile file, JsonElement root, JsonElement[] nodes, JsonElement[] links)
    {
        this.json = json;
        JsonElement[] ends = [.. links.SelectMany(link => Ends.Select(end => json.Needed(link, end, "the link")))];
        bool haveIds = nodes.Any(node => OwnId(node) is not null);
        if (!haveIds && ends.All(end => end.ValueKind == JsonValueKind.Number))
        {
            ids = [.. nodes.Select((_, place) => $"{place}")];
            return;
        }

        JsonElement IdOf(JsonElement node) => OwnId(node) ?? json.Needed(node, haveIds ? "id" : "name", "the node");

        ids = [.. nodes.Select(node => json.IdOf(IdOf(node)))];
        bool mayBePlaces = ends.Length > 0 && ends.All(end => IsPlace(end, nodes.Length));
        if (mayBePlaces && !ids.CountFrom(0))
            endsArePlaces = ChoosePlaces(file, root, ends);
    }

    public string OfNode(int place) => ids[place];

    public string OfEnd(JsonElement link, string end)
    {
        JsonElement value = link.GetProperty(end);
        return endsArePlaces ? ids[value.GetInt32()] : json.IdOf(value);
    }

    /// <summary>A node that is no object is its own id.</summary>
    private static JsonElement? OwnId(JsonElement node) =>
        node.ValueKind == JsonValueKind.Object ? GraphJson.Find(node, "id") : node;

    private static bool IsPlace(JsonElement end, int nodes) =>
        end.ValueKind == JsonValueKind.Number && end.TryGetInt32(out int place) && place >= 0 && place < nodes;

    private bool ChoosePlaces(InputFile file, JsonElement root, JsonElement[] ends)
    {
        HashSet<string> known = [.. ids];
        if (!ends.All(end => known.Contains(json.IdOf(end))))
        {
            if (ids.Any(NeuronIds.IsWholeNumber))
                file.Warn("not all ends of its links are ids, so all were read as places in \"nodes\", from 0.");
            return true;
        }

        // Both readings fit. Only networkx writes "multigraph", and only its first versions a list as "graph".
        bool isOfNetworkx = GraphJson.Find(root, "multigraph") is not null;
        bool isOld = GraphJson.Find(root, "graph")?.ValueKind == JsonValueKind.Array;
        if (!isOfNetworkx)
            file.Warn("the ends of its links were read as ids, though they could also be places in \"nodes\".");
        return isOfNetworkx && isOld;
    }
}
