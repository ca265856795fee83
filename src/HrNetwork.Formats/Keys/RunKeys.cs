using HrNetwork.Core.Equations;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

/// <summary>What the config of a run and that of a population begin with.</summary>
internal abstract record ConfigKeys
{
    private const long UsualSeed = 1;

    [Key("Where an editor finds the JSON Schema. It is ignored.", Name = "$schema")]
    public string? Schema { get; init; }

    [Key("Decides the network, random values and noise.")]
    public long Seed { get; init; } = UsualSeed;

    /// <summary>The seed of a config that has not been checked as a whole.</summary>
    public static long SeedOf(JsonObject given) => Shape.Read<long>(given["seed"] ?? UsualSeed, "seed");
}

/// <summary>The config of a run.</summary>
internal sealed record RunKeys : ConfigKeys
{
    [Key("The neurons and their edges, such as {\"type\": \"ring\", \"neurons\": 100, \"neighbors\": 4}.")]
    public required NetworkKeys Network { get; init; }

    [Key("Equations, {\"file\": ...}, or the name of a shipped model. Left out, the classic neuron.")]
    public ModelKey? Model { get; init; }

    [Key("The neurons' parameters, by name.")]
    public OrderedDictionary<string, ValuesKey> Neuron { get; init; } = [];

    [Key("Layers by name. A layer's type defaults to its name.")]
    public SortedDictionary<string, LayerKeys> Coupling { get; init; } = [];

    [Key("The state at t = 0 and before. Left out, each neuron starts at a random time of its own attractor.")]
    public InitialKeys? Initial { get; init; }

    [Key("Other values for chosen neurons. A later region wins.")]
    public RegionKeys[]? Regions { get; init; }

    [Key("Currents on chosen neurons, or on all.")]
    public StimulusKeys[]? Stimuli { get; init; }

    [Key("Parameter switching.")]
    public SwitchingKeys? Switching { get; init; }

    [Key("The step and the duration.")]
    public required RunTimeKeys Time { get; init; }

    [Key("Gaussian noise.")]
    public NoiseKeys Noise { get; init; } = new();

    [Key("How spikes, bursts and measures are taken.")]
    public AnalysisKeys Analysis { get; init; } = new();

    [Key("What is recorded besides spikes and the mean field.")]
    public RecordKeys? Record { get; init; }

    [Key("The grid for hrnet sweep and hrnet dynamics bifurcation. ")]
    public SweepKeys? Sweep { get; init; }

    [Key("Settings of hrnet dynamics. ")]
    public DynamicsKeys? Dynamics { get; init; }

    [Key(
        "2 keeps the start and the defaults that releases 1 and 2 had. hrnet sets it to go on with their stored work."
    )]
    public int? DefaultsOfRelease { get; init; }

    /// <summary>The model that the key stands for.</summary>
    public Model Equations { get; init; } = Core.Equations.Model.HindmarshRose;

    public bool StartIsChosen => Initial is not null || Regions?.Any(region => region.Initial is not null) == true;

    /// <summary>Checks a config, and gives the keys that decide a run, with the model's defaults.</summary>
    /// <param name="given">The config.</param>
    /// <param name="inputs">Where a model's file is. Null for a stored config, which holds the equations.</param>
    public static RunKeys Read(JsonObject given, Inputs? inputs = null)
    {
        Require.That(given["population"] is null, "this is a population, which hrnet population runs.");
        RunKeys keys = Shape.Read<RunKeys>(given, "") with { Schema = null, Sweep = null, Dynamics = null };
        Require.That(keys.DefaultsOfRelease is null or 2, "defaultsOfRelease can only be 2.");
        (Model model, ModelKey? key) = keys.Model?.Resolve(inputs) ?? (keys.Equations, null);
        return new ModelDefaults(model).Complete(keys with { Model = key });
    }

    /// <summary>
    /// With the defaults written out that follow from analysis.timeScale, which is 1 where it is left out.
    /// </summary>
    public RunKeys WithScaledDefaults() =>
        this with
        {
            Analysis = Analysis with
            {
                SampleEvery = Analysis.SampleEvery ?? Analysis.Scaled(AnalysisSettings.UsualSampling),
                SpikeKernel = Analysis.SpikeKernel ?? Analysis.Scaled(1),
                CoherenceThreshold = Analysis.CoherenceThreshold ?? AnalysisSettings.UsualCoherence,
            },
            Record = Record?.Traces is TraceKeys traces
                ? new() { Traces = traces with { Every = traces.Every ?? Analysis.Scaled(Traces.UsualInterval) } }
                : Record,
        };

    /// <summary>Release 2 knew its work without defaultsOfRelease, so that is no part of the identity.</summary>
    public JsonObject ToJson(Form form = Form.Whole) =>
        Shape.Write(form == Form.Identity ? this with { DefaultsOfRelease = null } : this, form).AsObject();
}

internal sealed record NoiseKeys
{
    [Key("Adds amplitude * sqrt(dt) * N(0, 1) to the potential after each step.")]
    public double Amplitude { get; init; }

    [Key("Whether all neurons get the same noise.")]
    public bool Common { get; init; }
}

internal sealed record InitialKeys
{
    [Key("A recording, whose final state is taken for the variables that are not given.")]
    public string? From { get; init; }

    [OtherKeys]
    public OrderedDictionary<string, ValuesKey> Values { get; init; } = [];
}

internal sealed record RecordKeys
{
    [Key("Variables of chosen neurons over time.")]
    public TraceKeys? Traces { get; init; }
}
