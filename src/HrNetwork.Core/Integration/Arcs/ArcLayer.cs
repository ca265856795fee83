using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Events;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Integration.Arcs;

/// <summary>
/// A layer that takes each arc by itself: because its current does not separate, or because the arcs have variables,
/// delays or changing weights, or come and go.
/// </summary>
internal sealed unsafe class ArcLayer : EventPart, IDisposable
{
    private readonly Workspace space;
    private readonly Coupling[] runs;
    private readonly Dictionary<Network, ArcTable> tables = [];
    private readonly Dictionary<int, Reals> variableArrays = [];
    private readonly (int Slot, Reals Values)[] arrays;
    private readonly ArcDelays? delays;
    private readonly Learning[] learners = [];
    private readonly int cellBytes;
    private ArcTable table;
    private long turn;

    /// <param name="space">Memory.</param>
    /// <param name="inputs">The signals and what is given.</param>
    /// <param name="name">The layer's.</param>
    public ArcLayer(Workspace space, Inputs inputs, string name)
    {
        this.space = space;
        runs = space.Layer(name);
        cellBytes = space.Layout.CellBytes;
        table = TableOf(Layer.NetworkIn(space.First.Network));
        delays = Layer.Speed is double speed ? new ArcDelays(space, inputs, name, speed, table) : null;
        if (Layer.Plasticity is not null)
            learners = [.. runs.Select((layer, run) => new Learning(layer, space.Runs[run], table.Arcs))];

        Expr[] sums = [.. Expr.All(Op.ArcSum, space.Equations.Roots).Where(sum => sum.Name == name)];
        Loops = new ArcLoops(space, inputs, sums, BeginVariables(), delays);
        arrays = [.. variableArrays.Select(array => (array.Key, array.Value)), .. delays?.Arrays ?? []];
        Reach = Layer.Changes ? space.Layout.Blocks : space.Layout.ReachOf(table.Arcs);
    }

    public ArcLoops Loops { get; }

    public override int Reach { get; }

    public override IEnumerable<StateArray> State
    {
        get
        {
            foreach (StagedVariable variable in Loops.Variables.Values)
            {
                yield return OnArcs(variable.Definition.Name, variable.Slots[0]);
                if (variable.Carry is int carry)
                    yield return OnArcs($"{variable.Definition.Name}.carry", carry);
            }

            foreach (StateArray array in StateArray.OfEachRun(learners.Select(learner => learner.State)))
                yield return array;
        }
    }

    private Coupling Layer => runs[0];

    public override Learning? LearningOf(int run) => learners.ElementAtOrDefault(run);

    public override bool UsesScratch(bool isRegular) => true;

    public override double Cost(int block) =>
        table.Levels[block].Sum(level => level.Count) * (delays is null ? 1.0 : 4.0);

    public override void Restart(long step)
    {
        TakeTurn(step);
        delays?.Restart(step);
        foreach ((int run, Learning learner) in learners.Index())
            table.Write(table.Weights, run, arc => learner.Weights[arc]);
    }

    public override long NextEvent(long step) =>
        learners.Length > 0 ? step + 1 : Layer.Turns?.NextChange(step, space.First.Time.Dt) ?? long.MaxValue;

    [MethodImpl(AggressiveOptimization)]
    public override void Act(long step, List<Spike>[] spikes)
    {
        TakeTurn(step);
        Reals weights = table.Weights;
        for (int run = 0; run < learners.Length; run++)
        {
            foreach ((int arc, _) in learners[run].Learn(spikes[run]))
                weights[table.CellOf(arc, run)] = learners[run].Weights[arc];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Gather(Worker worker)
    {
        ArcSlots slots = Loops.Slots;
        worker.Slots[slots.CellOfRow] = (nint)table.CellOfRow;
        worker.Slots[slots.RowOfCell] = (nint)table.RowOfCell;
        worker.Slots[slots.Shares] = table.Shares.Address;
        Loops.OverRows[worker.Tick.Stage].Value(worker.Slots, worker.Cells.From, worker.Cells.To, null);

        LoopCode overLevel = Loops.OverLevel[worker.Tick.Stage].Value;
        for (int block = worker.Cells.FirstBlock; block < worker.Cells.EndBlock; block++)
        {
            nint firstRow = space.Layout.FirstCell(block);
            foreach ((int first, int count) in table.Levels[block])
            {
                delays?.Fill(worker.Tick, first, first + count);
                MoveUnder(worker.Slots, first - firstRow);
                if (table.EqualWeights is Reals equal)
                    worker.Slots[slots.Weights] = (equal + -(firstRow + count)).Address;
                overLevel(worker.Slots, firstRow, firstRow + count, null);
            }
        }
    }

    public void Dispose()
    {
        foreach (ArcTable own in tables.Values)
            own.Dispose();
    }

    /// <summary>Moves the arrays of the arcs, so that a level's are indexed by row.</summary>
    [MethodImpl(AggressiveInlining)]
    private void MoveUnder(nint* slots, nint cells)
    {
        slots[Loops.Slots.Sources] = (nint)(table.Sources + cells);
        slots[Loops.Slots.SecondSources] = (nint)(table.SecondSources + cells);
        slots[Loops.Slots.Weights] = table.Weights.Address + cells * cellBytes;
        foreach ((int slot, Reals values) in arrays)
            slots[slot] = values.Address + cells * cellBytes;
    }

    private OrderedDictionary<int, StagedVariable> BeginVariables()
    {
        int NewSlot()
        {
            int slot = space.Slots.Add();
            variableArrays[slot] = table.NewArray();
            return slot;
        }

        OrderedDictionary<int, StagedVariable> variables = [];
        foreach ((int index, StateVariable definition) in space.Equations.ArcVariables.Index())
        {
            if (definition.Layer != Layer.Name)
                continue;
            bool carries = space.Format.Real.IsSingle && definition.TangentOf is null;
            variables[index] = new StagedVariable(definition, Keeping.Slopes, carries, NewSlot);
            Reals values = variableArrays[variables[index].Slots[0]];
            if (definition.TangentOf is not null)
                space.Tangent.Add(
                    new(values, table.Cells)
                    {
                        Items = table.Arcs.Count,
                        CellOf = (arc, run, _) => table.CellOf(arc, run),
                    }
                );
            foreach ((int run, PreparedRun own) in space.Runs.Index())
            {
                double initial = own.Equations.ArcVariables[index].Initial;
                table.Write(values, run, _ => initial);
            }
        }

        return variables;
    }

    private ValueState OnArcs(string name, int slot)
    {
        int lanes = runs.Length;
        return new(name, variableArrays[slot], table.Arcs.Count * lanes, place =>
            table.CellOf(place / lanes, place % lanes)
        );
    }

    private void TakeTurn(long step)
    {
        if (Layer.Turns is not NetworkTurns turns || turns.TurnAt(step, space.First.Time.Dt) == turn)
            return;
        turn = turns.TurnAt(step, space.First.Time.Dt);
        if (turns.Draw is not null)
        {
            Dispose();
            tables.Clear();
        }

        table = TableOf(turns.Of(turn));
    }

    private ArcTable TableOf(Network network)
    {
        if (!tables.ContainsKey(network))
            tables[network] = new ArcTable(space, Layer.ArcsOf(network), runs);
        return tables[network];
    }
}
