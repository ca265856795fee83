using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Networks;

public sealed partial class Network
{
    /// <summary>
    /// Barabasi and Albert (1999): from a star, each new neuron joins older ones in proportion to their degree.
    /// </summary>
    /// <param name="neurons">The number of neurons.</param>
    /// <param name="attachments">
    /// The edges that a new neuron brings. There are attachments * (neurons - attachments) in all.
    /// </param>
    /// <param name="seed">The same seed gives the same network.</param>
    public static Network ScaleFree(int neurons, int attachments, long seed = 1)
    {
        RequireNeurons(neurons);
        Require.Between("attachments", attachments, 1, neurons - 1);
        double arcs = 2.0 * attachments * (neurons - attachments);
        return new("scale-free", neurons, directed: false, arcs, () => GrowFromStar(neurons, attachments, seed));
    }

    private static Adjacency GrowFromStar(int neurons, int attachments, long seed)
    {
        var random = new RandomStream(seed, "network");
        var edges = new EdgeList((long)attachments * (neurons - attachments));
        int hub = attachments;
        for (int leaf = 0; leaf < hub; leaf++)
            edges.Add(leaf, hub);

        int[] lastChosenBy = new int[neurons];
        for (int neuron = hub + 1; neuron < neurons; neuron++)
        {
            int olderEdges = edges.Count;
            while (edges.Count < olderEdges + attachments)
            {
                // A random end of a random edge is a neuron drawn in proportion to its degree.
                int end = random.Below(2 * olderEdges);
                int partner = end % 2 == 0 ? edges.Sources[end / 2] : edges.Targets[end / 2];
                if (lastChosenBy[partner] == neuron)
                    continue;
                lastChosenBy[partner] = neuron;
                edges.Add(partner, neuron);
            }
        }

        return edges.ToAdjacency(neurons, directed: false);
    }
}
