using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Networks;

/// <summary>
/// The usual numbers of a graph. Weights, self-loops and, but for the paths, directions play no part in them.
/// </summary>
/// <param name="Components">The sizes of the connected parts, largest first.</param>
/// <param name="Clustering">
/// The mean over all neurons of the fraction of their pairs of neighbours that are joined.
/// </param>
/// <param name="MeanPath">The mean number of edges on a shortest path, over the ordered pairs that have one.</param>
internal sealed record NetworkStatistics(int[] Components, double Clustering, double? MeanPath)
{
    /// <summary>The arcs that one estimate may visit.</summary>
    private const double Budget = 3e8;

    /// <summary>More neurons than this do not fit the cache, and then a tenth of the budget takes as long.</summary>
    private const int MostCached = 100_000;

    /// <summary>Whether <see cref="Clustering"/> is taken from a sample of the neurons.</summary>
    public bool ClusteringIsSampled { get; private init; }

    /// <summary>Whether <see cref="MeanPath"/> is taken from the paths to a sample of the neurons.</summary>
    public bool MeanPathIsSampled { get; private init; }

    public static NetworkStatistics Of(Network network)
    {
        Adjacency arcs = network.WithoutSelfLoops;
        if (arcs is RingAdjacency ring)
            return OfRing(ring);

        Adjacency edges = network.Directed ? BothWays(arcs) : arcs;
        int neurons = edges.Neurons;
        double meanSquareDegree = Enumerable.Range(0, neurons).Average(neuron => Math.Pow(edges.InDegree(neuron), 2));
        int[] centres = Sample(neurons, costOfEach: meanSquareDegree);
        int[] targets = Sample(neurons, costOfEach: arcs.Arcs + neurons);
        return new(ComponentSizes(edges), MeanClustering(edges, centres), MeanPathTo(arcs, targets))
        {
            ClusteringIsSampled = centres.Length < neurons,
            MeanPathIsSampled = targets.Length < neurons,
        };
    }

    private static NetworkStatistics OfRing(RingAdjacency ring)
    {
        int neurons = ring.Neurons;
        if (ring.InDegree(0) == 0)
            return new([.. Enumerable.Repeat(1, neurons)], Clustering: 0, MeanPath: null);

        double meanPath = Enumerable.Range(1, neurons - 1).Average(Hops);
        return new([neurons], ClusteringOfRing(ring), meanPath);

        long Hops(int apart) => (Math.Min(apart, neurons - apart) + ring.Radius - 1L) / ring.Radius;
    }

    private static double ClusteringOfRing(RingAdjacency ring)
    {
        double degree = ring.InDegree(0);
        if (degree < 2)
            return 0;
        if (ring.Complete)
            return 1;

        // Two neighbours a distance apart are joined if they are near one way round or the other.
        int radius = ring.Radius;
        double joined = Enumerable
            .Range(1, 2 * radius)
            .Where(apart => apart <= radius || ring.Neurons - apart <= radius)
            .Sum(PairsOfNeighbors);
        return joined / (degree * (degree - 1) / 2);

        // Of the near pairs around a neuron, two have the neuron itself at one end.
        double PairsOfNeighbors(int apart) => degree + 1 - apart - (apart <= radius ? 2 : 0);
    }

    private static Adjacency BothWays(Adjacency arcs)
    {
        var edges = new EdgeList();
        int[] scratch = [];
        foreach (Arc arc in arcs.AllArcs())
        {
            // Two arcs that are each other's reverse make one edge.
            if (arc.Source < arc.Target || !HasReverse(arc))
                edges.Add(arc.Source, arc.Target);
        }

        return edges.ToAdjacency(arcs.Neurons, directed: false);

        bool HasReverse(Arc arc) => arcs.Sources(arc.Source, ref scratch).BinarySearch(arc.Target) >= 0;
    }

    /// <summary>All of the neurons, or as many random ones as the budget allows.</summary>
    private static int[] Sample(int neurons, double costOfEach)
    {
        double budget = neurons > MostCached ? Budget / 10 : Budget;
        double affordable = Math.Max(4, budget / (costOfEach + 100));
        long[] chosen = new RandomStream(1, "statistics").Distinct((int)Math.Min(neurons, affordable), neurons);
        return Array.ConvertAll(chosen, neuron => (int)neuron);
    }

    private static int[] ComponentSizes(Adjacency edges)
    {
        var search = new BreadthFirstSearch(edges);
        List<int> sizes = [];
        for (int neuron = 0; neuron < edges.Neurons; neuron++)
        {
            if (!search.HasReached(neuron))
                sizes.Add(search.From(neuron).Others + 1);
        }

        return [.. sizes.OrderDescending()];
    }

    private static double? MeanPathTo(Adjacency arcs, int[] targets)
    {
        var search = new BreadthFirstSearch(arcs);
        double paths = 0;
        double totalLength = 0;
        foreach (int target in targets)
        {
            search.Reset();
            BreadthFirstSearch.Reach reach = search.From(target);
            paths += reach.Others;
            totalLength += reach.TotalDistance;
        }

        return paths > 0 ? totalLength / paths : null;
    }

    private static double MeanClustering(Adjacency edges, int[] centres)
    {
        int[] neighborOf = [.. Enumerable.Repeat(-1, edges.Neurons)];
        return centres.Average(centre => LocalClustering(edges, centre, neighborOf));
    }

    /// <summary>The centre marks its neighbours with its own number, so the marks never need clearing.</summary>
    private static double LocalClustering(Adjacency edges, int centre, int[] neighborOf)
    {
        int[] ownScratch = [];
        ReadOnlySpan<int> neighbors = edges.Sources(centre, ref ownScratch);
        foreach (int neighbor in neighbors)
            neighborOf[neighbor] = centre;

        int[] theirScratch = [];
        double joined = 0;
        foreach (int neighbor in neighbors)
        {
            foreach (int other in edges.Sources(neighbor, ref theirScratch))
                joined += neighborOf[other] == centre ? 1 : 0;
        }

        return neighbors.Length < 2 ? 0 : joined / neighbors.Length / (neighbors.Length - 1);
    }
}
