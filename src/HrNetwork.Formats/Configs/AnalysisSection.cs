using System.Text.Json;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;
using static HrNetwork.Formats.Configs.Shape;

namespace HrNetwork.Formats.Configs;

/// <summary>The config's "analysis", which a recording is read with too.</summary>
internal static class AnalysisSection
{
    private static readonly AnalysisSettings Defaults = new();

    public static Section Shape { get; } = new(
        new("spikeThreshold", Number, "A spike is an upward crossing of this level.", Defaults.SpikeThreshold),
        new("spikeReset", Number, "With noise, x must fall below this before another spike counts. Left out, it follows from the amplitude."),
        new("burstGap", OneOf(Number, Choice("auto")), "A spike after a longer silence begins a burst.", "auto"),
        new("sampleEvery", Number, "The time between samples of x and of the phases.", Defaults.SampleEvery));

    public static AnalysisSettings Read(JsonNode keys, TimeGrid time) => new()
    {
        SpikeThreshold = keys["spikeThreshold"].Number(),
        SpikeReset = keys["spikeReset"]?.Number(),
        BurstGap = keys["burstGap"].Is(JsonValueKind.Number) ? keys["burstGap"].Number() : null,
        SampleEvery = Interval(keys["sampleEvery"], Defaults.SampleEvery, time),
    };

    /// <summary>An interval that was left at its default gives way to a longer step.</summary>
    public static double Interval(JsonNode? value, double usual, TimeGrid time) => value.Number() == usual ? Math.Max(usual, time.Dt) : value.Number();
}
