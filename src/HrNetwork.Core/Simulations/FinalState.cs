using System.Runtime.InteropServices;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Simulations;

/// <summary>The whole state in which a run ended, apart from its integrator.</summary>
/// <param name="Step">Counted from the start of the first run that led to it.</param>
/// <param name="Slices">The bytes of each <see cref="StateArray"/>, by its name and in their order.</param>
internal sealed record FinalState(long Step, ILookup<string, byte[]> Slices)
{
    private const int SliceBytes = 1 << 24;

    public static FinalState Of(long step, IEnumerable<(string Name, byte[] Bytes)> slices) =>
        new(step, slices.ToLookup(slice => slice.Name, slice => slice.Bytes));

    public static FinalState Of(long step, IEnumerable<StateArray> arrays) => Of(step, arrays.SelectMany(SlicesOf));

    /// <summary>A variable of every neuron.</summary>
    public double[] Values(string variable) =>
        [.. Slices[variable].SelectMany(slice => MemoryMarshal.Cast<byte, double>(slice.AsSpan()).ToArray())];

    public void CopyTo(IEnumerable<StateArray> arrays)
    {
        foreach (StateArray array in arrays)
        {
            bool fits = array.TryLoad(Slices[array.Name].Select(slice => new ReadOnlyMemory<byte>(slice)));
            Require.That(fits, $"A run cannot continue the one before, whose {array.Name} is missing or another size.");
        }
    }

    public static IEnumerable<(string Name, byte[] Bytes)> SlicesOf(StateArray array)
    {
        long bytes = array.Bytes;
        for (long offset = 0; offset < bytes; offset += SliceBytes)
        {
            int length = (int)Math.Min(SliceBytes, bytes - offset);
            yield return (array.Name, array.Slice(offset, length).ToArray());
        }
    }
}
