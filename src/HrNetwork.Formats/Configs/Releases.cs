using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Configs;

/// <summary>What it takes to go on with the work that earlier releases stored.</summary>
internal static class Releases
{
    public const string DefaultsKey = "defaultsOfRelease";

    /// <summary>
    /// The keys whose defaults are part of what sweeps and recordings of release 1 are known by. This list never grows:
    /// a later key shows in <see cref="Form.Identity"/> only where it is not at its default.
    /// </summary>
    private const string NamesWithDefaults =
        "seed neuron coupling noise analysis dt transient amplitude common normalize delay reversal threshold slope "
        + "alpha beta periodic neighbors transpose start phase steps order every spikeThreshold burstGap sampleEvery "
        + "spikeKernel bins coherenceThreshold";

    private static readonly HashSet<string> KeysWithDefaults = [.. NamesWithDefaults.Split(' ')];

    public static bool AlwaysWrote(string key) => KeysWithDefaults.Contains(key);

    /// <summary>The release of a version such as 2.0.0+g0a1b2c3. Release 1 did not name itself everywhere.</summary>
    public static int Of(string? program) => int.TryParse(program?.Split('.')[0], out int release) ? release : 1;

    /// <summary>
    /// The config as it was meant when a release began its work, so that no recording or table mixes two meanings. Up
    /// to release 2 the defaults were numbers for the classic neuron, and in release 1 a config without "initial"
    /// started in the box.
    /// </summary>
    public static Config AsMeant(Config config, int release) =>
        release switch
        {
            1 => AsMeant(config, 2).WithDefaults(("initial", new JsonObject())),
            2 => config.WithDefaults((DefaultsKey, 2)),
            _ => config,
        };

    /// <summary>A stored config, which has its start written out, with the same said of its defaults.</summary>
    public static JsonObject Marked(JsonObject stored, string? program) =>
        Of(program) > 2 ? stored : AsMeant(new Config("", stored, new Inputs(".")), 2).Given;

    /// <summary>That of work with this stored config, which this program began.</summary>
    public static int OfWork(JsonNode? stored, string? program) =>
        stored?[DefaultsKey] is null ? Of(program) : Math.Min(2, Of(program));
}
