using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Integration.Signals;

namespace HrNetwork.Core.Integration.Wirings;

/// <summary>
/// A ring of any radius at a fixed cost: a window's sum is a difference of running sums. They restart in every block,
/// which keeps them small enough to lose no precision, and lets threads make them side by side.
/// </summary>
internal sealed unsafe class WindowSums<TNumber, TNeuron, TVector>(Workspace space, Signal signal, int radius, int slot)
    : KernelPart
    where TNumber : unmanaged, IPack<TNumber>
    where TNeuron : unmanaged, IPack<TNeuron>
    where TVector : unmanaged, IPack<TVector>
{
    private readonly Layout layout = space.Layout;
    private readonly Reals[] runningSums = [space.Cells(), space.Cells()];

    public override int Reach => radius / Layout.BlockNeurons + 2;

    private static int NeuronsInVector => sizeof(TVector) / sizeof(TNeuron);

    public override bool UsesScratch(bool isRegular) => true;

    [MethodImpl(AggressiveOptimization)]
    public override void Publish(Worker worker, Tick tick)
    {
        var values = (TNeuron*)signal.At(tick).Address;
        for (int block = worker.Cells.FirstBlock; block < worker.Cells.EndBlock; block++)
        {
            int first = block * Layout.BlockNeurons;
            Accumulate(values + first, Running(tick) + first, layout.NeuronsIn(block));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Gather(Worker worker)
    {
        TNeuron* running = Running(worker.Tick);
        var sums = (TNeuron*)worker.Slots[slot];
        int neurons = layout.Neurons;
        int end = Math.Min(neurons, worker.Cells.EndBlock * Layout.BlockNeurons);
        int neuron = worker.Cells.FirstBlock * Layout.BlockNeurons;
        while (neuron < end)
        {
            // The window runs from just after low up to high. Take as many neurons as keep both ends in their blocks.
            int low = (neuron - radius - 1 + neurons) % neurons;
            int high = (neuron + radius) % neurons;
            int count = Math.Min(end - neuron, Math.Min(EndOfBlock(low) - low, EndOfBlock(high) - high));
            TVector between = WholeBlocks(running, low, high);

            // The last vector may run past these neurons. The next round overwrites the excess.
            for (int index = 0; index < count; index += NeuronsInVector)
            {
                TVector difference = *(TVector*)(running + high + index) - *(TVector*)(running + low + index);
                *(TVector*)(sums + neuron + index) = between + difference;
            }

            neuron += count;
        }

        // Padding must get a bounded input too.
        *(TVector*)(sums + end) = default;
    }

    // Four at a time, so that each group adds just one link to the chain of dependent additions.
    [MethodImpl(AggressiveOptimization)]
    private static void Accumulate(TNeuron* values, TNeuron* running, int neurons)
    {
        TNeuron sum = default;
        nint neuron = 0;
        for (; neuron + 4 <= neurons; neuron += 4)
        {
            TNeuron one = values[neuron];
            TNeuron two = one + values[neuron + 1];
            TNeuron three = two + values[neuron + 2];
            running[neuron] = sum + one;
            running[neuron + 1] = sum + two;
            running[neuron + 2] = sum + three;
            sum += three + values[neuron + 3];
            running[neuron + 3] = sum;
        }

        for (; neuron < neurons; neuron++)
        {
            sum += values[neuron];
            running[neuron] = sum;
        }
    }

    /// <summary>The totals of the blocks from low's, around the circle, up to before high's.</summary>
    [MethodImpl(AggressiveInlining)]
    private TVector WholeBlocks(TNeuron* running, int low, int high)
    {
        TNeuron total = default;
        int from = low;
        while (from > high || EndOfBlock(from) <= high)
        {
            int stop = EndOfBlock(from);
            total += running[stop - 1];
            from = stop < layout.Neurons ? stop : 0;
        }

        return NeuronsInVector == 1 ? *(TVector*)&total : TVector.Broadcast(&total);
    }

    [MethodImpl(AggressiveInlining)]
    private int EndOfBlock(int neuron) => Math.Min(layout.Neurons, (neuron | (Layout.BlockNeurons - 1)) + 1);

    private TNeuron* Running(Tick tick) => (TNeuron*)runningSums[tick.Parity].Address;
}
