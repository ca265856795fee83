using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Systems;
using static HrNetwork.Core.Compilation.Machine;

namespace HrNetwork.Core.Integration.Kernel;

/// <summary>
/// What the search for spikes shares between threads: the levels, and the alarm that the last stage raises.
/// </summary>
internal sealed unsafe class SpikeWatch
{
    /// <summary>The alarm's cell and its four vectors.</summary>
    public const int AlarmBytes = 5 * VectorFormat.MostBytes;

    private readonly Expr threshold;
    private readonly Expr? reset;

    public SpikeWatch(Workspace space, NeuronState state)
    {
        Reals potential = state.Values[0];
        IEnumerable<StateVariable> watched = space.Equations.Variables.Where(variable => variable.TangentOf is null);
        Variables = [.. watched.Select(variable => variable.Name).Zip(state.Values)];
        Thresholds = space.PerRun(run => space.Runs[run].SpikeThreshold);
        threshold = Loop.Uniform(space.Slots.Add(Thresholds));
        Limit = space.First.Model.DivergenceLimit;
        if (!space.Equations.Kicks.Any(kick => kick.Variable == 0))
            return;

        Resets = space.PerRun(run => space.Runs[run].ResetLevel);
        reset = Loop.Uniform(space.Slots.Add(Resets));

        // A neuron that starts above the threshold is within a spike that does not count.
        Spiking = space.Arena.Allocate<bool>(space.Layout.Cells);
        State = [new RawState("spiking", (nint)Spiking, space.Layout.UsedCells)];
        for (nint cell = 0; cell < space.Layout.Cells; cell++)
            Spiking[cell] = potential[cell] >= Thresholds[cell % space.Layout.Runs];
    }

    public Reals Thresholds { get; }

    /// <summary>Only where noise enters the potential, as is <see cref="Spiking"/>.</summary>
    public Reals Resets { get; }

    /// <summary>For each cell, whether the potential has yet to fall to the reset level.</summary>
    public bool* Spiking { get; }

    public double Limit { get; }

    /// <summary>Those that must stay finite.</summary>
    public (string Name, Reals Values)[] Variables { get; }

    public StateArray[] State { get; } = [];

    /// <param name="before">The potential at the start of the step.</param>
    /// <param name="second">At its second stage.</param>
    /// <param name="lastSlope">Its slope at the last stage.</param>
    /// <param name="after">The variables at the end of the step, the potential first.</param>
    public Alarm AlarmFor(Expr before, Expr second, Expr lastSlope, Expr[] after)
    {
        // Zero times any other variable that is not finite is NaN, and so fails the potential's own test.
        Expr potential = after[0];
        Expr tested =
            Variables.Length > 1 ? Expr.MulAdd(0, Expr.SumOf(after[1..Variables.Length]), potential) : potential;
        Expr crosses = And(Less(before, threshold), LessOrEqual(threshold, potential));
        if (reset is not null)
            crosses = Or(crosses, And(Less(potential, reset), LessOrEqual(reset, before)));
        Expr isQuiet = Expr.Of(Op.AndNot, Less(Abs(tested), Limit), crosses);
        return new Alarm(isQuiet, [before, potential, second, lastSlope]);
    }
}

/// <summary>Turns one thread's alarms into timed spikes, and notices divergence.</summary>
internal sealed unsafe class SpikeFinder(Workspace space, SpikeWatch watch)
{
    private readonly (string Name, Reals Values)[] variables = watch.Variables;
    private readonly Layout layout = space.Layout;
    private readonly int lanes = space.Format.Lanes;
    private readonly double dt = space.First.Time.Dt;

    /// <summary>Room for an alarm from each vector of a call.</summary>
    public byte* Alarms { get; } =
        space.Arena.Allocate<byte>(
            (Math.Min(space.Layout.CellsPerCall, space.Layout.Cells) / space.Format.Lanes + Layout.MostLanes)
                * SpikeWatch.AlarmBytes
        );

    public List<Spike>[] Found { get; } = [.. space.Runs.Select(_ => new List<Spike>(64))];

    public Divergence?[] Divergences { get; } = new Divergence?[space.Runs.Length];

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Examine(byte* end, long step)
    {
        for (byte* alarm = Alarms; alarm < end; alarm += SpikeWatch.AlarmBytes)
        {
            nint first = *(nint*)alarm;
            for (int lane = 0; lane < lanes; lane++)
                Examine(alarm, lane, first + lane, step);
        }
    }

    /// <summary>The alarms of a <see cref="WholeStep"/>, each of which is about the neuron of its number.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void ExamineNeurons(byte* end, long step)
    {
        for (byte* alarm = Alarms; alarm < end; alarm += SpikeWatch.AlarmBytes)
        {
            int neuron = *(int*)(alarm + sizeof(long));
            for (int run = 0; run < layout.Runs; run++)
                Examine(alarm, run, layout.Cell(neuron, run), step);
        }
    }

    /// <summary>One lane of an alarm, which is about this cell.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Examine(byte* alarm, int lane, nint cell, long step)
    {
        int neuron = (int)(cell >> int.Log2(layout.Runs));
        int run = (int)cell & (layout.Runs - 1);
        if (neuron >= layout.Neurons || Divergences[run]?.Step < step)
            return;
        double Noted(int vector) =>
            new Reals((nint)alarm + (vector + 1) * VectorFormat.MostBytes, layout.CellBytes)[lane];
        double before = Noted(0);
        double after = Noted(1);
        double threshold = watch.Thresholds[run];
        bool rises = before < threshold && after >= threshold;
        if (!(Math.Abs(after) < watch.Limit) || !AreFinite(cell))
        {
            Divergences[run] = Divergence.Earlier(Divergences[run], Diverged(step, neuron, cell));
        }
        else if (watch.Spiking is null)
        {
            if (rises)
                Add(
                    run,
                    neuron,
                    step,
                    CubicCrossing(before - threshold, after - before, 2 * (Noted(2) - before), dt * Noted(3))
                );
        }
        else if (rises || after < watch.Resets[run])
        {
            // A noisy path has no slope to interpolate with.
            if (rises && !watch.Spiking[cell])
                Add(run, neuron, step, (threshold - before) / (after - before));
            watch.Spiking[cell] = rises;
        }
    }

    /// <summary>
    /// Where in the step RK4's cubic continuous extension passes zero, by Newton's method from the chord.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static double CubicCrossing(double start, double rise, double firstSlope, double lastSlope)
    {
        double square = 3 * rise - 2 * firstSlope - lastSlope;
        double cube = firstSlope + lastSlope - 2 * rise;
        double chord = -start / rise;
        double t = chord;
        for (int pass = 0; pass < 2; pass++)
            t -= (start + t * (firstSlope + t * (square + t * cube))) / (firstSlope + t * (2 * square + 3 * t * cube));
        return t is > 0 and <= 1 ? t : chord;
    }

    private void Add(int run, int neuron, long step, double fraction) =>
        Found[run].Add(new Spike(neuron, (step + fraction) * dt));

    [MethodImpl(AggressiveInlining)]
    private bool AreFinite(nint cell)
    {
        foreach ((_, Reals values) in variables)
        {
            if (!double.IsFinite(values[cell]))
                return false;
        }

        return true;
    }

    private Divergence Diverged(long step, int neuron, nint cell)
    {
        string[] lost =
        [
            .. variables.Where(variable => !double.IsFinite(variable.Values[cell])).Select(variable => variable.Name),
        ];
        bool isNaN = variables.Any(variable => double.IsNaN(variable.Values[cell]));
        return new Divergence(step, neuron, lost.Length > 0 ? lost : [variables[0].Name], isNaN);
    }
}
