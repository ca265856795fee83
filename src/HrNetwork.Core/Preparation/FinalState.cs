using System.Runtime.InteropServices;

namespace HrNetwork.Core.Preparation;

/// <summary>The whole state in which a run ended, apart from its integrator.</summary>
/// <param name="Step">Counted from the start of the first run that led to it.</param>
/// <param name="Slices">The bytes of each array, by its name and in their order.</param>
internal sealed record FinalState(long Step, ILookup<string, byte[]> Slices)
{
    public static FinalState Of(long step, IEnumerable<(string Name, byte[] Bytes)> slices) =>
        new(step, slices.ToLookup(slice => slice.Name, slice => slice.Bytes));

    /// <summary>A variable of every neuron.</summary>
    public double[] Values(string variable) =>
        [.. Slices[variable].SelectMany(slice => MemoryMarshal.Cast<byte, double>(slice.AsSpan()).ToArray())];
}
