using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Synchrony;

/// <summary>How spikes, bursts and samples are taken from a run.</summary>
public sealed record AnalysisSettings
{
    /// <summary>A spike is an upward crossing of this level. Default 1.</summary>
    public double SpikeThreshold { get; init; } = 1;

    /// <summary>With noise, x must fall below this level before another spike counts. Null chooses it from the noise.</summary>
    public double? SpikeReset { get; init; }

    /// <summary>A spike after a longer silence begins a burst. Null takes it from the intervals.</summary>
    public double? BurstGap { get; init; }

    /// <summary>The time between samples of x and of the phases. Default 0.5.</summary>
    public double SampleEvery { get; init; } = 0.5;

    /// <summary>Far enough below the threshold that noise cannot climb back against the falling spike, yet above the troughs within a burst.</summary>
    internal double ResetLevel(double noise) =>
        SpikeReset ?? Math.Max(SpikeThreshold - Math.Min(1, 0.1 + 5 * noise), Math.Min(-0.5, SpikeThreshold - 0.1));

    internal void Check(TimeGrid time)
    {
        Require.Finite("analysis.spikeThreshold", SpikeThreshold);
        if (SpikeReset is double reset)
            Require.Value(reset <= SpikeThreshold && double.IsFinite(reset), "analysis.spikeReset", reset, $"at most analysis.spikeThreshold ({SpikeThreshold})");
        Require.Positive("analysis.burstGap", BurstGap ?? 1);
        time.RequireWholeStep("analysis.sampleEvery", SampleEvery);
    }
}
