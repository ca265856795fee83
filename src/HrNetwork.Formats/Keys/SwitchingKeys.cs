using HrNetwork.Core.Neurons;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

internal enum SchemeOrder
{
    Periodic,
    Random,
}

internal sealed record SwitchingKeys
{
    [Key("The neuron parameter that is switched.")]
    public required string Parameter { get; init; }

    [Key("A list of {\"value\": v, \"steps\": m}, which repeats.")]
    public required SchemeEntryKeys[] Scheme { get; init; }

    [Key("\"random\" shuffles the scheme in every cycle.")]
    public SchemeOrder Order { get; init; }

    public Switching ToSwitching() =>
        new(Parameter, Scheme.Select(entry => (entry.Value, entry.Steps)), Order == SchemeOrder.Random);
}

internal sealed record SchemeEntryKeys
{
    [Key("The value.")]
    public required double Value { get; init; }

    [Key("How many whole steps it is held.")]
    public int Steps { get; init; } = 1;
}
