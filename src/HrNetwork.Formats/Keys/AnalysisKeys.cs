using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

internal enum PhaseEvents
{
    Bursts,
    Spikes,
}

internal sealed record AnalysisKeys
{
    /// <summary>What acts while a run is made, and cannot be changed afterwards.</summary>
    public static readonly string[] Recorded = ["spikeThreshold", "spikeReset", "sampleEvery", "averages"];

    private static readonly AnalysisSettings Defaults = new();

    public static string[] Requests => AnalysisSettings.Requests;

    [Key("A spike is an upward crossing of this level. Left out, it follows from the model: 1 for the classic one.")]
    public double? SpikeThreshold { get; init; }

    [Key(
        "With noise, the potential must fall below this before another spike counts. Left out, "
            + "it follows from the amplitude."
    )]
    public double? SpikeReset { get; init; }

    [Key("A spike after a longer silence begins a burst.")]
    public NumberOrAuto BurstGap { get; init; } = new() { Auto = "auto" };

    [Key("The time between samples of the potential and of the phases. Left out, half of timeScale, or else one step.")]
    public double? SampleEvery { get; init; }

    [Key("The costly measures to take as well."), Choices(typeof(AnalysisKeys), nameof(Requests))]
    public string[]? Measures { get; init; }

    [Key("Variables and named expressions. The mean of H over neurons and samples is the metric mean_H.")]
    public string[]? Averages { get; init; }

    [Key("The events whose phases give the order of communities, the local order and the phase locking.")]
    public PhaseEvents Phase { get; init; }

    [Key("The bandwidth of the population spike rate. Left out, timeScale.")]
    public double? SpikeKernel { get; init; }

    [Key("The bandwidth of the population burst rate. Left out, it is a fifth of the burst period.")]
    public double? BurstKernel { get; init; }

    [Key("The neighbours on each side that the local order takes. Left out, a fortieth of the ring.")]
    public int? LocalRadius { get; init; }

    [Key("The number of bins for the strength of incoherence.")]
    public int Bins { get; init; } = Defaults.Bins;

    [Key(
        "A bin is coherent if neighbours' potentials differ by less than this. Left out, "
            + "it follows from the spikes: 0.05 for the classic neuron."
    )]
    public double? CoherenceThreshold { get; init; }

    [Key("How many times as long as the classic neuron's a spike lasts. Left out, the nearest power of ten.")]
    public double? TimeScale { get; init; }

    /// <summary>An interval that has its default gives way to a longer step.</summary>
    public double? Interval(double? given, double usual, TimeGrid time) =>
        given is double own && (own == usual || own == Scaled(usual)) ? Math.Max(own, time.Dt) : given;

    /// <summary>A time that suits the classic neuron, in this config's time scale.</summary>
    public double Scaled(double usual) => Decimals.Tidy(usual * (TimeScale ?? 1));

    public AnalysisSettings ToSettings(TimeGrid time) =>
        new()
        {
            GivenThreshold = SpikeThreshold,
            Averages = Averages ?? [],
            SpikeReset = SpikeReset,
            BurstGap = BurstGap.Number,
            GivenSampling = Interval(SampleEvery, AnalysisSettings.UsualSampling, time),
            TimeScale = TimeScale,
            Measures = Measures ?? [],
            PhaseOfSpikes = Phase == PhaseEvents.Spikes,
            SpikeKernel = SpikeKernel,
            BurstKernel = BurstKernel,
            LocalRadius = LocalRadius,
            Bins = Bins,
            CoherenceThreshold = CoherenceThreshold,
        };
}

[OneOf]
internal sealed record NumberOrAuto
{
    public double? Number { get; init; }

    [Choices("auto")]
    public string? Auto { get; init; }
}
