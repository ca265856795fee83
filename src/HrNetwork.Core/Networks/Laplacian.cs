using System.Numerics.Tensors;
using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Networks;

/// <summary>The operator (L v)_i = sum_j w_ij (v_i - v_j).</summary>
internal static class Laplacian
{
    private const int PowerIterations = 50;

    [MethodImpl(AggressiveOptimization)]
    public static void Apply(Adjacency edges, ReadOnlySpan<double> vector, Span<double> result)
    {
        int[] scratch = [];
        for (int target = 0; target < edges.Neurons; target++)
        {
            ReadOnlySpan<int> sources = edges.Sources(target, ref scratch);
            ReadOnlySpan<double> weights = edges.Weights(target);
            double own = vector[target];
            double sum = 0;
            for (int index = 0; index < sources.Length; index++)
                sum += (weights.IsEmpty ? 1 : weights[index]) * (own - vector[sources[index]]);
            result[target] = edges.Scale * sum;
        }
    }

    /// <summary>A ring's eigenvalues: one for each number of waves around it, from 1 to half of its neurons.</summary>
    public static IEnumerable<double> ModesOfRing(RingAdjacency ring) =>
        Enumerable.Range(1, ring.Neurons / 2).Select(waves => OfRing(ring, waves));

    /// <summary>
    /// The largest magnitude among the eigenvalues of diag(gain) L, to a percent or two, by power iteration.
    /// </summary>
    public static double SpectralRadius(Adjacency edges, Func<int, double> gain)
    {
        if (edges is RingAdjacency ring)
            return Math.Abs(gain(0)) * ModesOfRing(ring).Select(Math.Abs).DefaultIfEmpty().Max();

        var random = new RandomStream(1, "power iteration");
        double[] gains = [.. Enumerable.Range(0, edges.Neurons).Select(gain)];
        double[] vector = [.. gains.Select(_ => random.Normal())];
        double[] next = new double[edges.Neurons];
        double growth = TensorPrimitives.Norm(vector);
        for (int pass = 0; pass < PowerIterations && growth > 0 && double.IsFinite(growth); pass++)
        {
            TensorPrimitives.Divide(vector, growth, vector);
            Apply(edges, vector, next);
            TensorPrimitives.Multiply(next, gains, vector);
            growth = TensorPrimitives.Norm(vector);
        }

        return growth;
    }

    private static double OfRing(RingAdjacency ring, int waves)
    {
        if (ring.Complete)
            return ring.Scale * ring.Neurons;

        double halfAngle = Math.PI * waves / ring.Neurons;
        double width = 2.0 * ring.Radius + 1;
        if (width * halfAngle > 0.1)
            return ring.Scale * (width - Math.Sin(width * halfAngle) / Math.Sin(halfAngle));

        // The closed form cancels to nothing for the long waves of a large ring.
        double sum = Enumerable.Range(1, ring.Radius).Sum(distance => 4 * Math.Pow(Math.Sin(distance * halfAngle), 2));
        return ring.Scale * sum;
    }
}
