using HrNetwork.Core.Basins;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Basins;

/// <summary>
/// A sweep over the starts of one system, whose runs are grouped by the attractor that they reach. The system's
/// network, equations and scales are worked out once, which for a small network is more work than a run.
/// </summary>
internal sealed class BasinStudy(SweepPlan grid) : GridStudy(grid)
{
    private readonly Dictionary<string, NetworkInput> generated = [];
    private (string? LaneKey, RunSize Size)? needs;

    public override string Command => "basins";

    public override IEnumerable<string> UsualMetrics => [];

    /// <summary>The config without its grid. It is made when the first point is checked.</summary>
    private RunPlan System => field ??= PlanSystem();

    private FeatureLayout Layout => field ??= FeatureLayout.Of(System.Run);

    public override RunPlan PlanOf(Config point, Dictionary<string, NetworkInput> _)
    {
        bool onlyInitialVaries = Plan.Axes.All(axis => axis.Path.Split('.')[0] is "initial" or "seed");
        Config withThreshold = onlyInitialVaries
            ? point
            : point.WithDefaults(("analysis.spikeThreshold", System.Run.SpikeThreshold));
        RunPlan plan = onlyInitialVaries
            ? System.StartedAs(point, generated)
            : RunPlan.Of(withThreshold, generated, System.Run.Scales);
        return plan with { Run = plan.Run.StartedAt(plan.Run.Recipe.Initial with { IsNudged = true }, plan.Run.Seed) };
    }

    /// <summary>Such a run is nudged and has a signature, so no other can stand for it.</summary>
    public override JsonObject IdentityOf(RunPlan point)
    {
        JsonObject identity = base.IdentityOf(point);
        identity["basins"] = true;
        return identity;
    }

    public override (string? LaneKey, RunSize Size) NeedsOf(PreparedRun run) => needs ??= base.NeedsOf(run);

    public override bool NeedsRecording(SweepPoint point) => false;

    public override BasinTable Group(IEnumerable<SweepRow> rows, RunOptions options) =>
        new BasinGrouping([.. rows], Layout, chosen => Later(chosen, options))
        {
            HasNoise = System.Run.Equations.Kicks.Count > 0,
        }.ToTable(System.Run.Model.Variables);

    /// <summary>Runs some rows again, for their paths.</summary>
    public Orbit[] Orbits(IEnumerable<int> rows, RunOptions options)
    {
        PreparedRun[] runs = [.. rows.Select(row => Plan.PlanOf(row, []).Run.Bare())];
        Watch<Orbit> Follow(int index)
        {
            var orbit = new OrbitWatch(runs[index]);
            return new(runs[index], [orbit], _ => orbit.Orbit);
        }

        return SideBySide.Run(runs, Follow, options);
    }

    protected override Watch<PointResult> Watch(PreparedRun run, CancellationToken cancellation)
    {
        // The usual metrics of a tiny network take several times as long as its steps.
        bool wantsMetrics = run.Analysis is { Measures.Count: > 0 } or { Averages.Count: > 0 };
        Watch<PointResult> measured = wantsMetrics ? base.Watch(run, cancellation) : Counted(run.Bare());
        var watch = new SignatureWatch(run, Layout);
        return measured.Then(WithSignature) with { Observers = [.. measured.Observers, watch] };

        PointResult WithSignature(PointResult result, LiveRun _)
        {
            if (result.Summary is null)
                return result;

            // The starts are the very subject here, so the order that they hold needs no warning.
            return watch.Signature() is Signature signature
                ? new PointResult(result.Summary with { OrderAtStart = null }) { Signature = signature }
                : PointResult.Diverged("The run diverged: a variable grew too large to be averaged.");
        }
    }

    private static Watch<PointResult> Counted(PreparedRun run)
    {
        var data = new RunInMemory { WantsSamples = false };
        return new(run, [data], Count);

        PointResult Count(LiveRun ended)
        {
            var analysis = RunAnalysis.Of(run, data, meanVariance: null);
            return ended.Failure is string failure
                ? PointResult.Diverged(failure)
                : new PointResult(new RunSummary(analysis.Spikes.Total, analysis.Bursts.Total, Metrics: []));
        }
    }

    /// <summary>
    /// The signatures of some rows over a window of the same length, long after their end. Null for one that diverges.
    /// </summary>
    private Signature?[] Later(int[] rows, RunOptions options)
    {
        const double durationsBeforeLater = 4;
        PreparedRun Longer(int row)
        {
            PreparedRun run = Plan.PlanOf(row, []).Run.Bare();
            double delay = durationsBeforeLater * run.Time.Duration;
            return run.With(
                run.Recipe with
                {
                    Time = run.Time with
                    {
                        Transient = run.Time.Transient + delay,
                        Duration = run.Time.Duration + delay,
                    },
                }
            );
        }

        PreparedRun[] runs = Array.ConvertAll(rows, Longer);
        Watch<Signature?> Sign(int index)
        {
            var watch = new SignatureWatch(runs[index], Layout);
            return new(runs[index], [watch], ended => ended.Divergence is null ? watch.Signature() : null);
        }

        return SideBySide.Run(runs, Sign, options);
    }

    private RunPlan PlanSystem()
    {
        // A variable that only the grid starts would else be surveyed from 0, which may be far from all its values.
        static (string, JsonNode?) Middle(SweepAxis axis) => (axis.Path, axis.Values[axis.Values.Length / 2]);
        IEnumerable<SweepAxis> ofVariables = Plan.Axes.Where(axis => axis.Path.Split('.', '[') is ["initial", _]);
        bool keepsEarlierDefaults = Plan.Base.Given[Releases.DefaultsKey] is not null;
        Config typical = keepsEarlierDefaults ? Plan.Base : Plan.Base.WithDefaults([.. ofVariables.Select(Middle)]);
        var plan = RunPlan.Of(typical, generated);
        Plan.Config.Check(() => BasinRules.CheckSystem(Plan, plan, generated));
        return plan;
    }
}
