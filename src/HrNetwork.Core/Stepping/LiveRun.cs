using HrNetwork.Core.Integration;
using HrNetwork.Core.Preparation;

namespace HrNetwork.Core.Stepping;

/// <summary>One of the runs of a <see cref="Simulator"/>, as it is just now.</summary>
internal sealed class LiveRun(PreparedRun run, Integrator integrator, int lane)
{
    public PreparedRun Run => run;

    /// <summary>A run that has diverged gets no more data; those beside it go on.</summary>
    public Divergence? Divergence { get; set; }

    /// <summary>Why it diverged, or null.</summary>
    public string? Failure => Divergence?.Describe(run);

    /// <summary>The number of samples after the transient so far.</summary>
    public long SamplesTaken { get; set; }

    /// <summary>
    /// mean_i Var_t(x_i) over the samples after the transient, the one part of a metric that the observed data cannot
    /// give.
    /// </summary>
    public double? MeanVariance =>
        SamplesTaken > 0 ? integrator.Sampler.SquaredDeviations(lane) / SamplesTaken / run.Network.Neurons : null;

    /// <summary>A variable of the model, or a named expression that the experiment traces or averages.</summary>
    public NeuronView Values(string name) => integrator.Values(name, lane);

    /// <summary>Those of a plastic layer, in order of target and then source.</summary>
    public double[] Weights(string layer) => integrator.Weights(layer, lane);

    /// <summary>The displacement that the equations carry.</summary>
    public Displacement Displacement() => new(integrator, lane, run.Scales);

    /// <summary>Sets the current into each neuron of a single driven run, for the coming steps.</summary>
    public void SetDrive(ReadOnlySpan<double> currents) => integrator.SetDrive(currents);

    /// <summary>Of a run that has the simulator to itself.</summary>
    public FinalState WholeState() =>
        FinalState.Of(integrator.ClockStep, integrator.State.SelectMany(array => array.Slices()));
}
