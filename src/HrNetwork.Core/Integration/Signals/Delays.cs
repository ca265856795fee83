using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Integration.Signals;

/// <summary>The histories that a network's equations need, and what reads them.</summary>
internal sealed class Delays(Workspace space, NeuronState state, List<KernelPart> parts)
{
    private readonly Dictionary<(string Owner, int Variable), VariableHistory> histories = [];

    /// <summary>The prefix of each delayed total.</summary>
    private readonly List<string> totals = [];

    /// <summary>How a loop reads a delayed variable.</summary>
    public Func<Moment, Expr> OfVariable(Expr delay)
    {
        History history = HistoryOf(delay.Name, delay[0].Index);
        double[][] steps = [.. space.Runs.Select(run => StepsOf(delay, run))];
        if (steps.All(own => own.All(lag => lag == steps[0][0])))
            return Added(new SharedDelay(space, history, steps[0][0])).At;

        Layout layout = space.Layout;
        double[] ofCells = new double[layout.Cell(layout.Neurons, 0)];
        for (int cell = 0; cell < ofCells.Length; cell++)
        {
            double[] ofRun = steps[cell % layout.Runs];
            ofCells[cell] = ofRun[cell / layout.Runs % ofRun.Length];
        }

        Expr value = Added(new VariedDelay(space, history, ofCells)).Value;
        return _ => value;
    }

    public Expr OfTotal(Expr delay, Total total)
    {
        string prefix = PrefixOf(delay);
        string name = $"{prefix}{delay.Name}.total{totals.Count(own => own == prefix)}";
        totals.Add(prefix);
        double[] steps = [.. space.Runs.Select(run => StepsOf(delay, run)[0])];
        DelayedTotal delayed = Added(new DelayedTotal(space, name, total, steps));
        if (prefix != "")
            space.Tangent.Add(delayed.Rows.AsTangent(steps) with { Items = 0 });
        return delayed.Value;
    }

    public History HistoryOf(string owner, int variable)
    {
        if (histories.TryGetValue((owner, variable), out VariableHistory? known))
            return known.Rows;
        string prefix = PrefixOf(Expr.Variable(variable));
        bool isFirst = histories.Keys.All(key => key.Owner != owner || PrefixOf(Expr.Variable(key.Variable)) != prefix);
        string name = $"{prefix}{owner}.history" + (isFirst ? "" : $".{state.Variables[variable].Definition.Name}");
        double[] longest = [.. space.Runs.Select(run => run.Histories()[(owner, variable)])];
        histories[(owner, variable)] = Added(
            new VariableHistory(space, name, variable, state.Values[variable], longest.Max())
        );
        if (prefix != "")
        {
            int? ofModel = space.Tangent.Single(array => array.Values == state.Values[variable]).Variable;
            space.Tangent.Add(histories[(owner, variable)].Rows.AsTangent(longest) with { Variable = ofModel });
        }
        return histories[(owner, variable)].Rows;
    }

    private static double[] StepsOf(Expr delay, PreparedRun run) =>
        [.. run.Equations.Values(delay[1], run.Network.Neurons).Select(run.Time.InSteps)];

    /// <summary>
    /// The histories of a displacement are numbered apart, so that those of the run keep their names.
    /// </summary>
    private string PrefixOf(Expr value) =>
        Expr.All(Op.Variable, value).Any(variable => space.Equations.Variables[variable.Index].TangentOf is not null)
            ? Tangent.Prefix
            : "";

    private TPart Added<TPart>(TPart part)
        where TPart : KernelPart
    {
        parts.Add(part);
        return part;
    }
}
