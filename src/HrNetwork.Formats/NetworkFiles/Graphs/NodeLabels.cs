using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>Those attributes of a node that may give its name or its community.</summary>
internal sealed class NodeLabels
{
    /// <summary>The key for the text that a drawing shows on a node.</summary>
    public const string DrawnLabel = "drawn label";

    // In order of preference.
    public static readonly string[] CommunityKeys = ["community", "module", "cluster", "partition", "group"];
    public static readonly string[] GephiKeys = ["modularity_class", "modularity class"];
    private static readonly string[] NameKeys = ["name", "label", DrawnLabel];

    private static readonly HashSet<string> Keys = new(
        [.. NameKeys, .. CommunityKeys, .. GephiKeys],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly GraphAttribute[] labels;

    public NodeLabels(IEnumerable<GraphAttribute> attributes)
    {
        IEnumerable<GraphAttribute> trimmed = attributes.Where(attribute => Keys.Contains(attribute.Key)).Select(Trim);
        labels = [.. trimmed.Where(label => NeuronIds.CanBeName(label.Text))];
    }

    private string? Name => NameKeys.SelectMany(ValuesOf).FirstOrDefault();

    /// <param name="graph">Takes the names.</param>
    /// <param name="nodes">One for each of its neurons.</param>
    /// <param name="defaults">What a node without an attribute has.</param>
    public static void GiveNames(FileGraph graph, NodeLabels[] nodes, NodeLabels defaults)
    {
        string?[] names = [.. nodes.Select(node => node.Name ?? defaults.Name)];
        if (names.Any(name => name is not null))
            graph.UseLabels([.. names.Select((name, neuron) => name ?? graph.IdOf(neuron))]);
    }

    /// <summary>All come from one key, since module 1 and group 1 need not be the same community.</summary>
    public static void GiveCommunities(FileGraph graph, NodeLabels[] nodes, NodeLabels defaults, string[] keys)
    {
        string? firstProblem = null;
        foreach (string key in keys)
        {
            string? usual = defaults.ValuesOf(key).FirstOrDefault();
            string[] communities = [.. nodes.Select(node => node.CommunityOf(key, usual)).OfType<string>()];
            if (communities.Length == nodes.Length)
            {
                graph.Communities = communities;
                return;
            }

            if (nodes.Any(node => node.ValuesOf(key).Any()))
            {
                string lacking = Wording.Count(nodes.Length - communities.Length, "node");
                firstProblem ??= $"\"{key}\" is not used for communities: it has no value, or several, for {lacking}.";
            }
        }

        if (firstProblem is not null)
            graph.Warn(firstProblem);
    }

    private static GraphAttribute Trim(GraphAttribute attribute) =>
        attribute with
        {
            Text = TableRow.Trim(attribute.Text).ToString(),
        };

    private IEnumerable<string> ValuesOf(string key) =>
        labels.Length == 0 ? [] : labels.Where(label => label.IsNamed(key)).Select(label => label.Text);

    private string? CommunityOf(string key, string? usual) =>
        ValuesOf(key).Distinct().ToArray() switch
        {
            [] => usual,
            [string only] => only,
            _ => null,
        };
}
