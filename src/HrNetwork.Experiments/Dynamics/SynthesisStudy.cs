using HrNetwork.Core.Dynamics;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Exports;
using HrNetwork.Formats.Keys;

namespace HrNetwork.Experiments.Dynamics;

/// <summary>A neuron with a switched parameter, beside the same neuron at the parameter's mean.</summary>
internal sealed class SynthesisStudy : DynamicsStudy<Synthesis>
{
    /// <summary>Where Danca and Wang cut the classic neuron's attractor.</summary>
    private const double ClassicSection = 1.2;

    public SynthesisStudy(Config config)
        : base(config) => CheckKeys("synthesize", Prepared.Recipe.Switching is null ? [] : ["dynamics.parameter"]);

    public override Synthesis Run(RunOptions options)
    {
        Require.That(Keys.Target is null == Keys.Values is null, "dynamics.target and dynamics.values go together.");
        SingleNeuron neuron = Keys.Target is double target ? Neuron with { Switching = SchemeFor(target) } : Neuron;
        Require.That(
            neuron.Switching is not null,
            "synthesize takes a config with \"switching\", "
                + "or --set dynamics.target=0.007 --set dynamics.values=[0.004,0.01]."
        );
        (double transient, double duration) = Span(Usual(40_000), Usual(40_000));
        bool isClassic = Model.IsLikeClassic && neuron.Scales.Spike is { Low: < 0, High: > ClassicSection and < 4 };
        double section = Keys.Section ?? (isClassic ? ClassicSection : Prepared.SpikeThreshold);
        var synthesis = Synthesis.Of(neuron, transient, duration, section, options);

        if (synthesis.Switched.Section.Count == 0 || synthesis.Averaged.Section.Count == 0)
            Warn($"there is no distance, because {Model.Potential} never rises through dynamics.section.");
        if (Math.Abs(synthesis.Scheme.Mean / Keys.Target - 1 ?? 0) > 1e-9)
            Warn($"no short cycle has the mean {Keys.Target}. The nearest has {synthesis.Scheme.Mean:G8}.");
        return synthesis;
    }

    public override JsonObject Report(Synthesis finding, bool whole) => DynamicsReport.Of(finding, Keys.Target);

    private Switching SchemeFor(double target)
    {
        Switching? given = Prepared.Recipe.Switching;
        string parameter = given?.Parameter
            ?? ModelDefaults.Among(Model.Parameters, Keys.Parameter, "dynamics.parameter");
        return new Switching(parameter, Synthesis.Weights(target, Keys.Values ?? []), given?.RandomOrder ?? false);
    }
}
