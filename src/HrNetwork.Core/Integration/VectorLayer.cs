using HrNetwork.Core.Integration.Lanes;
using HrNetwork.Core.Integration.Wirings;

namespace HrNetwork.Core.Integration;

/// <summary>The current through one kind of synapse, before the coupling strength.</summary>
internal interface ISynapse<T> where T : unmanaged, ILanes<T>
{
    /// <param name="sum">sum_j w_ij s_j, where s is the signal on the edges.</param>
    /// <param name="inStrength">sum_j w_ij.</param>
    /// <param name="x">The target's potential.</param>
    T Current(T sum, T inStrength, T x);
}

/// <summary>A coupling layer, ready to run. The last layer is fused into the kernel; those before it add to the drive.</summary>
internal abstract class VectorLayer<T>(Wiring wiring) where T : unmanaged, ILanes<T>
{
    public Wiring Wiring => wiring;

    public abstract void Run(Rk4Kernel<T> kernel, Worker worker, bool last);
}

internal sealed unsafe class VectorLayer<T, TSynapse>(Wiring wiring, Field gain, TSynapse synapse) : VectorLayer<T>(wiring)
    where T : unmanaged, ILanes<T>
    where TSynapse : struct, ISynapse<T>
{
    [MethodImpl(AggressiveOptimization)]
    public override void Run(Rk4Kernel<T> kernel, Worker worker, bool last)
    {
        Neighborhood neighbors = Wiring.Gather(worker);
        if (neighbors.Sums == null)
            Run<Zero>(kernel, worker, last, neighbors);
        else
            Run<One>(kernel, worker, last, neighbors);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void AddCurrent<TIrregular>(double* xs, Worker worker, in Input<TIrregular> source) where TIrregular : struct, IConstant
    {
        (Input<TIrregular> input, Field drive) = (source, worker.Drive);
        double* currents = worker.Currents;
        for (nint i = worker.Cells.From, end = worker.Cells.To; i < end; i += T.Count)
            T.Store(currents + i, input.Add(i, T.Load(xs + i), drive.At<T>(i)));
        worker.Drive = new Field(currents, true);
    }

    [MethodImpl(AggressiveInlining)]
    private void Run<TIrregular>(Rk4Kernel<T> kernel, Worker worker, bool last, in Neighborhood neighbors) where TIrregular : struct, IConstant
    {
        var input = new Input<TIrregular>(neighbors, gain, synapse);
        if (last)
            kernel.Run(worker, input);
        else
            AddCurrent(kernel.X[worker.Tick.Stage], worker, input);
    }

    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Input<TIrregular>(Neighborhood neighbors, Field gain, TSynapse synapse) : IInput<T> where TIrregular : struct, IConstant
    {
        [MethodImpl(AggressiveInlining)]
        public T Add(nint cell, T x, T drive) =>
            T.MulAdd(gain.At<T>(cell), synapse.Current(neighbors.Sum<T, TIrregular>(cell), neighbors.InStrength.At<T>(cell), x), drive);
    }
}
