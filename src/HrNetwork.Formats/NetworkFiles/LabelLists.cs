namespace HrNetwork.Formats.NetworkFiles;

/// <summary>What the readers ask of a list of labels.</summary>
internal static class LabelLists
{
    /// <summary>Whether the labels are only a count: first, first + 1 and so on.</summary>
    public static bool CountFrom(this IEnumerable<string> labels, int first) =>
        labels.Index().All(label => label.Item == $"{first + label.Index}");

    /// <summary>The place of each label. They must all differ.</summary>
    public static Dictionary<string, int> Places(this IEnumerable<string> labels) =>
        labels.Index().ToDictionary(label => label.Item, label => label.Index);
}
