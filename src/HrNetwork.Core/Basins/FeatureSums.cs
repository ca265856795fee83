using HrNetwork.Core.Integration;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Basins;

/// <summary>Gathers the features of one run over one stretch of time.</summary>
internal sealed class FeatureSums
{
    private readonly FeatureLayout layout;
    private readonly NeuronView[] state;
    private readonly TaperedSums sums;
    private readonly double[] series;

    /// <summary>
    /// Values are counted from the first look, so that a small spread is not lost beside a large mean.
    /// </summary>
    private readonly double[] origins;

    /// <summary>
    /// A value and its square for each cell, then a potential's step and its square for each neuron, then for each link
    /// the squared difference and the area that the two potentials sweep.
    /// </summary>
    private readonly int firstStep;
    private readonly int firstLink;

    /// <param name="layout">The features.</param>
    /// <param name="state">Each of the run's variables, as it is now and will be at each look.</param>
    public FeatureSums(FeatureLayout layout, NeuronView[] state)
    {
        this.layout = layout;
        this.state = state;
        firstStep = 2 * layout.Cells;
        firstLink = firstStep + 2 * layout.Neurons;
        series = new double[TaperedSums.Padded(firstLink + 2 * layout.Links.Length)];
        sums = new TaperedSums(series.Length);
        origins = new double[layout.Cells];
    }

    public IEnumerable<StateArray> State(string name) =>
        [
            new ArrayState<double>($"{name}.origins", origins),
            new ArrayState<double>($"{name}.series", series),
            .. sums.State(name),
        ];

    /// <summary>Comes one stride before the first look.</summary>
    public void Begin()
    {
        foreach ((int variable, NeuronView values) in state.Index())
            values.ToArray().CopyTo(origins, variable * layout.Neurons);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Look(ReadOnlySpan<double> weights)
    {
        int neurons = layout.Neurons;
        for (int variable = 0; variable < state.Length; variable++)
        {
            for (int neuron = 0; neuron < neurons; neuron++)
            {
                int cell = variable * neurons + neuron;
                double value = state[variable][neuron] - origins[cell];
                if (variable == 0)
                    SetWithSquare(firstStep + 2 * neuron, value - series[2 * cell]);
                SetWithSquare(2 * cell, value);
            }
        }

        for (int link = 0; link < layout.Links.Length; link++)
        {
            (int first, int second) = layout.Links[link];
            double difference = series[2 * first] - series[2 * second];
            double forward = series[2 * first] * series[firstStep + 2 * second];
            double backward = series[2 * second] * series[firstStep + 2 * first];
            series[firstLink + 2 * link] = difference * difference;
            series[firstLink + 2 * link + 1] = forward - backward;
        }
        sums.Add(series, weights);
    }

    public Estimate[] Features()
    {
        var features = new Estimate[layout.Count];
        for (int cell = 0; cell < layout.Cells; cell++)
        {
            Estimate mean = sums.Of(2 * cell);
            features[2 * cell] = mean with { Value = origins[cell] + mean.Value };
            features[2 * cell + 1] = mean.Spread(sums.Of(2 * cell + 1));
        }

        foreach ((int link, (int first, int second)) in layout.Links.Index())
        {
            Estimate difference = sums.Of(2 * first) - sums.Of(2 * second);
            features[layout.Difference(link)] = difference.Spread(sums.Of(firstLink + 2 * link));
            features[layout.Lead(link)] = Lead(link, first, second);
        }
        return features;
    }

    /// <summary>
    /// The area that two potentials sweep about their means, over the length of their path. For sines of amplitude A it
    /// is A sin(phase difference), so its sign tells a state from its mirror image.
    /// </summary>
    private Estimate Lead(int link, int first, int second)
    {
        Estimate forward = sums.Of(2 * first) * sums.Of(firstStep + 2 * second);
        Estimate backward = sums.Of(2 * second) * sums.Of(firstStep + 2 * first);
        Estimate area = sums.Of(firstLink + 2 * link + 1) - (forward - backward);
        double squaredStep = sums.Of(firstStep + 2 * first + 1).Value + sums.Of(firstStep + 2 * second + 1).Value;
        return area.Over(Math.Sqrt(squaredStep));
    }

    [MethodImpl(AggressiveInlining)]
    private void SetWithSquare(int place, double value)
    {
        series[place] = value;
        series[place + 1] = value * value;
    }
}
