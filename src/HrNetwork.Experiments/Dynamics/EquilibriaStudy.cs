using HrNetwork.Core.Dynamics;
using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Exports;

namespace HrNetwork.Experiments.Dynamics;

/// <summary>The fixed points of a neuron by itself.</summary>
internal sealed class EquilibriaStudy : DynamicsStudy<Equilibria>
{
    public EquilibriaStudy(Config config)
        : base(config) => CheckKeys("equilibria");

    public override Equilibria Run(RunOptions options)
    {
        options.Report(0);
        var field = new VectorField(Neuron, "equilibria") { Cancellation = options.Cancellation };
        return new(field, Equilibrium.Of(field, options.Progress), Slow);
    }

    public override JsonObject Report(Equilibria finding, bool whole) =>
        DynamicsReport.Of(finding.Points, finding.Field.Names);
}

/// <summary>The fixed points of a field, and the slow variable against which they can be drawn.</summary>
internal sealed record Equilibria(VectorField Field, Equilibrium[] Points, int? Slow);
