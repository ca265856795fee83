using HrNetwork.Core.Dynamics;
using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Exports;

namespace HrNetwork.Experiments.Dynamics;

/// <summary>
/// The bifurcations of a neuron whose slow variable is frozen, and the firing pattern that they give.
/// </summary>
internal sealed class FastSlowStudy : DynamicsStudy<FastSlow>
{
    public FastSlowStudy(Config config)
        : base(config) => CheckKeys("fast-slow");

    public override FastSlow Run(RunOptions options)
    {
        var field = new VectorField(Neuron, "fast-slow") { Cancellation = options.Cancellation };
        Require.That(field.Count > 1, "fast-slow needs two variables or more: a fast one and a slow one.");
        int slow = Slow
            ?? throw new InvalidInputException(
                "fast-slow needs the slow variable, as --slow or dynamics.slow. "
                    + $"The choices are {Wording.List(Model.Variables.Skip(1))}."
            );
        (double transient, double duration) = Span(Settling, Usual(40_000));
        options.Report(0);
        var fast = new FastSubsystem(field, slow);
        if (fast.Homoclinics is null)
            Warn("homoclinics and cycles were not sought, since there are more than two fast variables.");

        var pattern = FiringPattern.Of(
            Neuron.Held(),
            fast,
            Prepared.Analysis,
            transient,
            duration,
            options.Between(0.3, 1)
        );
        Warn(pattern.MissedPeaks);
        return new(fast, pattern);
    }

    public override JsonObject Report(FastSlow finding, bool whole) => DynamicsReport.Of(finding.Fast, finding.Pattern);
}

internal sealed record FastSlow(FastSubsystem Fast, FiringPattern Pattern);
