using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Preparation;

namespace HrNetwork.Core.Integration.Kernel;

/// <summary>
/// Tables of what follows from the time alone: a forcing term, a stimulus, a switched parameter. They are made for a
/// batch of steps by one loop, whose cells are the moments, and in double precision whatever the run's.
/// </summary>
internal sealed unsafe class Clock(Workspace space)
{
    public const int MostSteps = 128;

    private const int MomentsInStep = 3;

    /// <summary>The last stage also reads the start of the next step.</summary>
    private const int MostMoments = MomentsInStep * MostSteps + 1;

    private readonly OrderedDictionary<Expr, Reals> tables = [];
    private readonly OrderedDictionary<(Expr Node, int Time), (int Slot, Reals Table)> readers = [];
    private (int Slot, nint Address)[] pointers = [];
    private Filling? filling;
    private long firstStep;

    public bool IsUsed => tables.Count > 0;

    private int Lanes => space.Format.Lanes;

    public Expr At(Expr node, Moment moment)
    {
        if (!tables.ContainsKey(node))
            tables[node] = space.Arena.Allocate(MostMoments * Lanes, space.Layout.CellBytes);
        if (!readers.ContainsKey((node, moment.Time)))
            readers[(node, moment.Time)] = (space.Slots.Add(), tables[node] + moment.Time * Lanes);
        return Loop.Uniform(readers[(node, moment.Time)].Slot);
    }

    /// <summary>Makes the tables for the coming steps.</summary>
    public void Wind(long step, int steps)
    {
        if (!IsUsed)
            return;
        if (filling is null)
        {
            filling = new Filling(space, [.. tables.Keys]);
            pointers = [.. readers.Values.Select(reader => (reader.Slot, reader.Table.Address))];
        }

        firstStep = step;
        int moments = MomentsInStep * steps + 1;
        filling.Run(step, moments);
        for (int index = 0; index < tables.Count; index++)
            Spread(filling.Batch.Output(index), tables.GetAt(index).Value, moments);
    }

    /// <summary>Points a thread's slots at a step of the batch.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Set(nint* slots, long step)
    {
        foreach ((int slot, nint address) in pointers)
            slots[slot] = address + (nint)(step - firstStep) * MomentsInStep * (space.Format.Bits / 8);
    }

    /// <summary>Gives each moment a whole vector.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Spread(ReadOnlySpan<double> values, Reals table, int moments)
    {
        int runs = space.Layout.Runs;
        int lanes = Lanes;
        for (int moment = 0; moment < moments; moment++)
        {
            for (int lane = 0; lane < lanes; lane++)
                table[moment * lanes + lane] = values[moment * runs + (lane & (runs - 1))];
        }
    }

    /// <summary>The loop that makes the tables, with a row for each moment and run.</summary>
    private sealed class Filling
    {
        private readonly Workspace space;
        private readonly Expr[] inputs;
        private readonly double[] ofOneRun = new double[MostMoments];

        public Filling(Workspace space, Expr[] outputs)
        {
            this.space = space;
            inputs = [.. Expr.InOrder(outputs, IsInput).Where(IsInput)];
            Batch = new Batch(inputs, outputs, MostMoments * space.Layout.Runs);
            FillInputs(ofClock: false, 0, MostMoments);
        }

        public Batch Batch { get; }

        public void Run(long step, int moments)
        {
            FillInputs(ofClock: true, step, moments);
            Batch.Run(moments * space.Layout.Runs);
        }

        private static bool IsInput(Expr node) =>
            node.Op is Op.Time or Op.Schedule || (node.HasOnly(Uses.Static) && node.Op != Op.Constant);

        [MethodImpl(AggressiveOptimization)]
        private void FillInputs(bool ofClock, long step, int moments)
        {
            int runs = space.Layout.Runs;
            for (int input = 0; input < inputs.Length; input++)
            {
                Span<double> column = Batch.Input(input);
                for (int run = 0; inputs[input].Has(Uses.Clock) == ofClock && run < runs; run++)
                {
                    Evaluate(inputs[input], space.Runs[run], step, ofOneRun.AsSpan(0, moments));
                    for (int moment = 0; moment < moments; moment++)
                        column[moment * runs + run] = ofOneRun[moment];
                }
            }
        }

        [MethodImpl(AggressiveOptimization)]
        private static void Evaluate(Expr input, PreparedRun run, long step, Span<double> values)
        {
            if (input.Op == Op.Schedule)
            {
                run.Equations.Schedules[input](step, values);
            }
            else if (input.Op == Op.Time)
            {
                for (int moment = 0; moment < values.Length; moment++)
                    values[moment] = (step + moment / MomentsInStep + moment % MomentsInStep * 0.5) * run.Time.Dt;
            }
            else
            {
                values.Fill(run.Equations.Evaluate(input)(0));
            }
        }
    }
}
