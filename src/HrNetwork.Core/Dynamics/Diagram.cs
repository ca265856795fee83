namespace HrNetwork.Core.Dynamics;

/// <summary>A bifurcation diagram over one parameter, or a map of the spikes a burst over two.</summary>
/// <param name="Axes">Each is a neuron's parameter, or any path of a config, with its values.</param>
/// <param name="Found">
/// What is shown at each point, the last parameter varying fastest. Null where the run diverged.
/// </param>
/// <param name="Shown">What that is.</param>
/// <param name="Potential">The name of the variable that peaks.</param>
internal sealed record Diagram(
    (string Parameter, double[] Values)[] Axes,
    double[]?[] Found,
    Shown Shown,
    string Potential
)
{
    /// <summary>Which neuron of a network it shows. Null for a neuron by itself.</summary>
    public int? Neuron { get; init; }

    /// <summary>In a continuation, which way the walk goes at each value of the first axis.</summary>
    public string[]? Directions { get; init; }

    /// <summary>At each point of a map. Null where the run diverged or is too short to tell.</summary>
    public double?[] SpikesPerBurst => Array.ConvertAll(Found, own => own?.Cast<double?>().Average());
}
