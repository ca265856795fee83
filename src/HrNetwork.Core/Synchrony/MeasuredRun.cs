using HrNetwork.Core.Preparation;
using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Synchrony;

/// <summary>A run that was kept in memory, and what its measures found.</summary>
/// <param name="Analysis">Of its data.</param>
/// <param name="Summary">Null if it diverged.</param>
internal sealed record MeasuredRun(RunAnalysis Analysis, RunSummary? Summary)
{
    /// <summary>The observers that give a run all the metrics that it asks for.</summary>
    public static Watch<MeasuredRun> Watch(PreparedRun run, CancellationToken cancellation)
    {
        var data = new RunInMemory();
        var peaks = new MissedPeaks(run);
        Watch<Metric[]> costly = MetricObserver.For(run, run.Samples, run.Analysis.Measures);
        return new(costly.Run, [data, peaks, .. costly.Observers], Measure);

        MeasuredRun Measure(LiveRun ended)
        {
            var analysis = RunAnalysis.Of(run, data, ended.MeanVariance, cancellation);
            analysis.Observed = costly.Result(ended);
            return new(
                analysis,
                ended.Divergence is null ? analysis.Summarize() with { MissedPeaks = peaks.Note() } : null
            );
        }
    }
}
