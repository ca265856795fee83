using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Synchrony;

/// <summary>The phases of chosen neurons at evenly spaced moments, as many as fit a fixed amount of memory.</summary>
internal static class PhaseSnapshots
{
    private const int LeastMoments = 8;
    private const int MostMoments = 2000;
    private const int MostCells = 1 << 24;
    private const float NoPhase = -1;

    /// <summary>A snapshot for each moment after the transient. Each is valid until the next.</summary>
    public static IEnumerable<PhaseSnapshot> InWindow(RunAnalysis run, int[] neurons)
    {
        int affordable = Math.Clamp(MostCells / neurons.Length, LeastMoments, MostMoments);
        int moments = (int)Math.Min(run.Samples.End, affordable);
        float[][] turns = Turns(run, run.Phased, neurons, run.Start, run.End, moments);
        double[] cos = new double[neurons.Length];
        double[] sin = new double[neurons.Length];
        for (int moment = 0; moment < turns.Length; moment++)
        {
            PutOnCircle(turns[moment], cos, sin);
            double time = run.Start + (moment + 0.5) * (run.End - run.Start) / moments;
            yield return new PhaseSnapshot(time, cos, sin);
        }
    }

    /// <summary>Phases from 0 to 1, or -1 for none, at the middles of equal parts of a span of time.</summary>
    public static float[][] Turns(
        RunAnalysis run,
        EventTrains events,
        int[] neurons,
        double from,
        double to,
        int moments
    )
    {
        float[][] turns = new float[Math.Max(0, moments)][];
        for (int moment = 0; moment < turns.Length; moment++)
            turns[moment] = [.. Enumerable.Repeat(NoPhase, neurons.Length)];

        double spacing = (to - from) / moments;
        int[] places = PlacesAmong(neurons, run.Neurons);
        double[] last = [.. Enumerable.Repeat(double.NaN, neurons.Length)];
        foreach (ArraySegment<Spike> batch in events.Batches())
        {
            foreach ((int neuron, double time) in batch.AsSpan())
            {
                int place = places[neuron];
                if (place < 0)
                    continue;
                if (time > last[place])
                    AddInterval(place, last[place], time);
                last[place] = time;
            }
        }

        return turns;

        void AddInterval(int place, double start, double end)
        {
            int endMoment = FirstMomentFrom(end);
            for (int moment = FirstMomentFrom(start); moment < endMoment; moment++)
            {
                double time = from + (moment + 0.5) * spacing;
                turns[moment][place] = (float)Math.Max(0, (time - start) / (end - start));
            }
        }

        int FirstMomentFrom(double time) =>
            (int)Math.Clamp(Math.Ceiling((time - from) / spacing - 0.5), 0, turns.Length);
    }

    /// <summary>For each neuron of the network, its index among the chosen ones, or -1.</summary>
    private static int[] PlacesAmong(int[] chosen, int neurons)
    {
        int[] places = [.. Enumerable.Repeat(-1, neurons)];
        for (int index = 0; index < chosen.Length; index++)
            places[chosen[index]] = index;
        return places;
    }

    private static void PutOnCircle(float[] turns, double[] cos, double[] sin)
    {
        for (int index = 0; index < turns.Length; index++)
        {
            (OneLane x, OneLane y) = LaneMath<OneLane>.Circle(turns[index]);
            bool none = turns[index] == NoPhase;
            cos[index] = none ? 0 : x.Value;
            sin[index] = none ? 0 : y.Value;
        }
    }
}
