namespace HrNetwork.Core.Synchrony;

/// <summary>
/// Golomb's synchrony, chi = sqrt(Var_t(mean_i x_i) / mean_i Var_t(x_i)): 1 for identical traces, and near
/// 1 / sqrt(N) for independent ones. In a silent network it would compare rounding errors, so there it is undefined.
/// </summary>
internal static class Chi
{
    public static Measure Measure { get; } = new(
        ["chi"],
        run => run.Alone ?? run.Silent
            ?? (run.MeanVariance is null ? "it takes each neuron's variance, which a recording holds only for the window of the finished run" : null),
        run => [Math.Min(1, Math.Sqrt(Moments.Of(run.SamplesInWindow().Select(sample => sample.Mean)).Variance / run.MeanVariance!.Value))]);
}
