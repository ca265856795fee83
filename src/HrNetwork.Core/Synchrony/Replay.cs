using HrNetwork.Core.Preparation;
using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// A recorded run made once more from t = 0, for the metrics of a <see cref="MetricObserver"/>. So they can be taken
/// over any window, and leave the recording and its checkpoints as they are.
/// </summary>
internal sealed class Replay(RunAnalysis recorded)
{
    private (Metric[] Metrics, string Obstacle)? found;

    public Metric Measure(string name)
    {
        found ??= Run();
        return found.Value.Metrics.FirstOrDefault(metric => metric.Name == name)
            ?? Metric.Undefined(name, found.Value.Obstacle);
    }

    private (Metric[], string) Run()
    {
        if (recorded.NoWindow is string reason)
            return ([], reason);
        if ((recorded.Run ?? recorded.Rebuild?.Invoke())?.Bare() is not PreparedRun again)
            return ([], "it is taken when the run is complete, or by hrnet analyze");
        if (!BeginsAsRecorded(again))
            return ([], "it takes a second run, and this one did not begin at its config's start");

        Watch<Metric[]> watch = MetricObserver.For(again, recorded.Samples, recorded.Settings.Measures);
        using var simulator = new Simulator([watch], recorded.Hardware, recorded.Cancellation);
        simulator.RunTo(recorded.Samples.Steps, progress: null, recorded.Cancellation);
        return simulator.Runs[0].Failure is string failure
            ? ([], failure.TrimEnd('.'))
            : (watch.Result(simulator.Runs[0]), "");
    }

    /// <summary>A run that took over another's state, or that other code computed, cannot be made again.</summary>
    private bool BeginsAsRecorded(PreparedRun again)
    {
        static (long, double, double) FirstOf(IRunData data) =>
            data.Samples().Select(sample => (sample.Step, sample.Mean, sample.Spread)).FirstOrDefault();

        var beginning = new RunInMemory();
        using var simulator = new Simulator([new Watch(again, beginning)], recorded.Hardware, recorded.Cancellation);
        simulator.RunTo(again.Samples.StepOf(again.Samples.First) + 1, progress: null, recorded.Cancellation);
        return FirstOf(beginning) == FirstOf(recorded.Data);
    }
}
