using System.Numerics.Tensors;
using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Populations;

/// <summary>
/// Turn v into the neurons' currents. A neuron begins to fire at its intercept along its own random direction, and has
/// its own rate at the radius.
/// </summary>
internal sealed class Encoders
{
    /// <summary>For each axis, each neuron's part of its direction, times its gain and over the radius.</summary>
    private readonly double[][] weights;
    private readonly double[] biases;

    public Encoders(Population population, NeuronModel model)
    {
        double[] radius = population.Radius;
        int padded = Population.Padded(population.Neurons);
        weights = [.. radius.Select(_ => new double[padded])];
        biases = new double[padded];

        var random = new RandomStream(population.Seed, "encoders");
        for (int neuron = 0; neuron < population.Neurons; neuron++)
        {
            double rate = Uniform(random, population.Rates);
            double intercept = Uniform(random, population.Intercepts);
            double[] direction = RandomDirection(random, radius.Length);

            double gain = (model.CurrentFor(rate) - model.Threshold) / (1 - intercept);
            biases[neuron] = model.Threshold - gain * intercept;
            for (int axis = 0; axis < radius.Length; axis++)
                weights[axis][neuron] = gain * direction[axis] / radius[axis];
        }
    }

    /// <summary>A point that is uniform on the unit sphere.</summary>
    public static double[] RandomDirection(RandomStream random, int dimensions)
    {
        double[] parts = [.. Enumerable.Range(0, dimensions).Select(_ => random.Normal())];
        double length = Math.Sqrt(parts.Sum(part => part * part));
        return Array.ConvertAll(parts, part => part / length);
    }

    public double Current(int neuron, double[] v)
    {
        double current = biases[neuron];
        for (int axis = 0; axis < v.Length; axis++)
            current += weights[axis][neuron] * v[axis];
        return current;
    }

    public void FillCurrents(double[] v, double[] currents)
    {
        TensorPrimitives.FusedMultiplyAdd(weights[0], v[0], biases, currents);
        for (int axis = 1; axis < v.Length; axis++)
            TensorPrimitives.FusedMultiplyAdd(weights[axis], v[axis], currents, currents);
    }

    private static double Uniform(RandomStream random, (double Low, double High) range) =>
        range.Low + (range.High - range.Low) * random.Unit();
}
