using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Neurons;

/// <summary>A parameter or initial value for each neuron. A plain number converts to one.</summary>
public sealed class NeuronValues
{
    private readonly Func<RandomStream, int, Func<int, double>> make;
    private readonly Action<string, int>? check;

    private NeuronValues(Func<RandomStream, int, Func<int, double>> make, Action<string, int>? check = null) =>
        (this.make, this.check) = (make, check);

    /// <summary>The value, if all neurons share it.</summary>
    internal double? Shared { get; private init; }

    /// <summary>The same value for all neurons.</summary>
    /// <param name="value">A finite number.</param>
    public static implicit operator NeuronValues(double value) =>
        new((_, _) => _ => value, (name, _) => Require.Finite(name, value)) { Shared = value };

    /// <summary>One value a neuron.</summary>
    /// <param name="values">As many as there are neurons.</param>
    public static NeuronValues Each(IEnumerable<double> values)
    {
        double[] list = [.. values];
        foreach (double value in list)
            Require.Finite("a neuron's value", value);
        return new(
            (_, _) => neuron => list[neuron],
            (name, neurons) =>
                Require.That(
                    list.Length == neurons,
                    $"{name} has {list.Length} values, but the network has {neurons} neurons. Give one number, "
                        + "or one for each neuron."
                )
        );
    }

    /// <summary>Drawn evenly from a range, by the experiment's seed.</summary>
    /// <param name="low">The lower end.</param>
    /// <param name="high">The upper end.</param>
    public static NeuronValues Uniform(double low, double high)
    {
        Require.Finite("the width of uniform", high - low);
        Require.Value(high >= low, "the upper end of uniform", high, $"at least the lower end, {low}");
        return new((random, _) => neuron => low + (high - low) * random.UnitAt(neuron));
    }

    /// <summary>Drawn from a normal distribution, by the experiment's seed.</summary>
    /// <param name="mean">The mean.</param>
    /// <param name="deviation">The standard deviation.</param>
    public static NeuronValues Normal(double mean, double deviation)
    {
        Require.Finite("the mean of normal", mean);
        Require.NotNegative("the standard deviation of normal", deviation);
        return new((random, _) => neuron => mean + deviation * random.NormalAt(neuron));
    }

    /// <summary>Evenly spaced from the first neuron to the last.</summary>
    /// <param name="first">The value of neuron 0.</param>
    /// <param name="last">The value of the last neuron.</param>
    public static NeuronValues Linspace(double first, double last)
    {
        Require.Finite("the width of linspace", last - first);
        return new(
            (_, neurons) =>
                neuron =>
                    neuron == 0 ? first
                    : neuron == neurons - 1 ? last
                    : first + (last - first) / (neurons - 1) * neuron
        );
    }

    /// <summary>Drawn evenly between ends that each neuron has of its own, in a network of a given size.</summary>
    internal static NeuronValues Between(Func<int, (Func<int, double> Low, Func<int, double> High)> ends) =>
        new(
            (random, neurons) =>
            {
                (Func<int, double> low, Func<int, double> high) = ends(neurons);
                return neuron => low(neuron) + (high(neuron) - low(neuron)) * random.UnitAt(neuron);
            }
        );

    /// <summary>
    /// These values, but for a region that has its own. A list or a linspace there runs over the region's neurons.
    /// </summary>
    internal NeuronValues Except(NeuronSet region, NeuronValues inside) =>
        new(
            (random, neurons) =>
            {
                Func<int, double> outer = make(random, neurons),
                    inner = inside.make(random.Branch(region.Key), region.Count);
                return neuron => region.IndexOf(neuron) is >= 0 and int index ? inner(index) : outer(neuron);
            },
            (name, neurons) =>
            {
                Check(name, neurons);
                inside.Check($"{name} of a region", region.Count);
            }
        );

    internal void Check(string name, int neurons) => check?.Invoke(name, neurons);

    internal Func<int, double> For(long seed, string name, int neurons) => make(new RandomStream(seed, name), neurons);
}
