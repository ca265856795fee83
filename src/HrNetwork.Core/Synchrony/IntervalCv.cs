using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The standard deviation of a neuron's inter-spike intervals over their mean, averaged over the neurons that have two
/// intervals or more: 0 for a clock, 1 for a Poisson train.
/// </summary>
internal static class IntervalCv
{
    /// <summary>Is given an interval with the time of the spike that ends it.</summary>
    public delegate void IntervalVisitor(int neuron, double time, double interval);

    public static Measure Measure { get; } =
        new(["intervalCv"], run => run.Silent, run => [Of(run)])
        {
            Shortage = "no neuron has three spikes after the transient",
        };

    private static Average Of(RunAnalysis run)
    {
        var intervals = new Moments[run.Neurons];
        EachInterval(run, (neuron, _, interval) => intervals[neuron].Add(interval));
        IEnumerable<Moments> measured = intervals.Where(own => own.Count > 1);
        Moments ratios = Moments.Of(measured.Select(own => Math.Sqrt(own.Variance) / own.Mean));
        return Average.Of(ratios.Mean, (1.0 / ratios.Count, TotalPull(run, intervals)));
    }

    /// <summary>The course of the sum of the neurons' ratios, for the standard error.</summary>
    private static Average TotalPull(RunAnalysis run, Moments[] intervals)
    {
        // Only short intervals can end early in the window, and that lack of long ones is no fluctuation.
        double from = run.Start + Math.Min(run.Intervals.Longest, (run.End - run.Start) / 4);
        var pulls = new TimeAverage(from, run.End);
        EachInterval(run, (neuron, time, interval) =>
        {
            Moments own = intervals[neuron];
            if (time >= from && own.Variance > 0)
                pulls.Add(time, Pull(interval, own));
        });
        return pulls.Total;
    }

    /// <summary>How far an interval pulls its neuron's ratio, through the variance and through the mean.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double Pull(double interval, Moments own)
    {
        double offset = interval - own.Mean;
        double relative = (offset * offset / own.Variance - 1) / 2 - offset / own.Mean;
        return relative * Math.Sqrt(own.Variance) / own.Mean / own.Count;
    }

    public static void EachInterval(RunAnalysis run, IntervalVisitor visit)
    {
        double[] last = new double[run.Neurons];
        Array.Fill(last, double.NaN);
        foreach (ArraySegment<Spike> batch in run.Spikes.BatchesInWindow())
        {
            foreach ((int neuron, double time) in batch.AsSpan())
            {
                if (time > last[neuron])
                    visit(neuron, time, time - last[neuron]);
                last[neuron] = time;
            }
        }
    }
}
