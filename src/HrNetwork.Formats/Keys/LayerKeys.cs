using HrNetwork.Core.Couplings;
using HrNetwork.Core.Networks;
using HrNetwork.Formats.NetworkFiles;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

internal enum Normalization
{
    None,
    Degree,
}

/// <summary>A layer of coupling. A new kind is listed here.</summary>
[Kinds(
    typeof(ElectricalKeys),
    typeof(ChemicalKeys),
    typeof(KineticKeys),
    typeof(TriggeredKeys),
    typeof(EquationLayerKeys),
    TypeDefaultsToName = true
)]
internal abstract record LayerKeys
{
    protected const string OfReversal = "The reversal potential. For the classic neuron, 2 excites and -2 inhibits.";

    [Key("The factor g on every edge's weight.")]
    public required double Strength { get; init; }

    [Key("The layer's own edges, over the same neurons.")]
    public NetworkKeys? Network { get; init; }

    [Key(
        "The value in a file's type column that this layer takes, a list of them, or \"all\". "
            + "Left out, its name or its type decides. In a multiplex network, \"within\" or \"between\"."
    )]
    public EdgeTypeKey? EdgeType { get; init; }

    [Key("Whether this layer takes each edge one way, as its file writes it, or both ways. It overrules the file.")]
    public bool? Directed { get; init; }

    [Key("\"degree\" divides by the target's number of incoming edges.")]
    public Normalization Normalize { get; init; }

    [Key(
        "One delay, 0 or at least dt; \"edges\" for the file's delay column; "
            + "or {\"speed\": v} for each edge's length over v."
    )]
    public DelayKey Delay { get; init; } = new() { Time = 0 };

    [Key("Makes the weights learn from the timing of spikes or bursts.")]
    public PlasticityKeys? Plasticity { get; init; }

    [Key("Networks that the layer takes in turn.")]
    public SequenceKeys? Sequence { get; init; }

    [Key("The time after which the layer's random network is drawn anew, again and again.")]
    public double? Redraw { get; init; }

    public bool IsDelayed => Delay.Time != 0;

    public Synapse Synapse => this is ElectricalKeys ? Synapse.Electrical : Synapse.Chemical;

    public string SynapseWord => this is ElectricalKeys ? SynapseWords.Electrical : SynapseWords.Chemical;

    public Coupling ToCoupling(string name, Network? network) =>
        Make() with
        {
            Name = name,
            Network = network,
            NormalizeByDegree = Normalize == Normalization.Degree,
            Delay = Delay.Time ?? 0,
            Speed = Delay.Edges is null ? Delay.ByLength?.Speed : 1,
            Plasticity = Plasticity?.ToPlasticity(),
        };

    protected abstract Coupling Make();
}

[OneOf]
internal sealed record EdgeTypeKey
{
    public string? One { get; init; }

    public string[]? Several { get; init; }

    public string[] Words => Several ?? [One!];
}

[OneOf]
internal sealed record DelayKey
{
    public double? Time { get; init; }

    [Choices("edges")]
    public string? Edges { get; init; }

    public SpeedKeys? ByLength { get; init; }
}

internal sealed record SpeedKeys
{
    [Key("The length that a signal covers in a unit of time.")]
    public required double Speed { get; init; }
}
