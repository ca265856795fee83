using System.Numerics;
using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Networks;

namespace HrNetwork.Plotting.Runs;

/// <summary>Where a diagram has each neuron: on its lattice, on a circle, or where springs put it.</summary>
internal static class NetworkLayout
{
    // The furthest that a neuron moves in one round of the springs. It shrinks from the first round to the last.
    private const float FirstReach = 0.3f;
    private const float LastReach = 0.003f;
    private const float Cooling = 0.97f;

    /// <summary>Keeps loose parts in view.</summary>
    private const float PullToCentre = 3;

    public static Vector2[] Of(Network network)
    {
        IEnumerable<int> neurons = Enumerable.Range(0, network.Neurons);
        if (network.Labels.Columns is > 0 and int columns)
            return [.. neurons.Select(neuron => new Vector2(neuron % columns, neuron / columns))];

        Vector2[] circle = [.. neurons.Select(neuron => OnCircle(2f * neuron / network.Neurons))];
        bool isRound = network.Adjacency is RingAdjacency || network.Kind is "small-world" or "newman-watts";
        return isRound ? circle : BySprings(circle, [.. network.EachEdge()]);
    }

    private static Vector2 OnCircle(float halfTurns) => new(float.CosPi(halfTurns), float.SinPi(halfTurns));

    /// <summary>Fruchterman and Reingold's method: all neurons repel one another, and edges pull.</summary>
    private static Vector2[] BySprings(Vector2[] circle, Arc[] edges)
    {
        var random = new RandomStream(1, "layout");
        Vector2[] places = [.. circle.Select(place => place * (float)(0.5 + random.Unit()))];
        float restLength = 2 / MathF.Sqrt(places.Length);
        for (float reach = FirstReach; reach > LastReach; reach *= Cooling)
        {
            Vector2[] forces = Array.ConvertAll(places, place => -PullToCentre * place);
            AddRepulsion(forces, places, restLength);
            AddAttraction(forces, places, edges, restLength);
            for (int neuron = 0; neuron < places.Length; neuron++)
                places[neuron] += forces[neuron] * (reach / Math.Max(1, forces[neuron].Length()));
        }

        return places;
    }

    private static void AddRepulsion(Vector2[] forces, Vector2[] places, float restLength)
    {
        for (int neuron = 0; neuron < places.Length; neuron++)
        {
            Vector2 own = places[neuron];
            foreach (Vector2 other in places)
            {
                float strength = restLength * restLength / (Vector2.DistanceSquared(own, other) + 1e-6f);
                forces[neuron] += (own - other) * strength;
            }
        }
    }

    /// <summary>The more edges a neuron has on average, the weaker each is.</summary>
    private static void AddAttraction(Vector2[] forces, Vector2[] places, Arc[] edges, float restLength)
    {
        foreach (Arc edge in edges)
        {
            Vector2 source = places[edge.Source];
            Vector2 target = places[edge.Target];
            float strength = Vector2.Distance(source, target) / restLength * places.Length / edges.Length;
            Vector2 pull = (target - source) * strength;
            forces[edge.Source] += pull;
            forces[edge.Target] -= pull;
        }
    }
}
