using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The locking of two neurons, |mean_t exp(i (phase_j - phase_k))| over the moments at which both have a phase: 1 for
/// a constant lag of any size, near 0 for phases that drift. The metric is the mean over pairs.
/// </summary>
internal static class PhaseLocking
{
    private const int MostNeurons = 256;
    private const int LeastMoments = 2;

    public static Measure Measure { get; } =
        new(["phaseLocking"], run => run.NoPhase, run => [Of(run)]) { Request = "phaseLocking" };

    /// <summary>All of the neurons, or of many an even selection.</summary>
    public static int[] Sampled(int[] neurons)
    {
        if (neurons.Length <= MostNeurons)
            return neurons;
        return [.. Enumerable.Range(0, MostNeurons).Select(Chosen)];

        int Chosen(int index) => neurons[(long)index * neurons.Length / MostNeurons];
    }

    /// <summary>NaN for a pair that never has phases together.</summary>
    public static double[,] Matrix(RunAnalysis run, int[] neurons)
    {
        LagSum[,] sums = Sums(run, neurons);
        double[,] locking = new double[neurons.Length, neurons.Length];
        for (int one = 0; one < neurons.Length; one++)
        {
            for (int other = 0; other < neurons.Length; other++)
                locking[one, other] = sums[Math.Max(one, other), Math.Min(one, other)].Locking;
        }

        return locking;
    }

    private static Average Of(RunAnalysis run)
    {
        int[] neurons = Sampled([.. Enumerable.Range(0, run.Neurons)]);
        LagSum[,] sums = Sums(run, neurons);
        Pair[] pairs = [.. PairsWithLocking(sums)];
        double meanLocking = Moments.Of(pairs.Select(pair => sums[pair.One, pair.Other].Locking)).Mean;
        return Alignment(run, neurons, pairs, sums) with { Value = meanLocking };
    }

    /// <summary>The lower triangle, with the diagonal.</summary>
    private static LagSum[,] Sums(RunAnalysis run, int[] neurons)
    {
        var sums = new LagSum[neurons.Length, neurons.Length];
        foreach ((_, double[] cos, double[] sin) in PhaseSnapshots.InWindow(run, neurons))
        {
            for (int one = 0; one < neurons.Length; one++)
            {
                for (int other = 0; other <= one; other++)
                    sums[one, other] += LagSum.At(cos, sin, one, other);
            }
        }

        return sums;
    }

    private static IEnumerable<Pair> PairsWithLocking(LagSum[,] sums)
    {
        for (int one = 0; one < sums.GetLength(0); one++)
        {
            for (int other = 0; other < one; other++)
            {
                if (double.IsFinite(sums[one, other].Locking))
                    yield return new Pair(one, other);
            }
        }
    }

    /// <summary>The locking's course: at each moment, how far the pairs' lags point along their own means.</summary>
    private static Average Alignment(RunAnalysis run, int[] neurons, Pair[] pairs, LagSum[,] sums)
    {
        TimeAverage alignment = run.NewAverage();
        foreach ((double time, double[] cos, double[] sin) in PhaseSnapshots.InWindow(run, neurons))
        {
            foreach ((int one, int other) in pairs)
            {
                LagSum now = LagSum.At(cos, sin, one, other);
                LagSum all = sums[one, other];
                if (now.Count > 0 && all.Length > 0)
                    alignment.Add(time, (now.Cos * all.Cos + now.Sin * all.Sin) / all.Length);
            }
        }

        return alignment.Mean;
    }

    private readonly record struct Pair(int One, int Other);

    /// <summary>The sum of exp(i lag) over the moments at which both neurons have a phase, and their number.</summary>
    private readonly record struct LagSum(double Cos, double Sin, int Count)
    {
        public double Length => Math.Sqrt(Cos * Cos + Sin * Sin);

        public double Locking => Count < LeastMoments ? double.NaN : Math.Min(1, Length / Count);

        /// <summary>The term of one moment, which is 0 unless both have a phase.</summary>
        public static LagSum At(double[] cos, double[] sin, int one, int other)
        {
            double x = cos[one] * cos[other] + sin[one] * sin[other];
            double y = sin[one] * cos[other] - cos[one] * sin[other];
            return new(x, y, x != 0 || y != 0 ? 1 : 0);
        }

        public static LagSum operator +(LagSum a, LagSum b) => new(a.Cos + b.Cos, a.Sin + b.Sin, a.Count + b.Count);
    }
}
