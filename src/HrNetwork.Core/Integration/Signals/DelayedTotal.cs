using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Integration.Signals;

/// <summary>
/// A total as it was a fixed time ago. It is linear in the variables, so its values at the first two stages give its
/// slope. Every worker writes the same numbers into the one history, and so needs no other's.
/// </summary>
internal sealed unsafe class DelayedTotal : KernelPart
{
    private readonly string name;
    private readonly Total total;
    private readonly History history;
    private readonly Lag[][] lags;
    private readonly int slot;

    /// <param name="space">Memory.</param>
    /// <param name="name">In a checkpoint.</param>
    /// <param name="total">What is delayed. It must be aimed first.</param>
    /// <param name="delaySteps">For each run.</param>
    public DelayedTotal(Workspace space, string name, Total total, double[] delaySteps)
    {
        this.name = name;
        this.total = total;
        history = new History(space.Arena, new Layout(1, delaySteps.Length, sizeof(double)), delaySteps.Max());
        lags = [.. Enumerable.Range(0, 3).Select(time => Array.ConvertAll(delaySteps, delay => Lag.Of(delay, time)))];
        slot = space.Slots.AddBuffer(VectorFormat.MostBytes);
    }

    public History Rows => history;

    public Expr Value => Loop.Uniform(slot);

    public override IEnumerable<StateArray> State => [history.State(name)];

    [MethodImpl(AggressiveOptimization), SkipLocalsInit]
    public override void Aim(Worker worker)
    {
        (long step, int stage) = (worker.Tick.Step, worker.Tick.Stage);
        int place = history.PlaceOf(step);
        Reals row = history.Row(place);
        Reals beforeStart = history.BeforeStart;
        Lag[] own = lags[new Moment(stage).Time];
        double* now = total.Of(worker);
        double* past = stackalloc double[Layout.MostLanes];
        for (int run = 0; run < own.Length; run++)
        {
            if (worker.Tick.Index == 0)
                beforeStart[run] = now[run];
            if (stage == 0)
                row[run] = now[run];
            if (stage == 1)
                row[history.Cells + run] = now[run] - row[run];
            past[run] = history.At<double>(step, place, own[run], run);
        }

        worker.Array(slot).Broadcast(past, own.Length);
    }
}
