using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The standard deviation of a neuron's inter-spike intervals over their mean, averaged over the neurons that have two
/// intervals or more: 0 for a clock, 1 for a Poisson train.
/// </summary>
internal static class IntervalCv
{
    public static Measure Measure { get; } =
        new(["intervalCv"], run => run.Silent, run => [Of(run)]) { Shortage = "no neuron has three spikes after the transient" };

    private static double Of(RunAnalysis run)
    {
        var intervals = new Moments[run.Neurons];
        double[] last = new double[run.Neurons];
        Array.Fill(last, double.NaN);
        foreach (ArraySegment<Spike> batch in run.Spikes.BatchesInWindow())
        {
            foreach ((int neuron, double time) in batch.AsSpan())
            {
                if (time > last[neuron])
                    intervals[neuron].Add(time - last[neuron]);
                last[neuron] = time;
            }
        }

        Moments variation = default;
        foreach (Moments own in intervals)
        {
            if (own.Count > 1)
                variation.Add(Math.Sqrt(own.Variance) / own.Mean);
        }

        return variation.Mean;
    }
}
