using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Synchrony;

/// <summary>Watches a run for a metric that its spikes and samples cannot give.</summary>
internal abstract class MetricObserver : Observer
{
    /// <summary>Those that the measures ask for, and the run with what they need in its equations.</summary>
    public static Watch<Metric[]> For(PreparedRun run, SampleGrid window, IReadOnlyList<string> measures)
    {
        List<MetricObserver> observers = [];
        if (measures.Contains(LargestExponent.Request))
        {
            string? obstacle = LargestExponent.ObstacleIn(run);
            run = obstacle is null ? run.Extended(Tangent.AddTo) : run;
            observers.Add(new LargestExponent(window, obstacle));
        }

        if (measures.Contains(IntervalRange.Request))
            observers.Add(new SpikeWidth(run, window));
        return new(run, [.. observers], _ => [.. observers.Select(observer => observer.Result())]);
    }

    public abstract Metric Result();
}
