using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>A named value of a node or an edge, as the file writes it.</summary>
internal readonly record struct GraphAttribute(string Key, string Text)
{
    /// <summary>Whether two texts are the same, or spell the same number.</summary>
    public static bool AreSame(string one, string other) =>
        one == other || (NumberReader.Typed(one) is double number && number == NumberReader.Typed(other));

    public bool IsNamed(string key) => Key.Equals(key, StringComparison.OrdinalIgnoreCase);
}
