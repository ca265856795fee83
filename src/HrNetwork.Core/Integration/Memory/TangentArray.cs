using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Integration;

/// <summary>A part of the state of a <see cref="Tangent"/>. Each run has every so many of its cells.</summary>
/// <param name="Values">The cells.</param>
/// <param name="Cells">Their number, with the padding.</param>
internal sealed record TangentArray(Reals Values, nint Cells)
{
    /// <summary>The cell of an item of a run, at a step of the equations' clock.</summary>
    public delegate nint Locate(int item, int run, long step);

    /// <summary>The number of values of each run that count toward the displacement's length.</summary>
    public int Items { get; init; }

    /// <summary>Where those lie. Null for neurons, which lie in order.</summary>
    public Locate? CellOf { get; init; }

    /// <summary>Whether it is a history, which follows from the rest and is only ever scaled.</summary>
    public bool IsPast { get; init; }

    /// <summary>The variable of the model that it displaces. Null for a layer's.</summary>
    public int? Variable { get; init; }
}
