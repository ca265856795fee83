using System.Numerics;
using System.Runtime.InteropServices;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Basins;

/// <summary>
/// Sums of some series under smooth weights: the taper (1 - u^2)^3 on -1 &lt; u &lt; 1, times each of the polynomials
/// that are orthogonal under it (Gegenbauer's, of index 7/2). Order 0 gives a mean, order 1 a trend, and the others
/// what chance adds to the mean. A rhythm leaks into them as the fourth power of its period over the window, where it
/// leaks into a plain mean as the first.
/// </summary>
internal sealed class TaperedSums
{
    public const int Orders = 6;

    private const double Index = 3.5;

    private readonly int width;
    private readonly double[] sums;
    private readonly double[] weightSums = new double[Orders];
    private readonly double[] weightSquares = new double[Orders];

    /// <param name="width">The number of series, as <see cref="Padded"/> gives it.</param>
    public TaperedSums(int width)
    {
        this.width = width;
        sums = new double[Orders * width];
    }

    public IEnumerable<StateArray> State(string name) =>
        [
            new ArrayState<double>($"{name}.sums", sums),
            new ArrayState<double>($"{name}.weightSums", weightSums),
            new ArrayState<double>($"{name}.weightSquares", weightSquares),
        ];

    /// <summary>To the widest vector, so that a checkpoint fits any processor.</summary>
    public static int Padded(int series) => (int)VectorFormat.Padded(series, VectorFormat.MostBytes / sizeof(double));

    /// <summary>The weight of each order at one of evenly spaced looks.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Weigh(long look, long looks, Span<double> weights)
    {
        double place = (2.0 * look + 1) / looks - 1;
        double arch = 1 - place * place;
        weights[0] = arch * arch * arch;
        weights[1] = 2 * Index * place * weights[0];
        for (int order = 2; order < Orders; order++)
        {
            double rising = 2 * (order + Index - 1) * place * weights[order - 1];
            double falling = (order + 2 * Index - 2) * weights[order - 2];
            weights[order] = (rising - falling) / order;
        }
    }

    /// <summary>Each series has a lane of its own, so the width of a vector changes no bit.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Add(double[] series, ReadOnlySpan<double> weights)
    {
        for (int order = 0; order < Orders; order++)
        {
            weightSums[order] += weights[order];
            weightSquares[order] += weights[order] * weights[order];
        }

        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(series);
        Span<Vector<double>> all = MemoryMarshal.Cast<double, Vector<double>>(sums.AsSpan());
        for (int order = 0; order < Orders; order++)
        {
            var weight = new Vector<double>(weights[order]);
            Span<Vector<double>> own = all.Slice(order * terms.Length, terms.Length);
            for (int place = 0; place < terms.Length; place++)
                own[place] += weight * terms[place];
        }
    }

    /// <summary>The higher orders are scaled so that noise moves each of them as far as it moves the mean.</summary>
    public Estimate Of(int series)
    {
        double mean = sums[series] / weightSums[0];
        double[] wobbles = new double[Orders - 1];
        for (int order = 1; order < Orders; order++)
        {
            double centred = sums[order * width + series] - mean * weightSums[order];
            double scale = Math.Sqrt(weightSquares[0] / weightSquares[order]) / weightSums[0];
            wobbles[order - 1] = scale * centred;
        }
        return new Estimate(mean, wobbles);
    }
}
