using HrNetwork.Core.Dynamics;
using HrNetwork.Core.Preparation;

namespace HrNetwork.Core.Tests.Dynamics;

/// <summary>The analyses with their times as arguments, and without options.</summary>
internal static class Analyses
{
    public static Exponent[] Exponents(SingleNeuron neuron, double transient, double duration) =>
        Lyapunov.OfNeuron(neuron, transient, duration, new()).Exponents;

    public static Exponent[] Exponents(Experiment run, double transient, double duration, int count = 1) =>
        Lyapunov
            .OfNetwork(
                PreparedRun.Of(run with { Time = run.Time with { Transient = transient, Duration = duration } }),
                count,
                new()
            )
            .Exponents;

    public static SynchronyPrediction Prediction(Experiment run, double transient, double duration, double[] values)
    {
        Coupling layer = MasterStability.Covered(
            run.Couplings is [Coupling own] ? own : new ElectricalCoupling(0),
            run.Model,
            run.Network
        );
        return SynchronyPrediction.Of(
            run.Network,
            new(SingleNeuron.Of(PreparedRun.Of(run)), layer, transient, duration),
            values
        );
    }

    public static Diagram Diagram(SingleNeuron neuron, (string, double[])[] axes, TimeGrid time, Shown shown)
    {
        LoneGrid grid = LoneGrid.For(neuron, axes, PreparedRun.Of(neuron.Copies(1, time.Transient, time.Duration)))!;
        return new Diagram(axes, grid.Run(shown, _ => { }, new()), shown, neuron.Model.Potential);
    }
}
