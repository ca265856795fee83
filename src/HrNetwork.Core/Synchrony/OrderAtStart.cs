using HrNetwork.Core.Compilation;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Synchrony;

/// <summary>Tells whether a run's order was already in the state that it started from.</summary>
internal static class OrderAtStart
{
    /// <summary>The first order must be this share of the later one.</summary>
    private const double LeastShare = 0.75;

    private const int MostNeurons = 256;
    private const double Cycles = 4;

    /// <summary>A sentence for the user, or null.</summary>
    public static string? Of(RunSummary summary, RunAnalysis run)
    {
        bool ofBursts = summary["burstOrder"] is not null;
        string name = ofBursts ? "burstOrder" : "spikeOrder";
        if (summary[name] is not double later || !Verdict.IsBeyondLuck(later, run.Spikes.ActiveInWindow))
            return null;

        // Strong coupling makes order within one cycle, so what the run shows is confirmed without it.
        double first = FirstOrder(run, ofBursts);
        if (first >= LeastShare * later && run is { Run: PreparedRun prepared, Cycle: double cycle })
            first = FirstOrder(
                Uncoupled(prepared.Bare(), run, Math.Min(Cycles * cycle + FirstOnsetBy(run, ofBursts), run.End)),
                ofBursts
            );
        return first >= LeastShare * later
            ? "the order was already there at the start: "
                + $"the initial state gives {name} {first:0.00} in the first cycle. "
                + "Leave out \"initial\" for a neutral start, or see hrnet verify."
            : null;
    }

    /// <summary>A start far from the attractor may be silent for many cycles.</summary>
    private static double FirstOnsetBy(RunAnalysis run, bool ofBursts) =>
        (ofBursts ? run.Bursts : run.Spikes)
            .Batches()
            .SelectMany(batch => batch)
            .Take(run.Spikes.ActiveInWindow)
            .Last()
            .Time;

    private static double FirstOrder(RunAnalysis run, bool ofBursts) =>
        PhaseOrder
            .Series(run, ofBursts ? run.Bursts : run.Spikes)
            .SelectMany(series => series.Values)
            .FirstOrDefault(double.IsFinite);

    /// <summary>An even selection of the neurons by themselves, from the same start.</summary>
    private static RunAnalysis Uncoupled(PreparedRun run, RunAnalysis coupled, double duration)
    {
        int count = Math.Min(MostNeurons, run.Network.Neurons);
        int[] neurons =
        [
            .. Enumerable.Range(0, count).Select(index => (int)((long)index * run.Network.Neurons / count)),
        ];
        NeuronValues Selected(Func<int, double> value) => NeuronValues.Each(neurons.Select(value));
        var start = new InitialState();
        foreach (
            (string variable, double[] values) in run.Model.Variables.Zip(run.Start(threads: 1, coupled.Cancellation))
        )
            start = start.With(variable, Selected(neuron => values[neuron]));
        var parameters = new NeuronParameters();
        foreach (string name in run.Model.Parameters)
            parameters = parameters.With(name, Selected(run.Recipe.ParameterValues(name)));

        var alone = new Experiment(Network.Ring(count, 0), new TimeGrid(duration) { Dt = run.Time.Dt })
        {
            Model = run.Model,
            Neuron = parameters,
            Switching = run.Recipe.Switching,
        };
        PreparedRun uncoupled = run.With(alone).StartedAt(start, alone.Seed);
        var data = new RunInMemory { WantsSamples = false };
        using var simulator = new Simulator([new Watch(uncoupled, data)], new Hardware(1), coupled.Cancellation);
        simulator.RunTo(long.MaxValue, progress: null, coupled.Cancellation);
        return new RunAnalysis(count, uncoupled.Samples, run.Analysis with { BurstGap = coupled.Gap }, data);
    }
}
