using System.Runtime.CompilerServices;
using HrNetwork.Core.Preparation;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Continuations;

/// <summary>
/// A sweep in which each run starts where the one before ended. A chain is the runs that differ only in the first
/// parameter, and its number is the row of its first.
/// </summary>
internal sealed class ContinuationStudy(SweepPlan grid, WalkDirection direction) : GridStudy(grid)
{
    /// <summary>The points of each chain, of a sweep or of the part of it that a task has.</summary>
    private readonly ConditionalWeakTable<Sweep, ILookup<int, SweepPoint>> members = [];

    public override string[] Columns => [.. base.Columns, Walk.Column];

    public override string Start => $"each run where the one before ended, and the first {base.Start}";

    /// <summary>The number of chains.</summary>
    public int Chains => Plan.Count / Plan.Axes[0].Values.Length;

    /// <summary>Null for one that follows from the scales. In release 2 it did not.</summary>
    private double? Kick =>
        Plan.Keys.Kick ?? (Plan.Config.Given[Releases.DefaultsKey] is null ? null : Continuation.UsualKick);

    public string DirectionAt(int row) => Walk.DirectionAt(direction, row, Plan.Count);

    /// <summary>A run of a chain, from the end of the one before it, if there is one.</summary>
    public PreparedRun After(FinalState? before, PreparedRun run) =>
        before is null ? run : run with { Continuation = new(before, Kick) };

    public override OrderedDictionary<string, JsonNode> ValuesOf(int row)
    {
        OrderedDictionary<string, JsonNode> values = base.ValuesOf(row);
        values[Walk.Column] = DirectionAt(row);
        return values;
    }

    /// <summary>
    /// Checks that the state carries over, and gives each point a key that also stands for all the runs before it.
    /// </summary>
    public override SweepPoint[] Check(IEnumerable<int> rows, CancellationToken cancellation)
    {
        HashSet<int> wanted = [.. rows.Select(row => row % Chains)];
        IEnumerable<int> whole = Enumerable.Range(0, Plan.Count).Where(row => wanted.Contains(row % Chains));
        SweepPoint[][] chains = [.. ChainsOf(base.Check(whole, cancellation))];
        Dictionary<string, NetworkInput> generated = [];
        foreach (SweepPoint[] chain in chains.DistinctBy(chain => chain[0].Cell))
            RequireStateToCarry(chain, generated, cancellation);
        return [.. chains.SelectMany(WithPast).OrderBy(point => point.Index)];
    }

    /// <summary>Each chain's points are one batch. The longest come first.</summary>
    public override SweepPoint[][] Batches(SweepPoint[] points, BegunBatches begun, int workers) =>
        [.. ChainsOf(points).OrderByDescending(SweepPoint.WorkOf)];

    /// <summary>The results come one by one.</summary>
    public override IEnumerable<PointResult> Run(SweepPoint[] batch, BatchRunner runner, Action<double> progress)
    {
        ILookup<int, SweepPoint> all = members.GetValue(runner.Sweep, sweep =>
            sweep.Points.ToLookup(point => point.Index % Chains)
        );
        SweepPoint[] chain = [.. all[batch[0].Index % Chains]];
        return new ChainRunner(this, runner).Run(chain, batch, progress);
    }

    private IEnumerable<SweepPoint[]> ChainsOf(SweepPoint[] points) =>
        points.GroupBy(point => point.Index % Chains).Select(chain => chain.ToArray());

    /// <summary>The first run is an ordinary one, and keeps its key.</summary>
    private IEnumerable<SweepPoint> WithPast(SweepPoint[] chain)
    {
        long? kick = Kick is double given ? BitConverter.DoubleToInt64Bits(given) : null;
        string? past = null;
        foreach (SweepPoint point in chain)
        {
            past = past is null ? point.Cell : SweepPoint.Hash($"{past} {kick} {point.Cell}");
            yield return point with
            {
                Cell = past,
                Group = null,
            };
        }
    }

    private void RequireStateToCarry(
        SweepPoint[] chain,
        Dictionary<string, NetworkInput> generated,
        CancellationToken cancellation
    )
    {
        string refusal = $"{Plan.Config.Name}: sweep.continue cannot walk {Plan.Axes[0].Path}";
        StateShape? first = null;
        foreach (SweepPoint point in chain.DistinctBy(point => point.Cell))
        {
            cancellation.ThrowIfCancellationRequested();
            PreparedRun run = Plan.PlanOf(point.Index, generated).Run;
            var shape = new StateShape(run);
            first ??= shape;
            if (first.Difference(shape) is string changed)
            {
                throw new InvalidInputException(
                    $"{refusal}: it changes {changed}, so one run's final state does not fit the next. "
                        + "It can be a second parameter, with a chain for each of its values."
                );
            }

            // Else the second run would read a past from before the first.
            Require.That(
                shape.LongestDelay + run.Time.Dt < run.Time.Duration,
                $"{refusal}: time.duration must be longer than the longest delay, {shape.LongestDelay}."
            );
            if (run.Recipe.Stimuli.Any(stimulus => stimulus.Start > 0 || double.IsFinite(stimulus.End)))
            {
                Plan.Config.Inputs.Warn(
                    "in a continuation the time goes on from run to run, "
                        + "so a stimulus starts and ends once in a chain, and not in each run."
                );
            }
        }
    }
}
