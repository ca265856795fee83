using System.Runtime.Intrinsics;
using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Integration.Kernel;

/// <summary>Standard normal numbers for the end of each step: one for each neuron, or one for all.</summary>
internal abstract class NoiseSource : KernelPart
{
    /// <summary>As the last stage reads them.</summary>
    public abstract Expr Value { get; }

    /// <param name="space">Memory.</param>
    /// <param name="noise">The leaf, whose name keys the numbers.</param>
    public static NoiseSource For(Workspace space, Expr noise) =>
        Math.Min(space.Format.Bits, Hardware.WidestBits) switch
        {
            512 => new NoiseSource<Lanes512>(space, noise.Name),
            256 => new NoiseSource<Lanes256>(space, noise.Name),
            _ => new NoiseSource<Lanes128>(space, noise.Name),
        };
}

/// <summary>
/// One Philox counter, made of the step and the neuron, gives four values. They go to neurons eight apart in a group of
/// 32, so that at every width they fill whole vectors. They are made in double precision whatever the run's.
/// </summary>
internal sealed unsafe class NoiseSource<T> : NoiseSource
    where T : unmanaged, ILanes<T>
{
    private const int RowNeurons = 8;
    private const int RowsInGroup = 4;

    private readonly Layout layout;
    private readonly nint row;
    private readonly bool isCommon;
    private readonly ulong purpose;
    private readonly int slot;

    // For each cell of a row: its run's seed, and its neuron's place in the row.
    private readonly double* keys;
    private readonly double* places;

    public NoiseSource(Workspace space, string name)
    {
        layout = space.Layout;
        row = RowNeurons * layout.Runs;
        isCommon = name.StartsWith("common", StringComparison.Ordinal);
        purpose = RandomStream.Code(name == "commonNoise" ? "noise" : name);
        slot = isCommon ? space.Slots.AddBuffer(VectorFormat.MostBytes) : space.Slots.AddScratch();
        IEnumerable<int> cells = Enumerable.Range(0, (int)row);
        keys = (double*)space.Arena.Copy<long>([.. cells.Select(cell => space.Runs[cell % layout.Runs].Seed)]);
        places = (double*)space.Arena.Copy<long>([.. cells.Select(cell => (long)(cell / layout.Runs))]);
    }

    public override Expr Value => isCommon ? Loop.Uniform(slot) : Loop.Load(slot);

    public override bool UsesScratch(bool isRegular) => !isCommon;

    public override double Cost(int block) => isCommon ? 0 : layout.NeuronsIn(block) * layout.Runs;

    [MethodImpl(AggressiveOptimization)]
    public override void Gather(Worker worker)
    {
        if (worker.Tick.Stage != Rk4.Stages - 1)
            return;
        ulong step = (ulong)worker.Tick.Step;
        if (isCommon)
        {
            Draw(worker.Spare, layout.Runs, counter: 0, step);
            worker.Array(slot).Broadcast(worker.Spare, layout.Runs);
            return;
        }

        var numbers = (double*)(worker.Array(slot) + worker.Cells.From).Address;
        nint count = worker.Cells.To - worker.Cells.From;
        Draw(numbers, count, (ulong)worker.Cells.FirstBlock * (Layout.BlockNeurons / RowsInGroup), step);
        if (layout.CellBytes == sizeof(float))
            NarrowInPlace(numbers, VectorFormat.Padded(count, Layout.MostLanes));
    }

    [MethodImpl(AggressiveOptimization)]
    private static void NarrowInPlace(double* numbers, nint count)
    {
        for (nint cell = 0; cell < count; cell += Vector128<float>.Count)
            Vector128
                .Narrow(Vector128.Load(numbers + cell), Vector128.Load(numbers + cell + 2))
                .Store((float*)numbers + cell);
    }

    // Two short loops overlap their rounds far better than one long chain of dependent operations would.
    private void Draw(double* numbers, nint count, ulong counter, ulong step)
    {
        Words(numbers, count, counter, step);
        Normals(numbers, count);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Words(double* words, nint count, ulong counter, ulong step)
    {
        nint stride = row;
        for (nint group = 0; group < count; group += RowsInGroup * stride, counter += RowNeurons)
        {
            for (nint place = 0; place < stride && group + place < count; place += T.Count)
            {
                T c0 = T.AddBits(T.OfBits(counter), T.Load(places + place));
                T c1 = T.OfBits(step);
                T c2 = T.OfBits(step >> 32);
                T c3 = T.OfBits(purpose);
                Philox<T>.Scramble(T.Load(keys + place), ref c0, ref c1, ref c2, ref c3);
                double* first = words + group + place;
                T.Store(first, c0);
                T.Store(first + stride, c1);
                T.Store(first + 2 * stride, c2);
                T.Store(first + 3 * stride, c3);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Normals(double* words, nint count)
    {
        nint stride = row;
        for (nint pair = 0; pair < count; pair += 2 * stride)
        {
            for (nint cell = pair; cell < pair + stride && cell < count; cell += T.Count)
            {
                (T first, T second) = Philox<T>.Normals(T.Load(words + cell), T.Load(words + cell + stride));
                T.Store(words + cell, first);
                T.Store(words + cell + stride, second);
            }
        }
    }
}
