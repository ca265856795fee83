using HrNetwork.Core.Dynamics;
using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Exports;

namespace HrNetwork.Experiments.Dynamics;

/// <summary>The fixed points of a neuron by itself.</summary>
internal sealed class EquilibriaStudy : DynamicsStudy<(VectorField Field, Equilibrium[] Points, int? Slow)>
{
    public EquilibriaStudy(Config config)
        : base(config) => CheckKeys("equilibria");

    public override (VectorField Field, Equilibrium[] Points, int? Slow) Run(RunOptions options)
    {
        options.Report(0);
        var field = new VectorField(Neuron, "equilibria");
        return (field, Equilibrium.Of(field), Slow);
    }

    public override JsonObject Report((VectorField Field, Equilibrium[] Points, int? Slow) finding, bool whole) =>
        DynamicsReport.Of(finding.Points, finding.Field.Names);
}
