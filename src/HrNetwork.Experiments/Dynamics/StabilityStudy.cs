using HrNetwork.Core.Couplings;
using HrNetwork.Core.Dynamics;
using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Exports;

namespace HrNetwork.Experiments.Dynamics;

/// <summary>
/// The master stability function of a config's layer, and the strengths at which its network synchronizes.
/// </summary>
internal sealed class StabilityStudy : DynamicsStudy<SynchronyPrediction>
{
    public StabilityStudy(Config config)
        : base(config) => CheckKeys("msf");

    public override SynchronyPrediction Run(RunOptions options)
    {
        (double transient, double duration) = Span(Settling, Usual(100_000));
        var function = new MasterStability(Neuron, Layer(), transient, duration) { Options = options };
        double[] values = Keys.Range?.Values("dynamics.range") ?? function.UsualRange;
        Require.That(
            values is [0, > 0, ..] && values.Length <= 10_000,
            "dynamics.range must rise from 0, in 2 to 10,000 values."
        );
        var prediction = SynchronyPrediction.Of(Prepared.Network, function, values);
        if (prediction is { Strength: double strength, IsStable: null, Examined: double examined })
        {
            string remedy = strength > 0 ? " A smaller time.dt reaches further." : "";
            Warn($"the function covers strengths from 0 to {examined:G4}, and not the config's {strength}.{remedy}");
        }

        return prediction;
    }

    public override JsonObject Report(SynchronyPrediction finding, bool whole) => DynamicsReport.Of(finding);

    /// <summary>With the variables that dynamics.from and dynamics.into name.</summary>
    private Coupling Layer()
    {
        Require.That(
            Prepared.Couplings.Count <= 1,
            "The master stability function is of one coupling layer, but the config has several."
        );
        Coupling layer = Prepared.Couplings.Count == 0 ? new ElectricalCoupling(0) : Prepared.Couplings[0];
        return MasterStability
            .Covered(layer, Model, Prepared.Network)
            .Between(Model, VariableOf(Keys.From, "dynamics.from"), VariableOf(Keys.Into, "dynamics.into"));
    }
}
