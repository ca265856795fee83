using HrNetwork.Core.Equations;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Couplings;

/// <summary>
/// Fast threshold synapses: g (reversal - x_i) sum_j w_ij G(x_j(t - delay)), with G(x) = 1 / (1 + exp(-slope (x -
/// threshold))).
/// </summary>
public record ChemicalCoupling : Coupling
{
    /// <summary>Makes a layer on the experiment's network.</summary>
    /// <param name="strength">g.</param>
    public ChemicalCoupling(double strength)
        : base(strength) { }

    /// <summary>The reversal potential. The default, 2, excites; -2 inhibits.</summary>
    public double Reversal { get; init; } = 2;

    /// <summary>The potential at which G is one half. Default -0.25.</summary>
    public double Threshold { get; init; } = -0.25;

    /// <summary>The steepness of G. Default 10.</summary>
    public double Slope { get; init; } = 10;

    internal override IEnumerable<string> DefaultLevels =>
        Unchanged(
            ("reversal", Reversal, Usual.Reversal),
            ("threshold", Threshold, Usual.Threshold),
            ("slope", Slope, Usual.Slope)
        );

    private protected static KineticCoupling Usual => new(0);

    internal override void Build(LayerEquations layer) => Connect(layer, Release(layer));

    internal override (int Into, Expr Current)? Synapse(Model model) =>
        (0, Current(Reversal, Release(Slope, Threshold)));

    internal override void Check(Network main, TimeGrid time)
    {
        base.Check(main, time);
        Require.Finite($"coupling.{Name}.reversal", Reversal);
        Require.Finite($"coupling.{Name}.threshold", Threshold);
        Require.Positive($"coupling.{Name}.slope", Slope);
    }

    /// <summary>G of a neuron's own potential.</summary>
    private protected Expr Release(LayerEquations layer) =>
        Release(layer.Setting("slope", Slope), layer.Setting("threshold", Threshold));

    /// <summary>Sends the share of a neuron's synapses that are open.</summary>
    private protected void Connect(LayerEquations layer, Expr open) =>
        layer.Connect([(0, Current(layer.Setting("reversal", Reversal), open))]);

    private static Expr Release(Expr slope, Expr threshold) =>
        1 / (1 + Expr.Of(Op.Exp, slope * (threshold - Expr.Variable(0))));

    private static Expr Current(Expr reversal, Expr open) =>
        (reversal - Expr.Variable(0)) * LayerEquations.Source(open);
}
