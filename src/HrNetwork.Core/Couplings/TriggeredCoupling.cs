using HrNetwork.Core.Equations;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Couplings;

/// <summary>
/// Synapses that each spike opens: g (reversal - x_i) sum_j w_ij sum_spikes K(t - spike - delay), with
/// K(u) = (exp(-u / decay) - exp(-u / rise)) / (decay - rise). Their cost grows with the spikes.
/// </summary>
public sealed record TriggeredCoupling : Coupling
{
    /// <summary>Makes a layer on the experiment's network.</summary>
    /// <param name="strength">g.</param>
    public TriggeredCoupling(double strength)
        : base(strength) { }

    /// <summary>The reversal potential. For the classic neuron the default, 2, excites, and -2 inhibits.</summary>
    public double Reversal { get; init; } = 2;

    /// <summary>The time constant of the rise, which may be 0 or equal to the decay's. Default 0.5.</summary>
    public double Rise { get; init; } = 0.5;

    /// <summary>The time constant of the decay. Default 5.</summary>
    public double Decay { get; init; } = 5;

    internal override (double Rise, double Decay)? Trigger => (Rise, Decay);

    internal override IEnumerable<string> DefaultLevels => Unchanged(("reversal", Reversal, Usual.Reversal));

    internal override IEnumerable<string> DefaultTimes =>
        Unchanged(("rise", Rise, Usual.Rise), ("decay", Decay, Usual.Decay));

    private static TriggeredCoupling Usual => new(0);

    internal override void Build(LayerEquations layer) =>
        layer.AddCurrent(
            0,
            (layer.Setting("reversal", Reversal) - Expr.Variable(0)) * LayerEquations.Conductance(Name)
        );

    /// <summary>K never passes one over the longer time constant.</summary>
    internal override double Stiffness(Model model) => 1 / Math.Max(Rise, Decay);

    internal override void Check(Network main, TimeGrid time)
    {
        base.Check(main, time);
        Require.Finite($"coupling.{Name}.reversal", Reversal);
        Require.NotNegative($"coupling.{Name}.rise", Rise);
        time.RequireWholeStep($"coupling.{Name}.decay", Decay);
    }
}
