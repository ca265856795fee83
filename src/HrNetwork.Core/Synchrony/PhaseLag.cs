using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// |arg mean exp(i (phase_j - phase_(j+1)))| over time and over successive neurons, in radians: 0 for a pair in phase
/// and pi for one in antiphase. It has no sign, since in a symmetric pair the seed decides which neuron leads.
/// </summary>
internal static class PhaseLag
{
    private const int MostNeurons = 256;
    private const int Moments = 2000;

    /// <summary>The length of the mean below which the differences are too scattered to have a direction.</summary>
    private const double LeastLocking = 0.5;

    public static Measure Measure { get; } =
        new(["phaseLag"], Obstacle, run => [Of(run)])
        {
            Request = "phaseLag",
            Shortage = "the phases keep no steady lag, or there are too few events for them",
        };

    public static string? Obstacle(RunAnalysis run) => run.Alone ?? run.Silent;

    /// <summary>Those that analysis.phase chooses. In tonic firing each spike stands for a burst.</summary>
    public static EventTrains EventsOf(RunAnalysis run) => run.NoGap is null ? run.Phased : run.Spikes;

    /// <summary>How far each neuron is ahead of the next, in turns from 0 to 1, wherever both have a phase.</summary>
    public static IEnumerable<(double Time, double Turns)> Differences(
        RunAnalysis run,
        int[] neurons,
        double from,
        double to
    )
    {
        float[][] phases = PhaseSnapshots.Turns(run, EventsOf(run), neurons, from, to, Moments);
        foreach ((int moment, float[] turns) in phases.Index())
        {
            double time = from + (moment + 0.5) * (to - from) / Moments;
            for (int place = 1; place < turns.Length; place++)
            {
                double ahead = (double)turns[place - 1] - turns[place];
                if (turns[place - 1] >= 0 && turns[place] >= 0)
                    yield return (time, ahead - Math.Floor(ahead));
            }
        }
    }

    private static Average Of(RunAnalysis run)
    {
        int[] neurons = [.. Enumerable.Range(0, Math.Min(run.Neurons, MostNeurons))];
        TimeAverage cosines = run.NewAverage();
        TimeAverage sines = run.NewAverage();
        foreach ((double time, double turns) in Differences(run, neurons, run.Start, run.End))
        {
            (OneLane cos, OneLane sin) = LaneMath<OneLane>.Circle(turns);
            cosines.Add(time, cos.Value);
            sines.Add(time, sin.Value);
        }

        Average x = cosines.Mean;
        Average y = sines.Mean;
        double squared = x.Value * x.Value + y.Value * y.Value;
        if (!(squared >= LeastLocking * LeastLocking))
            return double.NaN;

        return Average.Of(Angle(x.Value, Math.Abs(y.Value)), (-y.Value / squared, x), (x.Value / squared, y));
    }

    /// <summary>Of a point in the upper half of the plane, with the same bits on every machine.</summary>
    private static double Angle(double x, double y)
    {
        var atan = new ScalarFunction(Op.Atan);
        if (y > Math.Abs(x))
            return Math.PI / 2 - atan.Of(x / y);

        return x > 0 ? atan.Of(y / x) : Math.PI + atan.Of(y / x);
    }
}
