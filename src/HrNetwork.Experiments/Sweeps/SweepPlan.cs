using HrNetwork.Core.Preparation;
using HrNetwork.Experiments.Basins;
using HrNetwork.Experiments.Continuations;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Shapes;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>
/// A config's grid. Each point is the config with that point's values set, read as hrnet run reads it.
/// </summary>
internal sealed class SweepPlan
{
    private readonly Lock reading = new();

    public SweepPlan(Config config)
    {
        Keys = config.Read(ReadKeys);
        Axes = config.Read(given => CheckedAxes(Keys, given));
        Count = Axes.Aggregate(Keys.Replicates, (count, axis) => count * axis.Values.Length);
        if (Keys.Basins)
            config.Check(() => BasinRules.CheckGrid(Axes, Count, config));
        Base = config.With([("sweep", null)]);
        Config = config.Chosen is null ? StudyDefaults.Choose(config, this) : config;
        Base = Config.With([("sweep", null)]);
        Study = Keys switch
        {
            { Basins: true } => new BasinStudy(this),
            { Continue: WalkDirection direction } => new ContinuationStudy(this, direction),
            _ => new GridStudy(this),
        };
    }

    /// <summary>With the defaults that all its points share.</summary>
    public Config Config { get; }

    /// <summary>The config without its grid.</summary>
    public Config Base { get; }

    public SweepKeys Keys { get; }

    public SweepAxis[] Axes { get; }

    public int Count { get; }

    public GridStudy Study { get; }

    /// <summary>What the checked points have read from files.</summary>
    public Dictionary<string, ulong> InputDigests { get; } = [];

    /// <summary>Where the first of the checked runs begins, in words.</summary>
    public string? Start { get; private set; }

    /// <summary>The plan of a user's config, as it is meant in a folder that may hold earlier work.</summary>
    public static SweepPlan For(Config config, SweepFolder folder)
    {
        var plan = new SweepPlan(FolderClaim.AsBegun(config, folder));
        KeyUses.Check(plan.Study.Command, config);
        return plan;
    }

    /// <summary>The value of each swept path in a row. The last parameter varies fastest.</summary>
    public OrderedDictionary<string, JsonNode> ValuesOf(int index)
    {
        OrderedDictionary<string, JsonNode> values = [];
        int stride = Count;
        foreach (SweepAxis axis in Axes)
        {
            stride /= axis.Values.Length;
            values[axis.Path] = axis.Values[index / stride % axis.Values.Length];
        }

        return values;
    }

    public Config ConfigOf(int index)
    {
        Config point = ConfigAt(ValuesOf(index));
        point.Given["seed"] = point.Read(ConfigKeys.SeedOf) + index % Keys.Replicates;
        return point;
    }

    /// <param name="values">Of each swept path.</param>
    public Config ConfigAt(OrderedDictionary<string, JsonNode> values) =>
        (Base with { Name = NameAt(values) }).With(values.Select(value => (value.Key, (JsonNode?)value.Value)));

    /// <summary>Safe to call from any thread, though what is read from files is shared.</summary>
    public RunPlan PlanOf(int index, Dictionary<string, NetworkInput> generated)
    {
        lock (reading)
            return Study.PlanOf(ConfigOf(index), generated);
    }

    /// <summary>
    /// Checks points, all of them unless some are chosen. Replicates differ only in their seed, so one stands for all.
    /// </summary>
    public SweepPoint[] Check(IEnumerable<int>? chosen = null, CancellationToken cancellation = default) =>
        Study.Check(chosen ?? Enumerable.Range(0, Count), cancellation);

    /// <summary>The same for just these rows, each by itself.</summary>
    public SweepPoint[] CheckEach(IEnumerable<int> rows, CancellationToken cancellation)
    {
        var checker = new CellChecker(this);
        List<SweepPoint> points = [];
        foreach (IGrouping<int, int> cell in rows.GroupBy(FirstReplicateOf))
        {
            cancellation.ThrowIfCancellationRequested();
            points.AddRange(checker.Check(cell.Key, cell));
        }

        return [.. points];
    }

    private static SweepKeys ReadKeys(JsonObject given)
    {
        Require.That(
            given["sweep"] is not null,
            "it has no \"sweep\". Add one such as "
                + "{\"parameters\": {\"coupling.electrical.strength\": [0, 0.05]}, \"replicates\": 3}."
        );
        return Shape.Read<SweepKeys>(given["sweep"], "sweep");
    }

    private static SweepAxis[] CheckedAxes(SweepKeys keys, JsonObject given)
    {
        SweepAxis[] axes = keys.Axes();
        string switched = $"neuron.{ConfigPath.Get(given, "switching.parameter")}";
        Require.That(
            given[Releases.DefaultsKey] is not null
                || !axes.Any(axis => axis.Path.Equals(switched, StringComparison.OrdinalIgnoreCase)),
            $"{switched} is swept, but it is switched too, and takes the values of switching.scheme. "
                + "Sweep one of those, such as switching.scheme.0.value."
        );
        Require.Positive("sweep.replicates", keys.Replicates);
        Require.That(
            keys.Replicates == 1 || axes.All(axis => axis.Path != "seed"),
            "the seed is swept, and replicates would repeat its values. Use one or the other."
        );
        double runs = axes.Aggregate((double)keys.Replicates, (count, axis) => count * axis.Values.Length);
        Require.Between("the number of runs in the sweep", runs, 1, SweepKeys.MostPoints);
        return axes;
    }

    private int FirstReplicateOf(int index) => index - index % Keys.Replicates;

    /// <summary>What a complaint about a point begins with.</summary>
    private string NameAt(OrderedDictionary<string, JsonNode> values)
    {
        if (values.Count == 0)
            return Base.Name;
        IEnumerable<string> settings = values.Select(value => $"{value.Key}={Wording.Short(value.Value.Show())}");
        return $"{Base.Name} at {string.Join(", ", settings)}";
    }

    /// <summary>Checks the cells of a grid, and keeps what one of them has found out for the next.</summary>
    private sealed class CellChecker(SweepPlan grid)
    {
        private readonly Dictionary<string, NetworkInput> generated = [];
        private readonly Dictionary<string, bool> seedMatters = [];

        /// <param name="first">The row of the cell's first replicate.</param>
        /// <param name="rows">Those of its rows that are wanted.</param>
        public List<SweepPoint> Check(int first, IEnumerable<int> rows)
        {
            RunPlan plan = grid.PlanOf(first, generated);
            grid.Start ??= StartText.Of(plan.Keys, plan.Run.Network.Neurons);
            foreach ((string request, ulong digest) in plan.InputDigests)
                grid.InputDigests[request] = digest;

            (string? laneKey, RunSize size) = grid.Study.NeedsOf(plan.Run);
            bool replicatesAreApart = laneKey is not null && SeedMatters(first, laneKey);
            string cell = SweepPoint.Hash(grid.Study.IdentityOf(plan).ToJsonString() + plan.InputDigest);

            List<SweepPoint> points = [];
            foreach (int index in rows)
            {
                int replicate = index - first;
                string? group = replicatesAreApart ? $"{laneKey} {replicate}" : laneKey;
                points.Add(new SweepPoint(index, plan.Run.Seed + replicate, cell, group, size));
            }

            return points;
        }

        /// <summary>Replicates whose seeds draw different networks cannot share a kernel.</summary>
        private bool SeedMatters(int first, string laneKey) =>
            grid.Keys.Replicates > 1
            && seedMatters.Once(laneKey, () => grid.PlanOf(first + 1, generated).Run.LaneKey != laneKey);
    }
}
