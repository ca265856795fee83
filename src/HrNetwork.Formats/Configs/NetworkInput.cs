using System.IO.Hashing;
using System.Runtime.InteropServices;
using HrNetwork.Core.Networks;

namespace HrNetwork.Formats.Configs;

/// <summary>A network as a config asked for it.</summary>
/// <param name="Network">The network.</param>
/// <param name="Request">For one from a file, the words of the config that gave it.</param>
/// <param name="Typed">Whether its file has a type column, from which each layer takes its own edges.</param>
internal sealed record NetworkInput(Network Network, string? Request = null, bool Typed = false)
{
    private readonly Lazy<ulong> digest = new(() => DigestOf(Network));
    private readonly Lazy<long> oneWayArcs = new(() => Network.Directed ? CountOneWay(Network.Adjacency) : 0);

    public ulong Digest => digest.Value;

    /// <summary>The arcs that have no arc back.</summary>
    public long OneWayArcs => oneWayArcs.Value;

    private static long CountOneWay(Adjacency edges)
    {
        int[] scratch = [];
        return edges.AllArcs().LongCount(arc => edges.Sources(arc.Source, ref scratch).BinarySearch(arc.Target) < 0);
    }

    private static ulong DigestOf(Network network)
    {
        var hash = new XxHash3();
        foreach (Arc arc in network.Adjacency.AllArcs())
            hash.Append(MemoryMarshal.AsBytes(new ReadOnlySpan<Arc>(in arc)));
        hash.Append(BitConverter.GetBytes(network.Neurons));
        hash.Append(MemoryMarshal.AsBytes(network.Labels.Communities.AsSpan()));
        return hash.GetCurrentHashAsUInt64();
    }
}
