using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Networks;

public sealed partial class Network
{
    /// <summary>
    /// Watts and Strogatz (1998): a ring whose edges each have one end moved, with some probability, to a random
    /// neuron.
    /// </summary>
    /// <param name="neurons">The number of neurons.</param>
    /// <param name="neighbors">
    /// The ring's total degree, so even. There are always neurons * neighbors / 2 edges.
    /// </param>
    /// <param name="rewiring">The probability that an edge is moved.</param>
    /// <param name="seed">The same seed gives the same network.</param>
    public static Network SmallWorld(int neurons, int neighbors, double rewiring, long seed = 1)
    {
        RequireNeighbors(neurons, neighbors);
        Require.Between("rewiring", rewiring, 0, 1);
        return new("small-world", neurons, directed: false, storedArcs: (double)neurons * neighbors, Build);

        Adjacency Build() => DisturbRing(neurons, neighbors, rewiring, seed, keepRing: false);
    }

    /// <summary>
    /// Newman and Watts (1999): a ring that keeps its edges and gains, with some probability for each, a shortcut.
    /// </summary>
    /// <param name="neurons">The number of neurons.</param>
    /// <param name="neighbors">The ring's total degree, so even.</param>
    /// <param name="shortcuts">The probability, for each edge of the ring, of a shortcut from its first neuron.</param>
    /// <param name="seed">The same seed gives the same network.</param>
    public static Network NewmanWatts(int neurons, int neighbors, double shortcuts, long seed = 1)
    {
        RequireNeighbors(neurons, neighbors);
        Require.Between("shortcuts", shortcuts, 0, 1);
        return new("newman-watts", neurons, directed: false, storedArcs: (1 + shortcuts) * neurons * neighbors, Build);

        Adjacency Build() => DisturbRing(neurons, neighbors, shortcuts, seed, keepRing: true);
    }

    private static Adjacency DisturbRing(int neurons, int neighbors, double probability, long seed, bool keepRing)
    {
        var random = new RandomStream(seed, "small-world");
        var edges = new EdgeList((long)neurons * neighbors / 2);
        var ring = new DisturbedRing(neurons, neighbors);
        for (int distance = 1; distance <= neighbors / 2; distance++)
        {
            for (int neuron = 0; neuron < neurons; neuron++)
            {
                int neighbor = (neuron + distance) % neurons;
                bool chosen = random.Unit() < probability && ring.HasStranger(neuron);
                if (keepRing || !chosen)
                    edges.Add(neuron, neighbor);
                if (!chosen)
                    continue;

                int partner = ring.DrawStranger(neuron, random);
                edges.Add(neuron, partner);
                ring.Join(neuron, partner);
                if (!keepRing)
                    ring.Part(neuron, neighbor);
            }
        }

        return edges.ToAdjacency(neurons, directed: false);
    }

    /// <summary>
    /// Who is joined to whom while a ring is being changed. Strangers are neurons that are not joined.
    /// </summary>
    private sealed class DisturbedRing(int neurons, int neighbors)
    {
        private readonly int[] degrees = [.. Enumerable.Repeat(neighbors, neurons)];

        // Only the differences from the ring are stored: pairs that it has lost, and pairs that it has gained.
        private readonly HashSet<(int, int)> changed = [];

        public bool HasStranger(int neuron) => degrees[neuron] < neurons - 1;

        public int DrawStranger(int neuron, RandomStream random)
        {
            while (true)
            {
                int other = random.Below(neurons);
                if (other != neuron && !AreJoined(neuron, other))
                    return other;
            }
        }

        public void Join(int one, int other) => Toggle(one, other, degreeChange: +1);

        public void Part(int one, int other) => Toggle(one, other, degreeChange: -1);

        private static (int, int) Pair(int one, int other) => (Math.Min(one, other), Math.Max(one, other));

        private bool AreJoined(int one, int other)
        {
            int apart = Math.Abs(one - other);
            bool inRing = Math.Min(apart, neurons - apart) <= neighbors / 2;
            return inRing != changed.Contains(Pair(one, other));
        }

        private void Toggle(int one, int other, int degreeChange)
        {
            if (!changed.Add(Pair(one, other)))
                changed.Remove(Pair(one, other));
            degrees[one] += degreeChange;
            degrees[other] += degreeChange;
        }
    }
}
