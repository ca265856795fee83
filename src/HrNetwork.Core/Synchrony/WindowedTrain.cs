namespace HrNetwork.Core.Synchrony;

/// <summary>One neuron's spikes in a window of time, whose edges cut its first interval and its last.</summary>
internal sealed record WindowedTrain(double[] Times, double Start, double End)
{
    /// <summary>
    /// The first spike after a time, or one past the last. The search goes on from an earlier result.
    /// </summary>
    public int FirstAfter(double time, int from)
    {
        int spike = from;
        while (spike < Times.Length && Times[spike] <= time)
            spike++;
        return spike;
    }

    public double TimeOrEnd(int spike) => spike < Times.Length ? Times[spike] : End;

    /// <summary>An interval that an edge cuts is taken to be at least as long as the one next to it.</summary>
    public double IntervalBefore(int spike)
    {
        if (spike == 0)
            return Math.Max(Times[0] - Start, Times.Length > 1 ? Times[1] - Times[0] : 0);
        if (spike == Times.Length)
            return Math.Max(End - Times[^1], Times.Length > 1 ? Times[^1] - Times[^2] : 0);
        return Times[spike] - Times[spike - 1];
    }

    /// <summary>
    /// From each spike to the nearest of the other train, which has one more at the end of each cut interval.
    /// </summary>
    public double[] DistancesTo(WindowedTrain other)
    {
        double beforeFirst = other.Times[0] - other.IntervalBefore(0);
        double afterLast = other.Times[^1] + other.IntervalBefore(other.Times.Length);
        double[] padded = [beforeFirst, .. other.Times, afterLast];
        double[] distances = new double[Times.Length];
        int next = 0;
        for (int spike = 0; spike < distances.Length; spike++)
        {
            double time = Times[spike];
            next = other.FirstAfter(time, next);
            distances[spike] = Math.Min(time - padded[next], Math.Abs(padded[next + 1] - time));
        }

        return distances;
    }

    /// <summary>From a value at each spike, the value at a time between the next spike and the one before it.</summary>
    public double Interpolate(double[] values, int next, double time)
    {
        if (next == 0)
            return values[0];
        if (next == Times.Length)
            return values[^1];
        double rise = values[next] - values[next - 1];
        return values[next - 1] + rise * (time - Times[next - 1]) / IntervalBefore(next);
    }

    /// <summary>Whether two spikes are nearer to each other than half of any interval beside either.</summary>
    public bool Coincides(int spike, WindowedTrain other, int otherSpike)
    {
        if (otherSpike < 0 || otherSpike >= other.Times.Length)
            return false;
        double apart = Math.Abs(Times[spike] - other.Times[otherSpike]);
        return apart < Math.Min(Reach(spike), other.Reach(otherSpike));
    }

    /// <summary>Half of the shorter interval beside a spike. One that an edge cuts does not count.</summary>
    private double Reach(int spike)
    {
        double before = spike > 0 ? IntervalBefore(spike) : End - Start;
        double after = spike < Times.Length - 1 ? IntervalBefore(spike + 1) : End - Start;
        return Math.Min(before, after) / 2;
    }
}
