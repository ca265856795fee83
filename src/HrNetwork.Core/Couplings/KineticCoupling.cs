using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Couplings;

/// <summary>
/// Synapses that open and close at finite rates: g (reversal - x_i) sum_j w_ij q_j(t - delay),
/// with q' = alpha G(x) (1 - q) - beta q and q = 0 at the start.
/// </summary>
public sealed record KineticCoupling : ChemicalCoupling
{
    /// <summary>Makes a layer on the experiment's network.</summary>
    /// <param name="strength">g.</param>
    public KineticCoupling(double strength)
        : base(strength) { }

    /// <summary>The opening rate. Default 10.</summary>
    public double Alpha { get; init; } = 10;

    /// <summary>The closing rate. Default 0.1.</summary>
    public double Beta { get; init; } = 0.1;

    internal override IEnumerable<string> DefaultTimes =>
        Unchanged(("alpha", Alpha, Usual.Alpha), ("beta", Beta, Usual.Beta));

    internal override (int Into, Expr Current)? Synapse(Model model) => null;

    internal override void Build(LayerEquations layer)
    {
        Expr opening = layer.Setting("alpha", Alpha) * Release(layer);
        Connect(layer, layer.AddVariable("gate", open => opening * (1 - open) - layer.Setting("beta", Beta) * open));
    }

    internal override void Check(Network main, TimeGrid time)
    {
        base.Check(main, time);
        Require.NotNegative($"coupling.{Name}.alpha", Alpha);
        Require.NotNegative($"coupling.{Name}.beta", Beta);
        Require.Value(
            (Alpha + Beta) * time.Dt < Rk4.StabilityLimit,
            $"coupling.{Name}.alpha + beta",
            Alpha + Beta,
            $"below {Rk4.StabilityLimit / time.Dt:G3} for the gate to be stable at this dt. Lower time.dt"
        );
    }
}
