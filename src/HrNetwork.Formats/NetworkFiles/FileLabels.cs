using HrNetwork.Core.Networks;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>The names and communities that a file gives its neurons.</summary>
internal static class FileLabels
{
    public static NeuronLabels Of(FileGraph graph) =>
        new(graph.Names, graph.Communities is string[] labels ? Number(labels) : null);

    /// <summary>Numbers labels in order of value if they are integers, and otherwise as they appear.</summary>
    private static int[] Number(string[] labels)
    {
        string[] distinct = [.. labels.Distinct()];
        if (distinct.All(NeuronIds.IsWholeNumber))
            distinct = [.. distinct.OrderBy(NeuronIds.WholeNumber)];
        Dictionary<string, int> numbers = distinct.Places();
        return [.. labels.Select(label => numbers[label])];
    }
}
