using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Networks;

public sealed partial class Network
{
    /// <summary>
    /// Communities of consecutive neurons, as equal in size as can be, with random edges inside and between them.
    /// </summary>
    /// <param name="neurons">The number of neurons.</param>
    /// <param name="communities">The number of communities.</param>
    /// <param name="degreeWithin">A neuron's mean number of neighbours in its own community.</param>
    /// <param name="degreeBetween">Its mean number of neighbours in all the others.</param>
    /// <param name="seed">The same seed gives the same network.</param>
    public static Network Modular(
        int neurons,
        int communities,
        double degreeWithin,
        double degreeBetween,
        long seed = 1
    )
    {
        RequireNeurons(neurons);
        Require.Between("communities", communities, 1, neurons);
        int smallest = neurons / communities;
        int largest = (neurons + communities - 1) / communities;
        Require.Between("degreeWithin", degreeWithin, 0, smallest - 1);
        Require.Between("degreeBetween", degreeBetween, 0, neurons - largest);

        int[] membership = new int[neurons];
        for (int community = 0; community < communities; community++)
            membership.AsSpan(First(community), Size(community)).Fill(community);

        double arcs = neurons * (degreeWithin + degreeBetween);
        return new("modular", neurons, directed: false, arcs, Build) { Labels = new(Communities: membership) };

        int First(int community) => (int)((long)community * neurons / communities);

        int Size(int community) => First(community + 1) - First(community);

        Adjacency Build()
        {
            var random = new RandomStream(seed, "network");
            var edges = new EdgeList();
            for (int community = 0; community < communities; community++)
                AddRandomPairs(edges, random, First(community), Size(community), degreeWithin);
            AddPairsBetween(edges, random);
            return edges.ToAdjacency(neurons, directed: false);
        }

        void AddPairsBetween(EdgeList edges, RandomStream random)
        {
            int count = (int)Math.Round(neurons * degreeBetween / 2);
            long allPairs = Enumerable.Range(0, communities).Sum(community => (long)Size(community) * First(community));

            // These pairs are numbered by their later neuron, which can be joined to all before its own community.
            int later = 0;
            long passed = 0;
            foreach (long pair in random.Distinct(count, allPairs))
            {
                while (pair >= passed + First(membership[later]))
                {
                    passed += First(membership[later]);
                    later++;
                }

                edges.Add((int)(pair - passed), later);
            }
        }
    }
}
