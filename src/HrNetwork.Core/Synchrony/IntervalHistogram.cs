using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The pooled inter-spike intervals after the transient, in bins of 1/32 in the natural logarithm of their ratio to the
/// time scale.
/// </summary>
internal sealed class IntervalHistogram
{
    public const int Bins = 1024;

    private const int BinsPerUnit = 32;
    private const int LowestLogarithm = -8;
    private const short NoBin = -1;

    private readonly double unit;

    [MethodImpl(AggressiveOptimization)]
    public IntervalHistogram(RunAnalysis run)
    {
        unit = run.TimeScale;
        var histories = new History[run.Neurons];
        Array.Fill(histories, new History(double.NaN, NoBin, NoBin));
        foreach (ArraySegment<Spike> batch in run.Spikes.BatchesInWindow())
        {
            foreach ((int neuron, double time) in batch.AsSpan())
            {
                History past = histories[neuron];
                int bin = time > past.LastSpike ? BinOf(time - past.LastSpike) : NoBin;
                histories[neuron] = new History(time, (short)bin, past.LastBin);
                if (bin != NoBin)
                    Add(bin, past.LastBin, past.BinBeforeLast);
            }
        }
    }

    public double[] Counts { get; } = new double[Bins];

    /// <summary>
    /// Summed up to a bin, the number of successive intervals that lie on either side of its upper edge.
    /// </summary>
    public long[] Straddles { get; } = new long[Bins];

    /// <summary>The intervals that are longer than both of their neighbours in time, less those that are not.</summary>
    public long[] Crests { get; } = new long[Bins];

    /// <summary>No interval is longer.</summary>
    public double Longest => Interval(Array.FindLastIndex(Counts, count => count > 0) + 1);

    /// <summary>
    /// The interval that a quarter of them are shorter than: one within a burst, if there are bursts.
    /// </summary>
    public double? LowerQuartile
    {
        get
        {
            double left = Counts.Sum() / 4;
            for (int bin = 0; bin < Bins && left > 0; bin++)
            {
                left -= Counts[bin];
                if (left <= 0)
                    return Interval(bin);
            }

            return null;
        }
    }

    /// <summary>The lower edge of a bin, to four digits, which every C library rounds alike.</summary>
    public double Interval(double bin) => double.Parse($"{unit * Math.Exp(bin / BinsPerUnit + LowestLogarithm):G4}");

    public int BinOf(double interval)
    {
        double logarithm = LaneMath<OneLane>.Log(interval / unit).Value;
        return (int)Math.Clamp((logarithm - LowestLogarithm) * BinsPerUnit, 0, Bins - 1);
    }

    [MethodImpl(AggressiveInlining)]
    private void Add(int bin, int lastBin, int binBeforeLast)
    {
        Counts[bin]++;
        if (lastBin == NoBin)
            return;

        Straddles[Math.Min(bin, lastBin)]++;
        Straddles[Math.Max(bin, lastBin)]--;
        if (binBeforeLast == NoBin)
            return;

        bool lastWasCrest = lastBin >= bin && lastBin >= binBeforeLast;
        Crests[lastBin] += lastWasCrest ? 1 : -1;
    }

    /// <summary>A neuron's last spike, and the bins of the two intervals that lead up to it.</summary>
    private readonly record struct History(double LastSpike, short LastBin, short BinBeforeLast);
}
