using System.Numerics;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Networks;

namespace HrNetwork.Core.Dynamics;

/// <summary>The master stability function, and what it means for an experiment's network.</summary>
/// <param name="Curve">The function.</param>
/// <param name="Chemical">Whether it is of synapses.</param>
/// <param name="Spectrum">That of the network's Laplacian, with the layer's normalisation.</param>
/// <param name="Stretches">The strengths at which complete synchrony is stable.</param>
/// <param name="Reason">Why there is none.</param>
internal sealed record SynchronyPrediction(
    StabilityCurve Curve,
    bool Chemical,
    LaplacianSpectrum? Spectrum,
    (double From, double To)[] Stretches,
    string? Reason
)
{
    private const int MostModes = 4;

    /// <summary>The highest stretch, above whose start the network locks for good if it has no end.</summary>
    public (double From, double To)? Stable => Stretches.Length > 0 ? Stretches[^1] : null;

    /// <summary>The config's own strength. Null if it has no layer.</summary>
    public double? Strength { get; init; }

    /// <summary>Whether complete synchrony is stable at that strength. Null where the function cannot say.</summary>
    public bool? IsStable { get; init; }

    /// <summary>The largest strength of which the function says anything.</summary>
    public double? Examined { get; init; }

    /// <param name="network">The neurons, and the layer's edges unless it has its own.</param>
    /// <param name="function">Of the layer.</param>
    /// <param name="values">
    /// The grid of K. The curve goes on beyond it as far as the layer's own strength needs.
    /// </param>
    public static SynchronyPrediction Of(Network network, MasterStability function, double[] values)
    {
        Coupling layer = function.Layer with { Strength = 1 };
        double strength = function.Layer.Strength;
        Adjacency edges = layer.Edges(network);
        double Gain(int neuron) => layer.Gain(Math.Max(1, edges.InDegree(neuron)));
        var spectrum = LaplacianSpectrum.Of(edges, layer.NetworkIn(network).Directed, Gain);
        IEnumerable<int> distinct = Enumerable.Range(0, edges is RingAdjacency ? 1 : edges.Neurons);
        double[] inputs = [.. distinct.Select(neuron => Gain(neuron) * edges.InStrength(neuron))];
        if (WhyNone(layer, edges, spectrum, inputs) is string reason)
        {
            // Without a network, the mode of synapses is that of a pair.
            StabilityCurve alone = function.Along(values, [layer.Diffusive ? 1 : -1]);
            return new(alone, !layer.Diffusive, spectrum, [], reason);
        }

        StabilityCurve Covering(double own, Complex[] modes)
        {
            // A strength between 0 and the grid's first step gets a point of its own.
            double[] grid = own > 0 && own < values[1] ? [0, own, .. values[1..]] : values;
            return function.Extended(function.Along(grid, modes), own, modes);
        }

        (StabilityCurve curve, IEnumerable<(double From, double To)> stable) = layer.Diffusive
            ? OfJunctions(function, Covering, spectrum!)
            : OfSynapses(
                Covering(strength * inputs[0], [.. Extremes(spectrum!).Select(value => 1 - value / inputs[0])]),
                inputs[0]
            );
        (double From, double To)[] stretches = [.. stable.Where(strengths => strengths.From < strengths.To)];
        string neverStable = $"up to K = {curve.Points[^1].K:G4}, no strength makes all of the network's modes stable";
        double examined = curve.Reach / (layer.Diffusive ? spectrum!.Largest : inputs[0]);
        bool isCovered = strength > 0 && strength <= examined * (1 + 1e-9);
        return new(curve, !layer.Diffusive, spectrum, stretches, stretches.Length == 0 ? neverStable : null)
        {
            Strength = strength == 0 ? null : strength,
            IsStable = isCovered ? stretches.Any(own => own.From < strength && strength < own.To) : null,
            Examined = examined,
        };
    }

    private static (StabilityCurve, IEnumerable<(double, double)>) OfJunctions(
        MasterStability function,
        Func<double, Complex[], StabilityCurve> covering,
        LaplacianSpectrum spectrum
    )
    {
        double strength = function.Layer.Strength;
        StabilityCurve curve = function.Extended(
            covering(strength * spectrum.Second, [1]),
            strength * spectrum.Largest,
            [1]
        );

        // A curve that ends stable may turn unstable farther out, where only its zeros are of interest.
        double stiffest = curve.Zeros.LastOrDefault() / spectrum.Second * spectrum.Largest;
        double farthest = curve.Points[^1].Exponent < 0 ? Math.Max(stiffest, function.Strongest / 4) : 0;
        StabilityCurve further = function.Extended(curve, farthest, [1]);
        curve = curve with { Zeros = further.Zeros, Reach = further.Reach };
        if (spectrum.Values.All(value => value.Imaginary == 0))
            return (curve, curve.Stable.Select(k => (k.From / spectrum.Second, k.To / spectrum.Largest)));
        StabilityCurve worst = covering(
            strength * spectrum.Second,
            [.. Extremes(spectrum).Select(value => value / spectrum.Second)]
        );
        return (curve, worst.Stable.Select(k => (k.From / spectrum.Second, k.To / spectrum.Second)));
    }

    private static (StabilityCurve, IEnumerable<(double, double)>) OfSynapses(StabilityCurve curve, double input) =>
        (curve, curve.Stable.TakeLast(1).Select(k => (k.From / input, k.To / input)));

    /// <summary>What keeps the function from saying anything of this network, or null.</summary>
    private static string? WhyNone(Coupling layer, Adjacency edges, LaplacianSpectrum? spectrum, double[] inputs)
    {
        if (edges.Neurons < 2)
            return "there is no network";
        if (spectrum is null)
            return "the eigenvalues of a directed network are computed "
                + $"up to {LaplacianSpectrum.MostDirected:N0} neurons";
        if (spectrum.Second <= 1e-12 * spectrum.Largest)
            return "the network has parts that do not feel one another";
        if (!spectrum.Converged)
            return "the network is too large for its second eigenvalue to converge";
        if (!layer.Diffusive && inputs.Max() - inputs.Min() > 1e-9 * inputs.Max())
            return "with chemical synapses, complete synchrony exists only if all neurons have the same in-degree. "
                + "\"normalize\": \"degree\" gives them that";
        return null;
    }

    /// <summary>
    /// The eigenvalues that lie farthest out in a few directions of the upper half plane. The least stable mode is
    /// taken to be among them.
    /// </summary>
    private static IEnumerable<Complex> Extremes(LaplacianSpectrum spectrum) =>
        Enumerable
            .Range(0, 2 * MostModes + 1)
            .Select(turn =>
                spectrum.Values.MaxBy(value =>
                    (value * Complex.FromPolarCoordinates(1, -Math.PI * turn / (2 * MostModes))).Real
                )
            )
            .Select(value => new Complex(value.Real, Math.Abs(value.Imaginary)))
            .Distinct();
}
