using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

/// <summary>Keys that choose neurons.</summary>
internal interface IPlace
{
    const string OfNeurons = "A list of numbers or names, {\"from\": first, \"to\": last}, or \"all\".";
    const string OfRows = "Rows of a lattice, in the same forms.";
    const string OfColumns = "Columns of a lattice.";

    Selection? Neurons { get; }

    Selection? Rows { get; }

    Selection? Columns { get; }
}

internal abstract record PlaceKeys : IPlace
{
    [Key(IPlace.OfNeurons)]
    public Selection? Neurons { get; init; }

    [Key(IPlace.OfRows)]
    public Selection? Rows { get; init; }

    [Key(IPlace.OfColumns)]
    public Selection? Columns { get; init; }
}

[OneOf]
internal sealed record Selection
{
    public NameOrNumber[]? Listed { get; init; }

    [Choices("all")]
    public string? All { get; init; }

    public SpanKeys? Span { get; init; }
}

internal sealed record SpanKeys
{
    [Key("The first, numbered from 0.")]
    public required int From { get; init; }

    [Key("The last, which is included.")]
    public required int To { get; init; }
}

internal sealed record RegionKeys : PlaceKeys
{
    [Key("Parameters there.")]
    public OrderedDictionary<string, ValuesKey>? Neuron { get; init; }

    [Key("Initial values there.")]
    public OrderedDictionary<string, ValuesKey>? Initial { get; init; }
}

internal sealed record TraceKeys : PlaceKeys
{
    [Key("Which variables and named expressions. Left out, the potential.")]
    public string[]? Variables { get; init; }

    [Key("The time between values. Left out, a tenth of analysis.timeScale, or else one step.")]
    public double? Every { get; init; }
}
