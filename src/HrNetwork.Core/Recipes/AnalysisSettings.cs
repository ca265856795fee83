using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Synchrony;

/// <summary>How spikes, bursts and samples are taken from a run.</summary>
public sealed record AnalysisSettings
{
    /// <summary>For the classic neuron.</summary>
    internal const double UsualSampling = 0.5;

    internal const double UsualCoherence = 0.05;

    /// <summary>What <see cref="Measures"/> may hold.</summary>
    internal static string[] Requests =>
        ["chimera", "phaseLocking", "spikeDistances", "lyapunov", "spectrum", "intervals", "phaseLag"];

    /// <summary>
    /// A spike is an upward crossing of this level. Until it is set it reads 1, and the model's own is used.
    /// </summary>
    public double SpikeThreshold
    {
        get => GivenThreshold ?? 1;
        init => GivenThreshold = value;
    }

    /// <summary>
    /// With noise, the potential must fall below this level before another spike counts. Null chooses it from the
    /// noise.
    /// </summary>
    public double? SpikeReset { get; init; }

    /// <summary>A spike after a longer silence begins a burst. Null takes it from the intervals.</summary>
    public double? BurstGap { get; init; }

    /// <summary>
    /// The time between samples of the potential and of the phases. Until it is set it reads 0.5, and half of the
    /// model's time scale is used.
    /// </summary>
    public double SampleEvery
    {
        get => GivenSampling ?? UsualSampling;
        init => GivenSampling = value;
    }

    /// <summary>
    /// The costly measures to take as well: "chimera", "phaseLocking", "spikeDistances", "lyapunov", "spectrum",
    /// "intervals" or "phaseLag".
    /// </summary>
    public IReadOnlyList<string> Measures
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Variables and named expressions. The mean of H over neurons and samples is the metric mean_H.</summary>
    public IReadOnlyList<string> Averages
    {
        get;
        init => field = [.. value];
    } = [];

    internal double? GivenThreshold { get; init; }

    internal double? GivenSampling { get; init; }

    /// <summary>
    /// How many times as long as the classic neuron's the spikes last. Null takes it from the neurons.
    /// </summary>
    internal double? TimeScale { get; init; }

    /// <summary>Whether the measures that need a phase take it from the spikes, and not from the bursts.</summary>
    internal bool PhaseOfSpikes { get; init; }

    /// <summary>The bandwidth of the population's spike rate. Null stands for the time scale.</summary>
    internal double? SpikeKernel { get; init; }

    /// <summary>The bandwidth of the population's burst rate. Null takes it from the burst period.</summary>
    internal double? BurstKernel { get; init; }

    /// <summary>
    /// How far the local order reaches to each side. Null takes it from the size of the ring.
    /// </summary>
    internal int? LocalRadius { get; init; }

    /// <summary>The number of bins that the strength of incoherence cuts the ring into.</summary>
    internal int Bins { get; init; } = 20;

    /// <summary>
    /// The roughness below which such a bin is coherent. Null takes it from the height of the spikes.
    /// </summary>
    internal double? CoherenceThreshold { get; init; }

    /// <summary>Comes once the spike threshold is known.</summary>
    internal void Check(TimeGrid time)
    {
        Require.That(Averages.Distinct().Count() == Averages.Count, "analysis.averages lists a name twice.");
        Require.Finite("analysis.spikeThreshold", SpikeThreshold);
        if (SpikeReset is double reset)
        {
            bool valid = reset <= SpikeThreshold && double.IsFinite(reset);
            Require.Value(valid, "analysis.spikeReset", reset, $"at most analysis.spikeThreshold ({SpikeThreshold})");
        }

        Require.Positive("analysis.burstGap", BurstGap ?? 1);
        Require.Positive("analysis.timeScale", TimeScale ?? 1);
        time.RequireWholeStep("analysis.sampleEvery", GivenSampling ?? time.Dt);
        Require.Positive("analysis.spikeKernel", SpikeKernel ?? 1);
        Require.Positive("analysis.burstKernel", BurstKernel ?? 1);
        Require.Positive("analysis.localRadius", LocalRadius ?? 1);
        Require.Between("analysis.bins", Bins, 1, Limits.Neurons);
        Require.Positive("analysis.coherenceThreshold", CoherenceThreshold ?? 1);
        foreach (string name in Measures)
        {
            Require.That(
                Requests.Contains(name),
                $"analysis.measures has \"{name}\", but the choices are {string.Join(", ", Requests)}."
            );
        }
    }
}
