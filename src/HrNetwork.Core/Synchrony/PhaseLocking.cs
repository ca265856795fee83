namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The locking of two neurons, |mean_t exp(i (phase_j - phase_k))| over the moments at which both have a phase: 1 for a
/// constant lag of any size, near 0 for phases that drift. The metric is the mean over pairs.
/// </summary>
internal static class PhaseLocking
{
    private const int MostNeurons = 256, LeastMoments = 2;

    public static Measure Measure { get; } = new(["phaseLocking"], run => run.NoPhase, run => [MeanOfPairs(Matrix(run, Sampled([.. Enumerable.Range(0, run.Neurons)])))])
    {
        Request = "phaseLocking",
    };

    /// <summary>All of the neurons, or of many an even selection.</summary>
    public static int[] Sampled(int[] neurons) =>
        neurons.Length <= MostNeurons ? neurons : [.. Enumerable.Range(0, MostNeurons).Select(index => neurons[(long)index * neurons.Length / MostNeurons])];

    /// <summary>NaN for a pair that never has phases together.</summary>
    public static double[,] Matrix(RunAnalysis run, int[] neurons)
    {
        var sums = new (double Cos, double Sin, int Count)[neurons.Length, neurons.Length];
        foreach ((double[] cos, double[] sin) in PhaseSnapshots.InWindow(run, neurons))
        {
            for (int one = 0; one < neurons.Length; one++)
            {
                for (int other = 0; other <= one; other++)
                {
                    (double x, double y) = (cos[one] * cos[other] + sin[one] * sin[other], sin[one] * cos[other] - cos[one] * sin[other]);
                    ref (double Cos, double Sin, int Count) sum = ref sums[one, other];
                    sum = (sum.Cos + x, sum.Sin + y, sum.Count + (x != 0 || y != 0 ? 1 : 0));
                }
            }
        }

        double[,] locking = new double[neurons.Length, neurons.Length];
        for (int one = 0; one < neurons.Length; one++)
        {
            for (int other = 0; other <= one; other++)
            {
                (double x, double y, int count) = sums[one, other];
                locking[one, other] = locking[other, one] = count < LeastMoments ? double.NaN : Math.Min(1, Math.Sqrt(x * x + y * y) / count);
            }
        }

        return locking;
    }

    private static double MeanOfPairs(double[,] locking) =>
        Moments.Of(Enumerable.Range(0, locking.GetLength(0))
            .SelectMany(one => Enumerable.Range(0, one).Select(other => locking[one, other])).Where(double.IsFinite)).Mean;
}
