using System.Numerics.Tensors;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// Kuramoto's order of burst or spike phases. A neuron's phase rises linearly by 2 pi from one event to the next, and
/// R(t) = |mean exp(i phase)| over the neurons that are between two events. It counts only where those are at least
/// 90% of the neurons with two events or more, without those that stopped in the transient. The metric is the mean of R
/// after the transient.
/// </summary>
internal static class PhaseOrder
{
    private const string TooShort =
        "the run is too short: at no sample after the transient do 90% of the active neurons have a phase";

    public static Measure OfBursts { get; } =
        MeasureOf("burstOrder", run => run.Bursts, run => run.Alone ?? run.Silent ?? run.NoGap);

    public static Measure OfSpikes { get; } =
        MeasureOf("spikeOrder", run => run.Spikes, run => run.Alone ?? run.Silent);

    /// <summary>Whether 90% of so many neurons have a phase, so that their order counts.</summary>
    public static bool EnoughHavePhases(int phased, int neurons) => 10L * phased >= 9L * neurons;

    /// <summary>R(t) from t = 0, of all neurons or of some.</summary>
    public static IEnumerable<OrderSeries> Series(RunAnalysis run, EventTrains events, Func<int, bool>? chosen = null)
    {
        bool[] haveStopped = events.HaveStopped();
        int[] eventsLeft = [.. events.Counts.Select((count, neuron) => TakesPart(neuron, count) ? count : 0)];
        int active = eventsLeft.Count(count => count > 0);
        if (active < 2)
            yield break;

        // The start of each neuron's unfinished interval. Only the samples that one of them may still reach are held.
        double[] openSince = new double[run.Neurons];
        Array.Fill(openSince, double.PositiveInfinity);
        var sums = new PhasorSums(run.Samples, active);
        long sinceFlush = 0;
        foreach (ArraySegment<Spike> batch in events.Batches())
        {
            AddIntervals(batch, eventsLeft, openSince, sums);

            // Finding the oldest unfinished interval takes a pass over the neurons, so it waits for as many events.
            sinceFlush += batch.Count;
            if (sinceFlush < run.Neurons)
                continue;
            sinceFlush = 0;
            double completeUntil = Math.Min(batch[^1].Time, TensorPrimitives.Min(openSince));
            foreach (OrderSeries series in sums.TakeBefore(completeUntil))
                yield return series;
        }

        foreach (OrderSeries series in sums.TakeBefore(double.PositiveInfinity))
            yield return series;

        bool TakesPart(int neuron, int count) =>
            count >= 2 && !haveStopped[neuron] && (chosen is null || chosen(neuron));
    }

    [MethodImpl(AggressiveOptimization)]
    private static void AddIntervals(ReadOnlySpan<Spike> events, int[] eventsLeft, double[] openSince, PhasorSums sums)
    {
        foreach ((int neuron, double time) in events)
        {
            if (eventsLeft[neuron] == 0)
                continue;
            if (openSince[neuron] < time)
                sums.AddInterval(openSince[neuron], time);
            eventsLeft[neuron]--;
            openSince[neuron] = eventsLeft[neuron] > 0 ? time : double.PositiveInfinity;
        }
    }

    private static Measure MeasureOf(
        string name,
        Func<RunAnalysis, EventTrains> events,
        Func<RunAnalysis, string?> obstacle
    ) =>
        new([name], run => obstacle(run) ?? TooFewPhases(events(run)), run => [MeanInWindow(run, events(run), name)])
        {
            Shortage = TooShort,
        };

    private static string? TooFewPhases(EventTrains events) =>
        events.Counts.Count(count => count >= 2) < 2
            ? $"fewer than two neurons have two {events.Kind}s, between which to have a phase"
            : null;

    /// <summary>The run's observer is given R(t) on the way, under the metric's name.</summary>
    private static Average MeanInWindow(RunAnalysis run, EventTrains events, string name)
    {
        TimeAverage order = run.NewAverage();
        foreach (OrderSeries series in Series(run, events))
        {
            run.OrderObserver?.Invoke(name, series);
            (long firstSample, double[] values) = series;
            for (int index = series.FirstInWindow; index < values.Length; index++)
            {
                if (!double.IsNaN(values[index]))
                    order.Add(run.Start + (firstSample + index) * run.Samples.Every, values[index]);
            }
        }

        return order.Mean;
    }
}
