using HrNetwork.Core.Integration;
using HrNetwork.Core.Integration.Signals;
using HrNetwork.Core.Preparation;

namespace HrNetwork.Core.Stepping;

/// <summary>A number that is taken at each sample beside the mean field. Its mean over time is a metric.</summary>
/// <param name="Name">In the metrics and in the exported series.</param>
/// <param name="Take">Its value in a run, just now.</param>
internal sealed record ExtraSeries(string Name, Func<LiveRun, double> Take)
{
    public static ExtraSeries[] Of(PreparedRun run) =>
        [
            .. run.Analysis.Averages.Select(Average),
            .. run.Couplings.Where(layer => layer.Plasticity is not null).Select(layer => MeanWeight(layer.Name)),
            .. run.Network.Labels.Layers is int layers ? OfMultiplex(run.Model.Potential, layers) : [],
        ];

    public static string NameOfMeanWeight(string layer) => $"meanWeight_{layer}";

    private static ExtraSeries Average(string name) => new($"mean_{name}", run => Group.Whole(run.Values(name)).Mean());

    private static ExtraSeries MeanWeight(string layer) =>
        new(NameOfMeanWeight(layer), run => MeanOf(run.Weights(layer)));

    /// <summary>The standard deviation of the potential among a neuron's copies, and within a layer.</summary>
    private static ExtraSeries[] OfMultiplex(string potential, int layers)
    {
        double Between(NeuronView values)
        {
            int size = values.Count / layers;
            return Enumerable.Range(0, size).Average(neuron => new Group(values, neuron, size, layers).Spread());
        }

        double Within(NeuronView values)
        {
            int size = values.Count / layers;
            return Enumerable.Range(0, layers).Average(layer => new Group(values, layer * size, 1, size).Spread());
        }

        return
        [
            new("interlayerError", run => Between(run.Values(potential))),
            new("intralayerError", run => Within(run.Values(potential))),
        ];
    }

    [MethodImpl(AggressiveOptimization)]
    private static unsafe double MeanOf(double[] weights)
    {
        double total = 0;
        fixed (double* first = weights)
            BlockSum.Of(first, weights.Length, runs: 1, &total);
        return total / Math.Max(1, weights.Length);
    }

    /// <summary>Evenly spaced neurons.</summary>
    private readonly record struct Group(NeuronView Values, int First, int Stride, int Count)
    {
        public static Group Whole(NeuronView values) => new(values, 0, 1, values.Count);

        [MethodImpl(AggressiveOptimization)]
        public double Mean()
        {
            double sum = 0;
            for (int index = 0; index < Count; index++)
                sum += Values[First + index * Stride];
            return sum / Count;
        }

        [MethodImpl(AggressiveOptimization)]
        public double Spread()
        {
            double mean = Mean();
            double squares = 0;
            for (int index = 0; index < Count; index++)
            {
                double deviation = Values[First + index * Stride] - mean;
                squares += deviation * deviation;
            }

            return Math.Sqrt(squares / Count);
        }
    }
}
