using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Tests.Integration;
using static HrNetwork.Core.Tests.Layers.PlainNetwork;

namespace HrNetwork.Core.Tests.Layers;

/// <summary>The rule is replayed on the run's spikes, beside plain neurons that feel the replayed weights.</summary>
public sealed class PlasticityTests
{
    private const double Strength = 0.05;
    private const double Duration = 30;
    private const double BurstGap = 6;

    private static readonly Plasticity Rule = new()
    {
        Potentiation = 0.2,
        Depression = 0.15,
        TauPlus = 8,
        TauMinus = 12,
        Max = 1.6,
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Nearest_events_change_the_weights_after_each_step(bool onBursts)
    {
        var layer = new EquationCoupling(Strength, "x' += tanh(x_pre) - x_post");
        AssertReplayed(layer with { Plasticity = Rule with { OnBursts = onBursts } }, Rounding, (arc, _, state, _) =>
            Math.Tanh(state[arc.Source]) - state[arc.Target]
        );
    }

    /// <summary>The plain stepper takes no care of the corner in K, and that sets the tolerance.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_triggered_synapse_s_new_weight_acts_on_what_is_already_open(bool byEdge)
    {
        static double Kernel(double time) => time > 0 ? (Math.Exp(-time / 5) - Math.Exp(-time / 2)) / (5 - 2) : 0;

        var layer = new TriggeredCoupling(Strength)
        {
            Rise = 2,
            Decay = 5,
            Delay = byEdge ? 0 : 0.3,
            Speed = byEdge ? 1 : null,
            Plasticity = Rule,
        };
        AssertReplayed(layer, 1e-4, (arc, time, state, train) =>
            (2 - state[arc.Target]) * train.Sum(spike => Kernel(time - spike - (byEdge ? arc.Length : 0.3)))
        );
    }

    [Fact]
    public void What_cannot_learn_is_refused()
    {
        static string Refused(Coupling layer) => Refusal.Of(() => Runs.Of(With(layer)));

        var layer = new ChemicalCoupling(1) { Plasticity = Rule };
        Assert.Contains("analysis.burstGap", Refused(layer with { Plasticity = Rule with { OnBursts = true } }));
        Assert.Contains("plasticity.max", Refused(layer with { Plasticity = Rule with { Min = 2 } }));
        Assert.Contains("plasticity.tauPlus", Refused(layer with { Plasticity = Rule with { TauPlus = 0 } }));
        Assert.Contains("change of its network", Refused(layer with { Turns = new(1, [NetworkOf(Arcs)]) }));
        Assert.Contains("triangles", Refused(new EquationCoupling(1, "x' += x_pre2") { Plasticity = Rule }));
    }

    /// <param name="layer">With its plasticity.</param>
    /// <param name="tolerance">On the last state.</param>
    /// <param name="current">Of an arc, at a time and a state, given its source's spike times.</param>
    private static void AssertReplayed(
        Coupling layer,
        double tolerance,
        Func<Arc, double, double[], IEnumerable<double>, double> current
    )
    {
        Experiment run = With(layer, Duration) with { Analysis = new() { BurstGap = BurstGap } };
        var data = new RunInMemory();
        using var simulator = Runs.Simulator([run], [data], new Hardware(1));
        Outcome outcome = Runs.Finish(simulator, Model.HindmarshRose, [data])[0];

        var replay = new Replay(layer.Plasticity!.OnBursts ? OnsetsOf(outcome.Spikes) : outcome.Spikes);
        ILookup<int, double> trains = outcome.Spikes.ToLookup(spike => spike.Neuron, spike => spike.Time);
        void AddCurrents(double time, double[] state, double[] slopes)
        {
            foreach ((Arc arc, double weight) in Arcs.Zip(replay.Weights))
                slopes[arc.Target] += Strength * weight * current(arc, time, state, trains[arc.Source]);
        }

        double[] expected = new PlainNetwork { AfterStep = replay.Until }.Solve(AddCurrents, Duration);
        Assert.InRange(Runs.Distance(expected, outcome.State), 0, tolerance);
        Assert.InRange(Runs.Distance(replay.Weights, simulator.Runs[0].Weights(layer.Name)), 0, 1e-12);
        Assert.True(Runs.Distance(replay.Weights, [.. Arcs.Select(arc => arc.Weight)]) > 0.1, "Nothing was learnt.");
        Assert.All(outcome.Samples, sample => Assert.Equal(replay.Means[(int)sample.Step], sample.Extras[0], 1e-12));
    }

    private static Spike[] OnsetsOf(Spike[] spikes)
    {
        double Previous(Spike spike) =>
            spikes.LastOrDefault(other => other.Neuron == spike.Neuron && other.Time < spike.Time).Time;

        Spike[] onsets = [.. spikes.Where(spike => spike.Time - Previous(spike) > BurstGap)];
        Assert.InRange(onsets.Length, 5, spikes.Length - 5);
        return onsets;
    }

    private sealed class Replay(Spike[] events)
    {
        private readonly Queue<Spike> coming = new(events);
        private readonly Dictionary<int, double> last = [];

        public double[] Weights { get; } = [.. Arcs.Select(arc => arc.Weight)];

        /// <summary>The mean weight after each number of steps.</summary>
        public List<double> Means { get; } = [Arcs.Average(arc => arc.Weight)];

        public void Until(double time)
        {
            while (coming.Count > 0 && coming.Peek().Time <= time)
                Learn(coming.Dequeue());
            Means.Add(Weights.Average());
        }

        private void Learn(Spike spike)
        {
            foreach ((int index, Arc arc) in Arcs.Index())
            {
                if (arc.Target == spike.Neuron && last.TryGetValue(arc.Source, out double ofSource))
                    Change(index, Rule.Potentiation * Math.Exp(-(spike.Time - ofSource) / Rule.TauPlus));
                if (arc.Source == spike.Neuron && last.TryGetValue(arc.Target, out double ofTarget))
                    Change(index, -Rule.Depression * Math.Exp(-(spike.Time - ofTarget) / Rule.TauMinus));
            }

            last[spike.Neuron] = spike.Time;
        }

        private void Change(int arc, double amount) =>
            Weights[arc] = Math.Clamp(Weights[arc] + amount, Rule.Min, Rule.Max);
    }
}
