using System.Collections.Concurrent;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Dynamics;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Experiments.Continuations;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Exports;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Experiments.Dynamics;

/// <summary>
/// What one neuron does over the config's grid: its peaks or intervals along one path, or its spikes a burst over two.
/// </summary>
internal sealed class BifurcationStudy : DynamicsStudy<Diagram>
{
    private const string ClassicGrid = """{"neuron.I": {"from": 1, "to": 4, "step": 0.004}}""";
    private const int MostOnOneAxis = 100_000;

    /// <summary>So many whole runs are planned at a time.</summary>
    private const int MostPlanned = 4096;

    private readonly SweepPlan grid;
    private readonly (string Parameter, double[] Values)[] axes;
    private readonly Shown shown;

    /// <summary>Null unless the points are lone neurons, which can be the neurons of one run.</summary>
    private readonly LoneGrid? lone;
    private readonly ConcurrentBag<string> missedPeaks = [];
    private bool hasWarnedOfStep;

    public BifurcationStudy(Config config)
        : base(config)
    {
        Config swept = Model.IsLikeClassic
            ? Whole.WithDefaults(("sweep.parameters", JsonNode.Parse(ClassicGrid)))
            : Whole;
        config.Check(() =>
            Require.That(
                ConfigPath.Get(swept.Given, "sweep.parameters") is JsonObject { Count: 1 or 2 },
                "for a bifurcation diagram, sweep.parameters must have one path or two, "
                    + $"such as {string.Join(", ", NeuronPaths.DefaultIfEmpty("time.dt"))}."
            )
        );
        // The grid chooses one level for all its points, and says which.
        Given.Inputs.Warnings.Remove(RunWarnings.OfChosenLevel(Model.Potential, Prepared.SpikeThreshold));
        grid = new SweepPlan(swept.With([("sweep.basins", null), ("sweep.recordings", null)]));

        axes = config.Read(_ =>
            Array.ConvertAll(grid.Axes, axis =>
                (axis.Path, Array.ConvertAll(axis.Values, value => Shape.Read<double>(value, axis.Path)))
            )
        );
        Require.Between("the number of points", grid.Count, 1, axes.Length == 1 ? MostOnOneAxis : SweepKeys.MostPoints);
        shown =
            axes.Length == 2 ? Shown.SpikesPerBurst
            : Keys.Show == DiagramValues.Intervals ? Shown.Intervals
            : Shown.Peaks;
        CheckKeys("bifurcation", IdleKeys());
        if (!CountsSpikes && grid.Config.Chosen?["analysis.spikeThreshold"] is JsonNode level)
            Given.Inputs.Warnings.Remove(RunWarnings.OfChosenLevel(Model.Potential, level.Number()));

        bool isPlain = grid.Keys is { Replicates: 1, Continue: null } && Keys.Neuron is null;
        if (isPlain && IsUndriven && grid.Axes.All(axis => NeuronPaths.Contains(axis.Path)))
        {
            axes = Array.ConvertAll(axes, axis => (axis.Parameter["neuron.".Length..], axis.Values));
            lone = LoneGrid.For(Neuron, axes, grid.PlanOf(0, []).Run);
        }

        if (lone is not null)
            Warn(lone.Doubt);
        else
            grid.Check();
    }

    private string[] NeuronPaths => [.. Model.Parameters.Select(name => $"neuron.{name}")];

    private bool CountsSpikes => shown != Shown.Peaks || Prepared.Couplings.Any(layer => layer.KeepsSpikeTimes);

    private int Watched => Keys.Neuron ?? 0;

    public override Diagram Run(RunOptions options)
    {
        var walk = grid.Study as ContinuationStudy;
        double[]?[] ofRuns = lone?.Run(shown, missedPeaks.Add, options)
            ?? (walk is null ? Apart(options) : InChains(walk, options));
        if (Array.IndexOf(ofRuns, null) is >= 0 and int first)
        {
            string place = string.Join(", ", grid.ValuesOf(first).Select(value => $"{value.Key}={value.Value}"));
            string points = Wording.Count(ofRuns.Count(own => own is null), "point");
            Warn($"{points} diverged and gave nothing, first at {place}. Try a smaller time.dt.");
        }

        if (!missedPeaks.IsEmpty)
            Warn(
                "at some points the spike threshold misses many peaks. For example, "
                    + $"{missedPeaks.Min(StringComparer.Ordinal)}"
            );

        static double[]? Pooled(double[]?[] replicates) =>
            replicates.All(own => own is null) ? null : [.. replicates.SelectMany(own => own ?? [])];
        return new Diagram(axes, [.. ofRuns.Chunk(grid.Keys.Replicates).Select(Pooled)], shown, Model.Potential)
        {
            Neuron = lone is null ? Watched : null,
            Directions = walk is null
                ? null
                : [.. axes[0].Values.Select((_, place) => walk.DirectionAt(place * walk.Chains))],
        };
    }

    public override JsonObject Report(Diagram finding, bool whole) => DynamicsReport.Of(finding, whole);

    private string[] IdleKeys()
    {
        if (shown == Shown.SpikesPerBurst)
            return ["dynamics.show"];
        string[] ofBursts = Prepared.Couplings.Any(layer => layer.Plasticity is not null) ? [] : ["analysis.burstGap"];
        return CountsSpikes ? ofBursts : [.. ofBursts, "analysis.spikeThreshold", "analysis.spikeReset"];
    }

    /// <summary>Each point is the whole run that hrnet run would make.</summary>
    private double[]?[] Apart(RunOptions options)
    {
        List<double[]?> found = [];
        foreach (int[] rows in Enumerable.Range(0, grid.Count).Chunk(MostPlanned))
        {
            Dictionary<string, NetworkInput> generated = [];
            PreparedRun[] runs = Array.ConvertAll(rows, row => RunOf(row, generated));
            RunOptions part = options.Between((double)rows[0] / grid.Count, (rows[^1] + 1.0) / grid.Count);
            found.AddRange(SideBySide.Run(runs, run => Watch(runs[run]), part));
        }

        return [.. found];
    }

    /// <summary>A chain that diverges has no state for its later points.</summary>
    private double[]?[] InChains(ContinuationStudy walk, RunOptions options)
    {
        double[]?[] found = new double[grid.Count][];
        FinalState? Follow(int chain, RunOptions own)
        {
            Dictionary<string, NetworkInput> generated = [];
            FinalState? state = null;
            for (int row = chain; row < grid.Count && (row == chain || state is not null); row += walk.Chains)
            {
                Watch<(double[]?, FinalState?)> watch = Watch(walk.After(state, RunOf(row, generated)))
                    .Then((values, ended) => (values, values is null ? null : ended.WholeState()));
                RunOptions part = own.Between(
                    (double)(row - chain) / grid.Count,
                    (double)(row - chain + walk.Chains) / grid.Count
                );
                (found[row], state) = Simulator.Run(
                    [watch],
                    new Hardware(MostThreads: own.Threads),
                    part.Progress,
                    own.Cancellation
                )[0];
            }

            return null;
        }

        SideBySide.Map([.. Enumerable.Range(0, walk.Chains)], _ => 1, Prepared.EstimatedBytes, Follow, options);
        return found;
    }

    private PreparedRun RunOf(int row, Dictionary<string, NetworkInput> generated)
    {
        PreparedRun run = grid.PlanOf(row, generated).Run.Bare();
        Require.Between("dynamics.neuron", Watched, 0, run.Network.Neurons - 1);
        Require.That(
            shown != Shown.Peaks || !run.IsNoisy,
            "noise makes a peak of every other step. Set it to 0, or take the intervals with --show intervals."
        );
        lock (grid)
        {
            if (!hasWarnedOfStep && Stability.Warning(run) is string doubt)
            {
                hasWarnedOfStep = true;
                Warn(doubt);
            }
        }

        return run;
    }

    private Watch<double[]?> Watch(PreparedRun run)
    {
        var neuron = new NeuronWatch(run, Watched, count: 1, shown);
        return new(run, neuron.Observers, ended =>
        {
            if (ended.Divergence is not null)
                return null;
            neuron.ReportMissedPeaks(missedPeaks.Add);
            return neuron.Found(0);
        });
    }
}
