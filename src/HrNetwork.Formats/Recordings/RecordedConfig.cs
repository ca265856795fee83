using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Recordings;

/// <summary>A recording's config, checked again. A key that is younger than the recording gets its default.</summary>
/// <param name="Json">With every default.</param>
/// <param name="Time">Its step and duration.</param>
internal sealed record RecordedConfig(JsonObject Json, TimeGrid Time)
{
    /// <summary>Null for a population.</summary>
    public RunKeys? Run { get; private init; }

    /// <summary>Null for a network.</summary>
    public PopulationRunKeys? Population { get; private init; }

    public AnalysisSettings Analysis => (Run?.Analysis ?? new()).ToSettings(Time);

    public static RecordedConfig Read(RecordingHeader header, JsonObject stored, string name)
    {
        RecordedConfig config = new Config($"the config in {name}", stored, new Inputs(".")).Read(given =>
            header.Kind == RecordingKind.Network
                ? Of(RunKeys.Read(Releases.Marked(given, header.Program)))
                : Of(PopulationPlan.ReadKeys(given))
        );
        config.Time.Check();
        config.Analysis.Check(config.Time);
        return config;
    }

    private static RecordedConfig Of(RunKeys keys) => new(keys.ToJson(), keys.Time.ToGrid()) { Run = keys };

    private static RecordedConfig Of(PopulationRunKeys keys) =>
        new(Shape.Write(keys).AsObject(), keys.Time.ToGrid()) { Population = keys };
}
