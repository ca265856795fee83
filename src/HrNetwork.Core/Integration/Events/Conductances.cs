using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Integration.Events;

/// <summary>
/// Each cell's summed <see cref="Course"/> through the coming step. The last stage moves it on by a step.
/// </summary>
internal sealed class Conductances
{
    /// <summary>What has decayed below this is dropped, before it becomes a denormal number, which is slow.</summary>
    private const double Negligible = 1e-25;

    private static readonly string[] Names = ["start", "middle", "end", "pending"];

    private readonly Layout layout;
    private readonly Reals[] arrays;
    private readonly int[] slots;

    public Conductances(Workspace space, SynapticKernel[] kernels)
    {
        layout = space.Layout;
        arrays = [.. Names.Select(_ => space.Cells())];
        slots = Array.ConvertAll(arrays, space.Slots.Add);

        Expr end = Dropped(Loop.Load(slots[2]));
        Expr pending = Dropped(Loop.Load(slots[3]));
        Expr After(Func<SynapticKernel, SynapticKernel.Passage> passage) =>
            Expr.MulAdd(
                space.Uniform(run => passage(kernels[run]).Flowed),
                pending,
                space.Uniform(run => passage(kernels[run]).Kept) * end
            );
        NextStep =
        [
            new(slots[0], end),
            new(slots[1], After(kernel => kernel.HalfStep)),
            new(slots[2], After(kernel => kernel.WholeStep)),
            new(slots[3], space.Uniform(run => kernels[run].WholeStep.StillPending) * pending),
        ];
    }

    public Store[] NextStep { get; }

    public Expr At(Moment moment) => Loop.Load(slots[moment.Time]);

    public IEnumerable<StateArray> State(string layer) =>
        Names.Zip(arrays, (name, values) => new RawState($"{layer}.conductance.{name}", values, layout.UsedCells));

    [MethodImpl(AggressiveInlining)]
    public void Add(int neuron, int run, double weight, in Course course)
    {
        nint cell = layout.Cell(neuron, run);
        arrays[0][cell] += weight * course.Start;
        arrays[1][cell] += weight * course.Middle;
        arrays[2][cell] += weight * course.End;
        arrays[3][cell] += weight * course.Pending;
    }

    public void Clear() => Array.ForEach(arrays, values => values.Fill(layout.Cells, 0));

    private static Expr Dropped(Expr value) => Machine.And(Machine.Less(Negligible, Machine.Abs(value)), value);
}
