using System.Runtime.InteropServices;
using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;

namespace HrNetwork.Core.Populations;

/// <summary>A population as it runs: v drives the neurons, and their decoded spikes drive v.</summary>
internal sealed class PopulationRun(Population population, NeuronModel model, Encoders encoders, Decoders decoders)
{
    private readonly TargetSystem system = population.System;
    private readonly TimeGrid time = population.Time;
    private readonly double synapseUptake = TargetSystem.Uptake(population.Time.Dt, population.Synapse);
    private readonly double probeUptake = TargetSystem.Uptake(population.Time.Dt, population.Probe);

    private readonly double[] v = [.. population.System.Initial];
    private readonly double[] probed = [.. population.System.Initial];
    private readonly double[] currents = new double[Population.Padded(population.Neurons)];
    private readonly List<Spike> unsorted = [];
    private readonly SpikeSorter sorter = new();

    private readonly Moments[] probedInWindow = new Moments[population.System.Dimensions];
    private long totalSpikes;
    private long spikesInWindow;

    /// <summary>The decoded v, through the probe's filter.</summary>
    public ReadOnlySpan<double> Probed => probed;

    /// <summary>Takes a step, and returns its spikes in order of time. They are valid until the next step.</summary>
    public ReadOnlySpan<Spike> Step(long step)
    {
        double dt = time.Dt;
        encoders.FillCurrents(v, currents);
        unsorted.Clear();
        model.Step(step, currents, unsorted);
        Span<Spike> spikes = sorter.Sort(CollectionsMarshal.AsSpan(unsorted), step * dt, (step + 1) * dt);
        for (int axis = 0; axis < v.Length; axis++)
            Decode(axis, spikes, midStep: (step + 0.5) * dt);

        totalSpikes += spikes.Length;
        if (IsInWindow(step))
        {
            spikesInWindow += spikes.Length;
            AddEach(probed, probedInWindow);
        }

        return spikes;
    }

    public RunSummary Summarize()
    {
        double firingRate = spikesInWindow / (time.Duration - time.Transient) / population.Neurons;
        Metric[] metrics =
        [
            Metric.Of("firingRate", firingRate),
            .. decoders.Recurrent.Select((fit, axis) => Metric.Of($"decodingError{axis}", fit.Error)),
            .. probedInWindow.Select((moments, axis) => Deviation($"deviation{axis}", moments)),
            .. ExactInWindow().Select((moments, axis) => Deviation($"exactDeviation{axis}", moments)),
        ];
        return new RunSummary(totalSpikes, Bursts: 0, metrics);
    }

    private static void AddEach(double[] values, Moments[] moments)
    {
        for (int axis = 0; axis < values.Length; axis++)
            moments[axis].Add(values[axis]);
    }

    private bool IsInWindow(long step) => step * time.Dt >= time.Transient;

    /// <summary>Passes one step's spikes through the synapse and the probe's filter.</summary>
    private void Decode(int axis, ReadOnlySpan<Spike> spikes, double midStep)
    {
        double[] recurrentDecoders = decoders.Recurrent[axis].Decoders;
        double[] readoutDecoders = decoders.Readout[axis].Decoders;
        double recurrent = 0;
        double readout = 0;
        foreach (Spike spike in spikes)
        {
            recurrent += recurrentDecoders[spike.Neuron];
            readout += readoutDecoders[spike.Neuron];
        }

        double dt = time.Dt;
        v[axis] += synapseUptake * (recurrent / dt - v[axis]) + dt * system.Input(axis, midStep);
        probed[axis] += probeUptake * (readout / dt - probed[axis]);
    }

    /// <summary>The moments of the system itself, taken like the population's at the end of each step.</summary>
    private Moments[] ExactInWindow()
    {
        var moments = new Moments[system.Dimensions];
        IEnumerable<double[]> afterEachStep = system.Exact(time, population.Probe).Skip(1);
        foreach (double[] exact in afterEachStep.Where((_, step) => IsInWindow(step)))
            AddEach(exact, moments);
        return moments;
    }

    private Metric Deviation(string name, Moments moments)
    {
        bool coversWindow = moments.Count > 1 && moments.Count == probedInWindow[0].Count;
        return coversWindow
            ? Metric.Of(name, Math.Sqrt(moments.Variance))
            : Metric.Undefined(name, "the run is too short, or the system leaves all bounds");
    }
}
