using HrNetwork.Core.Networks;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>The edges of one type and direction. Either is null where the file does not state it.</summary>
internal sealed record EdgeClass(string? Type, bool? Directed, EdgeList Edges)
{
    /// <summary>Whether they fill one triangle of a matrix, which is a usual way to store a symmetric one.</summary>
    public bool IsTriangle { get; init; }

    public static EdgeList Join(IEnumerable<EdgeClass> parts) => EdgeList.Join([.. parts.Select(part => part.Edges)]);
}
