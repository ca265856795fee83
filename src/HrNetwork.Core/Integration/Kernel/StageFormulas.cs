using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Integration.Kernel;

/// <summary>One stage of RK4 for some variables: their values, their slopes, and what it stores.</summary>
internal sealed class StageFormulas
{
    private const int Last = Rk4.Stages - 1;

    private readonly StagedVariable[] variables;
    private readonly Rk4 tableau;
    private readonly Folder<Expr>[] binders;
    private readonly Dictionary<(int Stage, int Variable), Expr> values = [];

    /// <param name="variables">As the expressions number them.</param>
    /// <param name="stage">From 0 to 3.</param>
    /// <param name="tableau">The step.</param>
    /// <param name="binder">
    /// For this stage or an earlier one, and the variables' values there: what makes an expression one that a loop can
    /// read.
    /// </param>
    public StageFormulas(
        StagedVariable[] variables,
        int stage,
        Rk4 tableau,
        Func<int, Func<int, Expr>, Folder<Expr>> binder
    )
    {
        this.variables = variables;
        this.tableau = tableau;
        Stage = stage;
        binders = [.. Enumerable.Range(0, stage + 1).Select(own => binder(own, variable => Value(own, variable)))];
    }

    public int Stage { get; }

    public bool IsLast => Stage == Last;

    /// <summary>An expression at this stage.</summary>
    public Expr Bind(Expr expression) => binders[Stage].Of(expression);

    public Expr Start(int variable) => variables[variable].Start;

    public Expr Slope(int variable) => Slope(Stage, variable);

    /// <summary>Half a step's rise at this stage's slope.</summary>
    public Expr HalfRise(int variable) => tableau.Half * Slope(variable);

    public Expr Value(int stage, int variable)
    {
        if (values.TryGetValue((stage, variable), out Expr? known))
            return known;
        StagedVariable own = variables[variable];
        values[(stage, variable)] = (stage, own.Keeping) switch
        {
            (0, _) => own.Start,
            (_, Keeping.EveryStage) => Loop.Load(own.Slots[stage]),
            (Last, Keeping.Slopes) => Loop.Load(own.Slots[2]),

            _ => tableau.Next(stage - 1, own.Start, Slope(stage - 1, variable)),
        };
        return values[(stage, variable)];
    }

    /// <summary>The value at the next stage, or at the end of the step.</summary>
    public Expr Next(int variable) =>
        IsLast ? Finish(variable).Value : tableau.Next(Stage, Start(variable), Slope(variable));

    /// <param name="next">Each variable's next value, which noise may have added to.</param>
    public IEnumerable<Store> Stores(Expr[] next)
    {
        foreach ((int variable, StagedVariable own) in variables.Index())
        {
            if (IsLast)
            {
                yield return new Store(own.Slots[0], next[variable]);
                if (own.Carry is int carry)
                    yield return new Store(carry, Finish(variable).Lost);
            }
            else if (own.Keeping == Keeping.EveryStage)
            {
                yield return new Store(own.Slots[Stage + 1], next[variable]);
                if (own.Sum is int sum)
                    yield return new Store(sum, Running(Stage, variable));
            }
            else if (own.Keeping == Keeping.Slopes && Stage == Last - 1)
            {
                yield return new Store(own.Slots[1], Running(Stage, variable));
                yield return new Store(own.Slots[2], next[variable]);
            }
            else if (own.Keeping == Keeping.Slopes)
            {
                yield return new Store(own.Slots[Stage + 1], Slope(variable));
            }
        }
    }

    private Expr Slope(int stage, int variable)
    {
        StagedVariable own = variables[variable];
        bool isStored = stage < Stage && own.Keeping == Keeping.Slopes;
        return isStored ? Loop.Load(own.Slots[stage + 1]) : binders[stage].Of(own.Definition.Slope);
    }

    private Expr Running(int stage, int variable)
    {
        if (stage == 0)
            return Slope(0, variable);

        StagedVariable own = variables[variable];
        int? stored = stage == Last && own.Keeping == Keeping.Slopes ? own.Slots[1] : own.Sum;
        Expr before = stored is int slot ? Loop.Load(slot) : Running(stage - 1, variable);
        return Rk4.Running(stage, before, Slope(stage, variable));
    }

    private (Expr Value, Expr Lost) Finish(int variable)
    {
        StagedVariable own = variables[variable];
        if (own is { Keeping: Keeping.EveryStage, Sum: null })
            return (
                tableau.FinishFromStages(
                    [.. Enumerable.Range(0, Rk4.Stages).Select(stage => Value(stage, variable))],
                    Slope(variable)
                ),
                Expr.Zero
            );
        Expr running = Running(Stage, variable);
        return own.Carry is int carry
            ? tableau.Finish(own.Start, running, Loop.Load(carry))
            : (tableau.Finish(own.Start, running), Expr.Zero);
    }
}
