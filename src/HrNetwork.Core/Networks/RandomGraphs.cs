using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Networks;

public sealed partial class Network
{
    /// <summary>
    /// Erdos and Renyi's G(n, m): round(neurons * meanDegree / 2) edges, all pairs being equally likely.
    /// </summary>
    /// <param name="neurons">The number of neurons.</param>
    /// <param name="meanDegree">The mean number of neighbours.</param>
    /// <param name="seed">The same seed gives the same network.</param>
    public static Network Random(int neurons, double meanDegree, long seed = 1)
    {
        RequireNeurons(neurons);
        Require.Between("meanDegree", meanDegree, 0, neurons - 1);
        return new("random", neurons, directed: false, storedArcs: neurons * meanDegree, Build);

        Adjacency Build()
        {
            var random = new RandomStream(seed, "network");
            var edges = new EdgeList();
            AddRandomPairs(edges, random, first: 0, size: neurons, meanDegree);
            return edges.ToAdjacency(neurons, directed: false);
        }
    }

    /// <summary>
    /// A directed network in which every neuron is driven by the same number of others, chosen at random.
    /// </summary>
    /// <param name="neurons">The number of neurons.</param>
    /// <param name="inDegree">The number of arcs into each neuron.</param>
    /// <param name="seed">The same seed gives the same network.</param>
    public static Network FixedInDegree(int neurons, int inDegree, long seed = 1)
    {
        RequireNeurons(neurons);
        Require.Between("inDegree", inDegree, 0, neurons - 1);
        long arcs = (long)neurons * inDegree;
        return new("fixed-in-degree", neurons, directed: true, arcs, Build);

        Adjacency Build()
        {
            var random = new RandomStream(seed, "network");
            var edges = new EdgeList(arcs);
            for (int target = 0; target < neurons; target++)
            {
                // The other neurons are numbered as if the target were not there.
                foreach (long other in random.Distinct(inDegree, neurons - 1))
                    edges.Add((int)(other < target ? other : other + 1), target);
            }

            return edges.ToAdjacency(neurons, directed: true);
        }
    }

    /// <summary>Joins random pairs among a run of consecutive neurons.</summary>
    private static void AddRandomPairs(EdgeList edges, RandomStream random, int first, int size, double meanDegree)
    {
        int count = (int)Math.Round(size * meanDegree / 2);
        long allPairs = (long)size * (size - 1) / 2;

        // Pairs are numbered by their later neuron, which can be joined to all before it. They are drawn in order.
        int later = 0;
        long passed = 0;
        foreach (long pair in random.Distinct(count, allPairs))
        {
            while (pair >= passed + later)
            {
                passed += later;
                later++;
            }

            edges.Add(first + (int)(pair - passed), first + later);
        }
    }
}
