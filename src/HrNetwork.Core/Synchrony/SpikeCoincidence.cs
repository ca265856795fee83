using HrNetwork.Core.Simulations;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The share of the other firing neurons that spike within a narrow window of a spike, beyond the share that their
/// spikes in a five times wider window lead one to expect. Bursting together fills both windows alike, so it is near 0
/// unless the spikes themselves coincide, and 1 if they all do. The narrow window reaches a tenth of the lower quartile
/// of the intervals to each side, and at most twice analysis.spikeKernel, which stands for the width of a spike.
/// </summary>
internal static class SpikeCoincidence
{
    private const double Widening = 5;

    public static Measure Measure { get; } = new(["spikeCoincidence"], Obstacle, run => [Of(run)]);

    private static string? Obstacle(RunAnalysis run)
    {
        if ((run.Alone ?? run.Silent) is string reason)
            return reason;
        if (run.Spikes.ActiveInWindow < 2 || run.Intervals.LowerQuartile is null)
            return "it takes two neurons that fire after the transient, and one that does so twice";
        return null;
    }

    [MethodImpl(AggressiveOptimization)]
    private static Average Of(RunAnalysis run)
    {
        if (run.Intervals.LowerQuartile is not double quartile)
            return double.NaN;
        double narrow = Math.Min(quartile / (2 * Widening), 2 * run.SpikeKernel);
        double wide = Widening * narrow;

        // A pair is met once, at its later spike, and so counts twice.
        double scale = 2 / (1 - 1 / Widening) / (run.Spikes.ActiveInWindow - 1);
        TimeAverage share = run.NewAverage();
        Queue<double> inNarrow = [];
        Queue<double> inWide = [];
        double[] last = new double[run.Neurons];
        Array.Fill(last, double.NegativeInfinity);
        foreach (ArraySegment<Spike> batch in run.Spikes.BatchesInWindow())
        {
            foreach ((int neuron, double time) in batch.AsSpan())
            {
                int near = OthersSince(time - narrow, inNarrow, last[neuron]);
                int around = OthersSince(time - wide, inWide, last[neuron]);
                share.Add(time, scale * (near - around / Widening));
                inNarrow.Enqueue(time);
                inWide.Enqueue(time);
                last[neuron] = time;
            }
        }

        return share.Mean;
    }

    /// <summary>Forgets the recent spikes before a time, and counts the rest without the neuron's own last.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int OthersSince(double time, Queue<double> recent, double ownLast)
    {
        while (recent.TryPeek(out double oldest) && oldest < time)
            recent.Dequeue();
        return recent.Count - (ownLast >= time ? 1 : 0);
    }
}
