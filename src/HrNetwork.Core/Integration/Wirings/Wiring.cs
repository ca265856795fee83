using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Integration.Signals;

namespace HrNetwork.Core.Integration.Wirings;

/// <summary>
/// A way to compute sum_j w_ij s_j for a layer. It is chosen from the edges alone, so each network has one order of
/// summation. The weight that all edges share is left out: it is part of the layer's gain.
/// </summary>
internal abstract class Wiring
{
    /// <summary>Whether the block's neurons all have the whole stencil, and no other edge.</summary>
    public virtual bool IsRegular(int block) => true;

    /// <summary>sum_j w_ij, as a loop reads it.</summary>
    public abstract Expr InStrength(Moment moment);

    /// <summary>How a loop reads a signal's sum. What that takes is added to the parts.</summary>
    public abstract Func<Moment, Expr> Sum(Signal signal, List<KernelPart> parts);
}

/// <summary>All-to-all in O(N): the total of the signal, less each neuron's own.</summary>
internal sealed class MeanFieldWiring(Workspace space, Func<Signal, Total> totalOf) : Wiring
{
    private readonly Expr others = space.Uniform(_ => space.Layout.Neurons - 1);

    public override Expr InStrength(Moment moment) => others;

    public override Func<Moment, Expr> Sum(Signal signal, List<KernelPart> parts)
    {
        Expr total = totalOf(signal).Value;
        return moment => total - Loop.Load(signal.SlotAt(moment.Stage));
    }
}

/// <summary>A wide ring, by <see cref="WindowSums{TNumber, TNeuron, TVector}"/>.</summary>
internal sealed class WindowWiring(Workspace space, int radius) : Wiring
{
    private readonly Expr neighbors = space.Uniform(_ => 2 * radius);

    public override Expr InStrength(Moment moment) => neighbors;

    public override Func<Moment, Expr> Sum(Signal signal, List<KernelPart> parts)
    {
        int slot = space.Slots.AddScratch();
        parts.Add(Packs.Make<KernelPart>(typeof(WindowSums<,,>), space, space, signal, radius, slot));
        return moment => Loop.Load(slot) - Loop.Load(signal.SlotAt(moment.Stage));
    }
}
