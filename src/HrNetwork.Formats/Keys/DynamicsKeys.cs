using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

internal enum DiagramValues
{
    Peaks,
    Intervals,
}

internal sealed record DynamicsKeys
{
    [Key("The length of the long runs of fast-slow, lyapunov, msf and synthesize. Left out, each takes what it needs.")]
    public double? Duration { get; init; }

    [Key("The part of them that is dropped.")]
    public double? Transient { get; init; }

    [Key("For fast-slow: the variable that is frozen. Left out, z in a model that begins with x, y and z.")]
    public string? Slow { get; init; }

    [Key("For msf: the variable that is coupled. Left out, the layer's own.")]
    public string? From { get; init; }

    [Key("For msf: the variable whose equation it enters. Left out, the layer's own.")]
    public string? Into { get; init; }

    [Key("For msf: the values of K. Left out, 0 to 3.1 in steps of 0.1, in the model's units.")]
    public RangeKeys? Range { get; init; }

    [Key("For bifurcation over one parameter: peaks of the potential, or inter-spike intervals.")]
    public DiagramValues Show { get; init; }

    [Key("For bifurcation of a network: the neuron that is shown, counted from 0. Left out, the first.")]
    public int? Neuron { get; init; }

    [Key("For lyapunov: how many exponents, largest first. Left out, all of one neuron and one of a network.")]
    public int? Count { get; init; }

    [Key(
        "For synthesize: the potential at the section. Left out, 1.2 in a relative of the classic neuron, "
            + "and else the spike threshold."
    )]
    public double? Section { get; init; }

    [Key("For synthesize: the value to reach by switching.")]
    public double? Target { get; init; }

    [Key("For synthesize: the values at hand.")]
    public double[]? Values { get; init; }

    [Key("For synthesize: the parameter that they are values of.")]
    public string Parameter { get; init; } = "r";
}
