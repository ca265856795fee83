using HrNetwork.Core.Synchrony;
using HrNetwork.Core.Thresholds;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Thresholds;

/// <summary>
/// Runs a search's candidates as a sweep that grows with each round. A search that is started again asks for the same
/// values, and finds their results in the folder.
/// </summary>
internal sealed class CandidateRuns(ThresholdPlan plan, SweepFolder folder, SweepRunner runner, Action<string> warn)
{
    private Dictionary<string, PointResult>? results;

    /// <summary>Null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Of all rounds so far.</summary>
    public SweepOutcome Outcome { get; private set; } = new([], computed: 0);

    public Candidate[] Evaluate(double[] values, Action<double> progress, CancellationToken cancellation)
    {
        SweepPlan grid = plan.SweepOver(values);
        var sweep = new Sweep(grid, grid.Check(cancellation: cancellation), folder) { Threads = Threads };
        using FileLock claim = FolderClaim.Take(folder, grid, warn);
        Dictionary<string, PointResult> known = results ??= folder.Read(warn);

        SweepPoint[] missing = sweep.Missing(known);
        Sweep round = sweep with { Points = missing, Progress = progress };
        runner.Compute(round, missing, known, afterSaving: () => { }, cancellation);
        Outcome = sweep.Collect(known, Outcome.Computed + missing.Length, cancellation);

        PointResult[] ended = [.. sweep.Points.Select(point => known[point.Key])];
        Metric?[] metrics = [.. ended.Select(MetricOf)];
        Candidate[] candidates =
        [
            .. values.Zip(metrics.Chunk(plan.Replicates), (value, own) => new Candidate(value, own)),
        ];
        RequireTwoDefined(candidates, ended);
        return candidates;
    }

    private Metric? MetricOf(PointResult result) =>
        (result.Summary, plan.Metric) switch
        {
            (RunSummary summary, "spikes") => Count(summary.Spikes),
            (RunSummary summary, "bursts") => Count(summary.Bursts),
            _ => result.Summary?.Find(plan.Metric),
        };

    private Metric Count(double count) => Metric.Of(plan.Metric, count);

    private void RequireTwoDefined(Candidate[] candidates, PointResult[] ended)
    {
        int defined = candidates.Count(candidate => candidate.IsDefined);
        if (defined >= 2)
            return;
        IEnumerable<string?> reasons = ended.Select(result => result.Failure ?? MetricOf(result)?.Reason);
        string? reason = reasons.FirstOrDefault(own => own is not null)?.TrimEnd('.');
        throw new InvalidInputException(
            $"{plan.Metric} is defined at {defined} of {candidates.Length} values of {plan.Parameter}, "
                + $"which is too few to cross a level: {reason}."
        );
    }
}
