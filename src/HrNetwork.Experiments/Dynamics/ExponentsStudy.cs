using HrNetwork.Core.Dynamics;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Exports;

namespace HrNetwork.Experiments.Dynamics;

/// <summary>
/// The Lyapunov spectrum of a neuron that only its own state and the time drive, or else the largest exponents of the
/// run.
/// </summary>
internal sealed class ExponentsStudy : DynamicsStudy<Lyapunov>
{
    private readonly bool isAlone;

    public ExponentsStudy(Config config)
        : base(config)
    {
        isAlone = IsUndriven && !Obstacles.AreIn(Neuron.Slopes(), Obstacle.Outside);
        CheckKeys("lyapunov", isAlone ? ["time.duration", "time.transient"] : []);
    }

    public override Lyapunov Run(RunOptions options)
    {
        Lyapunov spectrum = isAlone ? OfNeuron(options) : OfNetwork(options);
        if (spectrum.IsBlurred)
        {
            Warn(
                "some exponents belong to parts that hardly feel one another, and rounding drives those apart. "
                    + "Their sum is right, and their errors reach to their mean."
            );
        }

        return spectrum;
    }

    public override JsonObject Report(Lyapunov finding, bool whole) => DynamicsReport.Of(finding);

    private Lyapunov OfNeuron(RunOptions options)
    {
        (double transient, double duration) = Span(5 * Settling, Usual(300_000));
        int count = Keys.Count ?? Neuron.Count;
        Require.Between("dynamics.count", count, 1, Neuron.Count);
        return Lyapunov.OfNeuron(Neuron, transient, duration, options).Largest(count);
    }

    private Lyapunov OfNetwork(RunOptions options)
    {
        TimeGrid time = Prepared.Time;
        (double transient, double duration) = Span(time.Transient, time.Duration - time.Transient);
        time = time with { Transient = transient, Duration = duration, Precision = Precision.Double };
        return Lyapunov.OfNetwork(Prepared.With(Prepared.Recipe with { Time = time }), Keys.Count ?? 1, options);
    }
}
