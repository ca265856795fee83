using System.Diagnostics;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Integration.Events;

/// <summary>
/// The weights of one run's plastic layer, and the rule of <see cref="Plasticity"/> that changes them.
/// </summary>
internal sealed class Learning
{
    private readonly string name;
    private readonly Plasticity rule;
    private readonly double burstGap;
    private readonly ArcList arcs;
    private readonly double[] lastEvents;
    private readonly double[] lastSpikes;
    private readonly ScalarFunction exp = new(Op.Exp);
    private readonly List<(int Arc, double Change)> changes = [];
    private readonly List<int> together = [];

    public Learning(Coupling layer, PreparedRun run, ArcList arcs)
    {
        this.arcs = arcs;
        name = layer.Name;
        rule = layer.Plasticity ?? throw new UnreachableException("Only a plastic layer learns.");
        burstGap = run.Analysis.BurstGap ?? 0;
        Weights = [.. arcs.Weights];
        lastEvents = [.. Enumerable.Repeat(double.NegativeInfinity, arcs.Neurons)];

        // As in the analysis, the silence before a first spike is counted from t = 0.
        lastSpikes = new double[arcs.Neurons];
    }

    /// <summary>In the order of the arcs.</summary>
    public double[] Weights { get; }

    public IEnumerable<StateArray> State =>
        [
            new ArrayState<double>(Plasticity.WeightsOf(name), Weights),
            new ArrayState<double>($"{name}.lastEvents", lastEvents),
            new ArrayState<double>($"{name}.lastSpikes", lastSpikes),
        ];

    /// <summary>Takes a step's spikes in their order. The result is valid until the next call.</summary>
    [MethodImpl(AggressiveOptimization)]
    public List<(int Arc, double Change)> Learn(List<Spike> spikes)
    {
        changes.Clear();
        for (int index = 0; index < spikes.Count; index++)
        {
            (int neuron, double time) = spikes[index];
            if (!rule.OnBursts || time - lastSpikes[neuron] > burstGap)
                together.Add(neuron);
            lastSpikes[neuron] = time;
            if (index + 1 == spikes.Count || spikes[index + 1].Time != time)
                Pair(time);
        }

        return changes;
    }

    /// <summary>
    /// Of events at one time neither came first, so each is paired with the other neuron's event before.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Pair(double time)
    {
        foreach (int neuron in together)
        {
            for (int arc = arcs.Starts[neuron]; arc < arcs.Starts[neuron + 1]; arc++)
                Change(arc, rule.Potentiation * exp.Of((lastEvents[arcs.Sources[arc]] - time) / rule.TauPlus));
        }

        foreach (int neuron in together)
        {
            foreach (int arc in arcs.OutOf(neuron))
                Change(arc, -rule.Depression * exp.Of((lastEvents[arcs.Targets[arc]] - time) / rule.TauMinus));
        }

        foreach (int neuron in together)
            lastEvents[neuron] = time;
        together.Clear();
    }

    private void Change(int arc, double amount)
    {
        double before = Weights[arc];
        Weights[arc] = Math.Clamp(before + amount, rule.Min, rule.Max);
        if (Weights[arc] != before)
            changes.Add((arc, Weights[arc] - before));
    }
}
