namespace HrNetwork.Experiments.Sweeps;

/// <summary>Decides which points share a kernel. No choice here changes a bit of any result.</summary>
internal static class Batches
{
    // Above these a run is recorded: its data is too much to hold in memory, or to write anew at each checkpoint.
    private const double MostWork = 1e10;
    private const double MostDataBytes = 1e8;

    // Lanes spare the gathering of listed edges, and the overhead of short loops. Beyond these sizes they only overflow
    // the cache.
    private const int MostListedNeurons = 5000;
    private const int MostRegularNeurons = 500;

    /// <summary>A full vector of runs takes about as long as this share of its runs would, one after another.</summary>
    private const double LaneCost = 0.4;

    public static bool NeedsRecording(SweepPlan plan, SweepPoint point) =>
        !plan.Keys.Basins
        && (plan.Keys.Recordings || point.Size.Work > MostWork || point.Size.DataBytes > MostDataBytes);

    /// <summary>The memory of a worker that has a batch of such points.</summary>
    public static double MostBytes(SweepPlan plan, SweepPoint point)
    {
        int runs = FitsLanes(plan, point) ? point.Size.Lanes : 1;
        double dataBytes = NeedsRecording(plan, point) ? 0 : point.Size.DataBytes;
        return runs * (point.Size.StateBytes + dataBytes);
    }

    /// <summary>Those that were begun, and then the longest first, so that the workers finish together.</summary>
    public static SweepPoint[][] Of(SweepPlan plan, SweepPoint[] points, BegunBatches begun, int workers)
    {
        if (plan.Keys.Continue is not null)
            return Chains.AsBatches(plan, points);

        List<SweepPoint[]> resumed = begun.Among(points);
        IEnumerable<int> taken = resumed.SelectMany(batch => batch).Select(point => point.Index);
        return [.. resumed, .. New(plan, [.. points.ExceptBy(taken, point => point.Index)], workers)];
    }

    private static SweepPoint[][] New(SweepPlan plan, SweepPoint[] points, int workers)
    {
        SweepPoint[][] shared = Shared(plan, points);
        if (!LanesPay(shared, workers))
            shared = [];

        IEnumerable<int> inLanes = shared.SelectMany(batch => batch).Select(point => point.Index);
        IEnumerable<SweepPoint[]> single = points.ExceptBy(inLanes, point => point.Index).Chunk(1);
        return [.. shared.Concat(single).OrderByDescending(batch => batch.Length * batch[0].Size.Work)];
    }

    /// <summary>The batches that fill enough of a vector to be faster than their runs would be alone.</summary>
    private static SweepPoint[][] Shared(SweepPlan plan, SweepPoint[] points)
    {
        IEnumerable<SweepPoint[]> batches = points
            .Where(point => FitsLanes(plan, point))
            .GroupBy(point => point.Group)
            .SelectMany(group => group.Chunk(group.First().Size.Lanes));
        return [.. batches.Where(batch => batch.Length > LaneCost * batch[0].Size.Lanes)];
    }

    /// <summary>With more cores than batches, lanes would leave most of them idle.</summary>
    private static bool LanesPay(SweepPoint[][] shared, int workers)
    {
        int lanes = shared.Select(batch => batch[0].Size.Lanes).DefaultIfEmpty().Max();
        double timeInLanes = Math.Ceiling((double)shared.Length / workers) * LaneCost * lanes;
        double timeAlone = Math.Ceiling((double)shared.Sum(batch => batch.Length) / workers);
        return timeInLanes <= timeAlone;
    }

    private static bool FitsLanes(SweepPlan plan, SweepPoint point) =>
        point.Group is not null
        && !NeedsRecording(plan, point)
        && point.Size.Neurons <= (point.Size.Listed ? MostListedNeurons : MostRegularNeurons)
        && point.Size.StateBytes < MostDataBytes
        && point.Size.Work < MostWork / 2;
}
