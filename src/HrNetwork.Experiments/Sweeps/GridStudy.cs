using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;
using HrNetwork.Experiments.Runs;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Shapes;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>
/// A plain sweep, whose points have nothing to do with one another. Other studies over a grid change how the points are
/// planned, run and tabled, and share the folder, the workers and Slurm with it.
/// </summary>
internal class GridStudy(SweepPlan plan)
{
    // Above these a run is recorded: its data is too much to hold in memory, or to write anew at each checkpoint.
    private const double MostWork = 1e10;
    private const double MostDataBytes = 1e8;

    /// <summary>Its column of <see cref="KeyUses"/>.</summary>
    public virtual string Command => "sweep";

    /// <summary>Those that say which point a row is.</summary>
    public virtual string[] Columns => [.. plan.Axes.Select(axis => axis.Path)];

    /// <summary>Those that have their columns even before any run has ended.</summary>
    public virtual IEnumerable<string> UsualMetrics => Measure.Usual;

    /// <summary>Where the runs begin, in words.</summary>
    public virtual string Start => plan.Start ?? "";

    protected SweepPlan Plan => plan;

    /// <summary>The value of each of <see cref="Columns"/>.</summary>
    public virtual OrderedDictionary<string, JsonNode> ValuesOf(int row) => plan.ValuesOf(row);

    public virtual RunPlan PlanOf(Config point, Dictionary<string, NetworkInput> generated) =>
        RunPlan.Of(point, generated);

    /// <summary>All that decides a point's result, but for its seed and its files.</summary>
    public virtual JsonObject IdentityOf(RunPlan point)
    {
        JsonObject identity = point.Keys.ToJson(Form.Identity);
        identity.Remove("seed");
        return identity;
    }

    public virtual (string? LaneKey, RunSize Size) NeedsOf(PreparedRun run) => (run.LaneKey, RunSize.Of(run));

    /// <summary>The points of these rows, and of all that they depend on.</summary>
    public virtual SweepPoint[] Check(IEnumerable<int> rows, CancellationToken cancellation) =>
        plan.CheckEach(rows, cancellation);

    public virtual bool NeedsRecording(SweepPoint point) =>
        plan.Keys.Recordings || point.Size.Work > MostWork || point.Size.DataBytes > MostDataBytes;

    /// <summary>The memory of a worker that has a batch of such points.</summary>
    public double MostBytes(SweepPoint point)
    {
        int runs = LaneKeyOf(point) is not null && point.Size.SuitsLanes ? point.Size.Lanes : 1;
        double dataBytes = NeedsRecording(point) ? 0 : point.Size.DataBytes;
        return runs * (point.Size.StateBytes + dataBytes);
    }

    /// <summary>Those that were begun, and then the longest first, so that the workers finish together.</summary>
    public virtual SweepPoint[][] Batches(SweepPoint[] points, BegunBatches begun, int workers)
    {
        List<SweepPoint[]> resumed = begun.Among(points);
        IEnumerable<int> taken = resumed.SelectMany(batch => batch).Select(point => point.Index);
        SweepPoint[] rest = [.. points.ExceptBy(taken, point => point.Index)];
        return [.. resumed, .. SideBySide.Batches(rest, LaneKeyOf, point => point.Size, workers)];
    }

    /// <summary>The results are in the order of the batch.</summary>
    public virtual IEnumerable<PointResult> Run(SweepPoint[] batch, BatchRunner runner, Action<double> progress)
    {
        Dictionary<string, NetworkInput> generated = [];
        RunPlan[] plans = [.. batch.Select(point => runner.PlanOf(point, generated))];

        // A point that is recorded is alone in its batch.
        return NeedsRecording(batch[0])
            ? [runner.Record(batch[0], plans[0], progress)]
            : runner.InMemory(batch, [.. plans.Select(own => Watch(own.Run, runner.Cancellation))], progress);
    }

    /// <summary>The rows by the attractor that they reach, in a study that asks for that.</summary>
    public virtual BasinTable? Group(IEnumerable<SweepRow> rows, RunOptions options) => null;

    protected virtual Watch<PointResult> Watch(PreparedRun run, CancellationToken cancellation) =>
        Trials.Measured(run, cancellation);

    private string? LaneKeyOf(SweepPoint point) =>
        NeedsRecording(point) || point.Size.Work >= MostWork / 2 ? null : point.Group;
}
