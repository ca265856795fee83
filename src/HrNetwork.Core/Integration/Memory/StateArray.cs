using System.Runtime.InteropServices;
using HrNetwork.Core.Preparation;

namespace HrNetwork.Core.Integration.Memory;

/// <summary>A named part of an integrator's state, as the bytes that a checkpoint keeps.</summary>
internal abstract class StateArray(string name)
{
    private const int SliceBytes = 1 << 24;

    public string Name { get; private set; } = name;

    public abstract long Bytes { get; }

    /// <summary>Joins new arrays of runs that lie side by side. Those of the first run keep their names.</summary>
    public static IEnumerable<StateArray> OfEachRun(IEnumerable<IEnumerable<StateArray>> runs)
    {
        foreach ((int run, IEnumerable<StateArray> arrays) in runs.Index())
        {
            foreach (StateArray array in arrays)
            {
                array.Name = run == 0 ? array.Name : $"{array.Name} of run {run}";
                yield return array;
            }
        }
    }

    public static void Load(IEnumerable<StateArray> arrays, FinalState from)
    {
        foreach (StateArray array in arrays)
        {
            bool fits = array.TryLoad(from.Slices[array.Name].Select(slice => new ReadOnlyMemory<byte>(slice)));
            Require.That(fits, $"A run cannot continue the one before, whose {array.Name} is missing or another size.");
        }
    }

    /// <summary>Copies of all of it.</summary>
    public IEnumerable<(string Name, byte[] Bytes)> Slices()
    {
        long bytes = Bytes;
        for (long offset = 0; offset < bytes; offset += SliceBytes)
            yield return (Name, Slice(offset, (int)Math.Min(SliceBytes, bytes - offset)).ToArray());
    }

    /// <summary>
    /// Valid until the next is asked for. The offset and the length are multiples of 8, but for the end.
    /// </summary>
    public abstract ReadOnlySpan<byte> Slice(long offset, int length);

    /// <summary>Takes the slices back in their order. False if they do not make this array.</summary>
    public abstract bool TryLoad(IEnumerable<ReadOnlyMemory<byte>> slices);
}

/// <summary>Bytes that are kept as they are.</summary>
internal abstract class PlainState(string name) : StateArray(name)
{
    /// <summary>Is done before the first slice.</summary>
    public Action? Prepare { get; init; }

    /// <summary>Whether a checkpoint may lack it, which leaves it as it is.</summary>
    public bool IsOptional { get; init; }

    public override ReadOnlySpan<byte> Slice(long offset, int length)
    {
        if (offset == 0)
            Prepare?.Invoke();
        return At(offset, length);
    }

    public override bool TryLoad(IEnumerable<ReadOnlyMemory<byte>> slices)
    {
        long filled = 0;
        foreach (ReadOnlyMemory<byte> slice in slices)
        {
            if (filled + slice.Length > Bytes)
                return false;
            slice.Span.CopyTo(At(filled, slice.Length));
            filled += slice.Length;
        }

        return filled == Bytes || (filled == 0 && IsOptional);
    }

    protected abstract Span<byte> At(long offset, int length);
}

/// <summary>Native memory.</summary>
internal sealed unsafe class RawState(string name, nint start, long bytes) : PlainState(name)
{
    public RawState(string name, Reals start, long cells)
        : this(name, start.Address, cells * start.CellBytes) { }

    public override long Bytes => bytes;

    protected override Span<byte> At(long offset, int length) => new((byte*)start + offset, length);
}

/// <summary>A managed array.</summary>
internal sealed class ArrayState<TItem>(string name, TItem[] items) : PlainState(name)
    where TItem : unmanaged
{
    public override long Bytes => (long)items.Length * Unsafe.SizeOf<TItem>();

    protected override Span<byte> At(long offset, int length)
    {
        ref byte first = ref Unsafe.As<TItem, byte>(ref MemoryMarshal.GetArrayDataReference(items));
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref first, (nint)offset), length);
    }
}

/// <summary>Values as doubles in an order of their own, whatever their precision and their places in memory.</summary>
internal sealed class ValueState(string name, Reals values, int count, Func<int, nint> cellOf) : StateArray(name)
{
    public override long Bytes => (long)count * sizeof(double);

    public override ReadOnlySpan<byte> Slice(long offset, int length)
    {
        double[] slice = new double[length / sizeof(double)];
        int first = (int)(offset / sizeof(double));
        for (int index = 0; index < slice.Length; index++)
            slice[index] = values[cellOf(first + index)];
        return MemoryMarshal.AsBytes(slice.AsSpan());
    }

    /// <summary>Release 1 stored a gate with its padding, which is passed over.</summary>
    public override bool TryLoad(IEnumerable<ReadOnlyMemory<byte>> slices)
    {
        int filled = 0;
        foreach (ReadOnlyMemory<byte> slice in slices)
        {
            foreach (double value in MemoryMarshal.Cast<byte, double>(slice.Span))
            {
                if (filled < count)
                    values[cellOf(filled)] = value;
                filled++;
            }
        }

        return filled >= count && filled < count + Layout.MostLanes;
    }
}

/// <summary>Items whose number changes.</summary>
internal sealed class ListState<TItem>(string name, Func<TItem[]> save, Func<TItem[], bool> tryLoad) : StateArray(name)
    where TItem : unmanaged
{
    /// <summary>From the first slice to the last.</summary>
    private TItem[] taken = [];

    public override long Bytes => MemoryMarshal.AsBytes(save().AsSpan()).Length;

    public override ReadOnlySpan<byte> Slice(long offset, int length)
    {
        if (offset == 0)
            taken = save();
        ReadOnlySpan<byte> all = MemoryMarshal.AsBytes(taken.AsSpan());
        if (offset + length == all.Length)
            taken = [];
        return all.Slice((int)offset, length);
    }

    public override bool TryLoad(IEnumerable<ReadOnlyMemory<byte>> slices)
    {
        byte[] bytes = [.. slices.SelectMany(slice => slice.ToArray())];
        return bytes.Length % Unsafe.SizeOf<TItem>() == 0 && tryLoad([.. MemoryMarshal.Cast<byte, TItem>(bytes)]);
    }
}
