using HrNetwork.Core.Equations;
using HrNetwork.Core.Stepping;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Recordings;

internal enum RecordingKind
{
    Network,
    Population,
}

/// <summary>A recording's first frame.</summary>
/// <param name="Kind">What was run.</param>
/// <param name="Neurons">How many.</param>
/// <param name="Config">The config that the run began with.</param>
internal sealed record RecordingHeader(RecordingKind Kind, int Neurons, JsonObject Config)
{
    public const int Version = 1;
    private const string Format = "hrnetwork-recording";

    /// <summary>The version of hrnet that began it.</summary>
    public string? Program { get; init; } = Product.Version;

    /// <summary>By the config's path.</summary>
    public OrderedDictionary<string, RecordedNetwork> Networks { get; init; } = [];

    public TraceLayout? Traces { get; init; }

    /// <summary>The model's. Release 1 stored none, and had the classic neuron's.</summary>
    public string[] Variables { get; init; } = [.. Model.HindmarshRose.Variables];

    /// <summary>The names of the values that each sample has beside the mean and the spread.</summary>
    public string[] Extras { get; init; } = [];

    /// <summary>The width of a lattice.</summary>
    public int? Columns { get; init; }

    /// <summary>Of the files that were read.</summary>
    public string? InputDigest { get; init; }

    /// <summary>Whether it began where another run of a sweep had ended. Up to release 2 that was not stored.</summary>
    public bool? Continued { get; init; }

    public RecordedNetwork Network => Networks[RecordedNetwork.Main];

    public static RecordingHeader Of(RunPlan plan) =>
        new(RecordingKind.Network, plan.Run.Network.Neurons, plan.Keys.ToJson())
        {
            Networks = new(
                plan.Networks.Select(network => KeyValuePair.Create(network.Path, RecordedNetwork.Of(network.Input)))
            ),
            Traces = TraceLayout.Of(plan.Run.Traces),
            Variables = [.. plan.Run.Model.Variables],
            Extras = [.. ExtraSeries.Of(plan.Run).Select(series => series.Name)],
            Columns = plan.Run.Network.Labels.Columns,
            InputDigest = plan.InputDigest,
            Continued = plan.Run.Continuation is not null,
        };

    /// <summary>Scans the file's first frame.</summary>
    public static RecordingHeader Read(FrameFile file)
    {
        Frame frame = file.Scan().FirstOrDefault() ?? throw new InvalidInputException(WhyNoFrame(file));
        Require.That(
            frame.Type == "header" && frame["format"]?.ToString() == Format,
            $"{file.Name} is not a recording."
        );
        Require.That(
            frame["version"].Int() <= Version,
            $"{file.Name} has format version {frame["version"]}, but this hrnet reads up to {Version}. "
                + "Install a newer one."
        );

        int neurons = frame["neurons"].Int();
        Require.Between($"the number of neurons in {file.Name}", neurons, 1, Limits.Neurons);
        var header = new RecordingHeader(KindOf(frame["kind"].Text()), neurons, frame["config"].Entries())
        {
            Program = frame["program"]?.ToString(),
            Networks = new(
                frame["networks"]
                    .Entries()
                    .Select(entry => KeyValuePair.Create(entry.Key, RecordedNetwork.Read(entry.Value.Entries())))
            ),
            Traces = frame["traces"] is JsonNode traces ? TraceLayout.Read(traces, neurons) : null,
            Variables = frame["variables"]?.Texts() ?? [.. Model.HindmarshRose.Variables],
            Extras = frame["extras"]?.Texts() ?? [],
            Columns = frame["columns"]?.Int(),
            InputDigest = frame["inputs"]?.ToString(),
            Continued = frame["continued"]?.Flag(),
        };
        return header.Networks.ContainsKey(RecordedNetwork.Main) && header.Variables.Length > 0
            ? header
            : throw new InvalidDataException("There is no network, or no variable.");
    }

    public Frame ToFrame() =>
        new("header")
        {
            ["format"] = Format,
            ["version"] = Version,
            ["program"] = Program,
            ["kind"] = Shape.Write(Kind),
            ["neurons"] = Neurons,
            ["config"] = Config.DeepClone(),
            ["networks"] = Json.Object(Networks.Select(network => (network.Key, (JsonNode?)network.Value.ToJson()))),
            ["traces"] = Traces?.Describe(),
            ["variables"] = Json.Array(Variables),
            ["extras"] = Json.Array(Extras),
            ["columns"] = Columns,
            ["inputs"] = InputDigest,
            ["continued"] = Continued,
        };

    private static RecordingKind KindOf(string word) =>
        word switch
        {
            "network" => RecordingKind.Network,
            "population" => RecordingKind.Population,
            _ => throw new InvalidDataException("The kind is not known."),
        };

    private static string WhyNoFrame(FrameFile file) =>
        (file.Damaged, Path.GetExtension(file.Name)) switch
        {
            (false, _) => $"{file.Name} is incomplete: it ends before its header is whole, and so holds nothing.",
            (_, ".json") => $"{file.Name} looks like a config, not a recording. hrnet run makes a recording of it.",
            (_, ".csv") => $"{file.Name} is a table, not a recording. For a sweep, give its folder.",
            _ => $"{file.Name} is not a recording, or its header is damaged.",
        };
}
