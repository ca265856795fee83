using HrNetwork.Core.Networks;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>The names and communities that a file gives its neurons.</summary>
internal static class FileLabels
{
    /// <summary>Communities are numbered in order of value if they are integers, and else as they appear.</summary>
    public static NeuronLabels Of(FileGraph graph)
    {
        if (graph.Communities is not string[] labels)
            return new NeuronLabels(graph.Names);
        if (!labels.All(NeuronIds.CanBeName))
            throw graph.Error("the name of a community is longer than the limit of 1,000 characters.");

        string[] names = [.. labels.Distinct()];
        if (names.All(NeuronIds.IsWholeNumber))
        {
            labels = Array.ConvertAll(labels, WithoutDecimals);
            names = [.. labels.Distinct().OrderBy(NeuronIds.WholeNumber)];
        }

        Dictionary<string, int> numbers = names.Places();
        int[] communities = Array.ConvertAll(labels, label => numbers[label]);
        return new NeuronLabels(graph.Names, communities) { CommunityNames = names.CountFrom(0) ? null : names };
    }

    /// <summary>NumPy saves the label 2 as 2.000000000000000000e+00.</summary>
    private static string WithoutDecimals(string label) =>
        label.Contains('.') ? $"{NeuronIds.WholeNumber(label)}" : label;
}
