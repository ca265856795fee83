using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;
using HrNetwork.Experiments.Continuations;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>A checked grid and its folder.</summary>
internal sealed record Sweep(SweepPlan Plan, SweepPoint[] Points, SweepFolder Folder)
{
    /// <summary>Null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>How many of those it may use just now, where it shares the cores with other work.</summary>
    public Func<int> Share { get; init; } = () => int.MaxValue;

    /// <summary>Is told the fraction done, from any thread.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Is told that work has been made safe.</summary>
    public Action? Saved { get; init; }

    /// <summary>Null spaces the checkpoints by what they cost.</summary>
    public double? CheckpointSeconds { get; init; }

    /// <summary>The least time between two writings of the table while the sweep runs.</summary>
    public double TableSeconds { get; init; } = 30;

    /// <summary>The points that are still to be computed. Of several with one key, the first stands for all.</summary>
    public SweepPoint[] Missing(Dictionary<string, PointResult> results)
    {
        bool IsMissing(SweepPoint point) =>
            !results.TryGetValue(point.Key, out PointResult? result) || LacksRecording(point, result);
        return [.. Points.Where(IsMissing).DistinctBy(point => point.Key)];
    }

    /// <summary>
    /// Writes the table, and counts its rows by status. A copy of this sweep may have finished what the results lack,
    /// so that is looked for in the folder, and no table replaces a fuller one.
    /// </summary>
    public SweepOutcome Collect(Dictionary<string, PointResult> results, int computed, CancellationToken cancellation)
    {
        using FileLock writing = FileLock.Own(Folder.TableLock, CancellationToken.None);
        var stored = new Lazy<Dictionary<string, PointResult>>(() => Folder.Read(warn: _ => { }));
        PointResult? ResultOf(SweepPoint point) =>
            results.GetValueOrDefault(point.Key) ?? stored.Value.GetValueOrDefault(point.Key);

        PointResult?[] ended = [.. Points.Select(ResultOf)];

        IEnumerable<SweepRow> rows = Points.Zip(ended, Row);
        BasinTable? basins = Plan.Study.Group(rows, new RunOptions { Threads = Threads, Cancellation = cancellation });
        var table = new SweepResults(Plan.Study.Columns, MetricColumns(ended), basins?.Rows ?? rows)
        {
            HasAttractors = basins is not null,
            HasRecordings = Plan.Keys.Recordings,
        };
        table.Write(Folder.Root);
        basins?.Write(Folder.Root);
        return new SweepOutcome(ended, computed) { Basins = basins };
    }

    private string[] MetricColumns(PointResult?[] ended)
    {
        IEnumerable<Metric> found = ended.SelectMany(result => result?.Summary?.Metrics ?? []);
        return [.. Plan.Study.UsualMetrics.Union(found.Select(metric => metric.Name)), .. SweepResults.Counts];
    }

    private bool KeepsRecording(PointResult? result) =>
        Plan.Keys.Recordings && result is not null && result != ChainRunner.NotReached;

    private bool LacksRecording(SweepPoint point, PointResult result) =>
        KeepsRecording(result) && !File.Exists(Folder.RecordingOf(point.Key));

    private SweepRow Row(SweepPoint point, PointResult? result) =>
        new(Plan.Study.ValuesOf(point.Index), point.Seed, result)
        {
            Recording = KeepsRecording(result) ? SweepFolder.RecordingName(point.Key) : null,
        };
}
