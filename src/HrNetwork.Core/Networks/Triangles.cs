using System.Runtime.InteropServices;
using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Networks;

/// <summary>
/// For each neuron i, the ordered pairs (j, k) that close a triangle with it: both drive i, and an edge joins them in
/// either direction. A pair has the weight of the arc from j.
/// </summary>
internal static class Triangles
{
    private const int SampledPairs = 20_000;
    private const long HubRatio = 8;

    private static readonly ConditionalWeakTable<Adjacency, ArcList> Listed = [];

    public static ArcList Of(Adjacency edges) => Listed.GetValue(edges, List);

    /// <summary>
    /// About how many pairs there are, from a sample, so that a dense graph is refused without counting them.
    /// </summary>
    public static double Estimate(Adjacency edges)
    {
        static double PairsOf(double degree) => degree * (degree - 1);
        double pairs = Enumerable.Range(0, edges.Neurons).Sum(target => PairsOf(edges.InDegree(target)));
        if (edges is RingAdjacency || pairs < SampledPairs)
            return pairs;

        // The samples are spread evenly over all pairs of inputs, so that a hub has its share.
        var random = new RandomStream(0, "triangles");
        int[] scratch = [];
        double due = 0;
        int closed = 0;
        for (int target = 0; target < edges.Neurons; target++)
        {
            ReadOnlySpan<int> sources = edges.Sources(target, ref scratch);
            for (due += PairsOf(sources.Length) / pairs * SampledPairs; due >= 1; due--)
            {
                int one = random.Below(sources.Length);
                int other = (one + 1 + random.Below(sources.Length - 1)) % sources.Length;
                closed += AreJoined(edges, sources[one], sources[other]) ? 1 : 0;
            }
        }

        return pairs * (closed + 1) / SampledPairs;
    }

    private static bool AreJoined(Adjacency edges, int one, int other) =>
        Drives(edges, one, other) || Drives(edges, other, one);

    private static bool Drives(Adjacency edges, int source, int target)
    {
        int[] scratch = [];
        return edges.Sources(target, ref scratch).BinarySearch(source) >= 0;
    }

    [MethodImpl(AggressiveOptimization)]
    private static ArcList List(Adjacency edges)
    {
        var arcs = ArcList.Of(edges);
        int[] starts = new int[arcs.Neurons + 1];
        List<int> firstArcs = [];
        List<int> seconds = [];
        int[] drivenBy = [.. Enumerable.Repeat(-1, arcs.Neurons)];
        for (int target = 0; target < arcs.Neurons; target++)
        {
            for (int arc = arcs.Starts[target]; arc < arcs.Starts[target + 1]; arc++)
                drivenBy[arcs.Sources[arc]] = arcs.Sources[arc] == target ? -1 : target;
            for (int arc = arcs.Starts[target]; arc < arcs.Starts[target + 1]; arc++)
            {
                int before = seconds.Count;
                int source = arcs.Sources[arc];

                // Going through a hub's neighbours for each of its leaves would take time in the square of its degree.
                bool isHub = arcs.InDegree(source) + arcs.OutOf(source).Length > HubRatio * arcs.InDegree(target);
                if (source != target && isHub)
                    AddInputs(edges, arcs, source, target, seconds);
                else if (source != target)
                    AddNeighbors(arcs, source, drivenBy, target, seconds);
                firstArcs.AddRange(Enumerable.Repeat(arc, seconds.Count - before));
            }

            starts[target + 1] = seconds.Count;
        }

        int[] sources = [.. firstArcs.Select(arc => arcs.Sources[arc])];
        return new ArcList(starts, sources, [.. firstArcs.Select(arc => arcs.Weights[arc])])
        {
            SecondSources = [.. seconds],
        };
    }

    /// <summary>Finds what <see cref="AddNeighbors"/> does, by going through the target's inputs.</summary>
    private static void AddInputs(Adjacency edges, ArcList arcs, int neuron, int target, List<int> found)
    {
        foreach (int other in arcs.Sources.AsSpan(arcs.Starts[target], arcs.InDegree(target)))
        {
            if (other != target && other != neuron && AreJoined(edges, neuron, other))
                found.Add(other);
        }
    }

    /// <summary>Adds, in ascending order, the neurons that are joined to this one and also drive the target.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void AddNeighbors(ArcList arcs, int neuron, int[] drivenBy, int target, List<int> found)
    {
        int first = found.Count;
        ReadOnlySpan<int> sources = arcs.Sources.AsSpan(arcs.Starts[neuron], arcs.InDegree(neuron));
        foreach (int other in sources)
        {
            if (drivenBy[other] == target && other != neuron)
                found.Add(other);
        }

        foreach (int arc in arcs.OutOf(neuron))
        {
            int other = arcs.Targets[arc];
            if (drivenBy[other] == target && sources.BinarySearch(other) < 0)
                found.Add(other);
        }

        CollectionsMarshal.AsSpan(found)[first..].Sort();
    }
}
