using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Networks;

public sealed partial class Network
{
    /// <summary>
    /// Neurons at random places in the unit square or cube, joined where they are near. An edge's length is their
    /// distance, from which a layer can take its delay.
    /// </summary>
    internal static Network Spatial(int neurons, Neighborhood near, long seed)
    {
        RequireNeurons(neurons);
        Require.Between("dimensions", near.Dimensions, 1, Space.MostDimensions);
        Require.Positive("radius", near.Radius);
        Require.Between("probability", near.Probability, 0, 1);
        Require.Between("shortest", near.Shortest, 0, near.Radius);

        double ball = near.Dimensions == 1 ? 2 : Math.PI * (near.Dimensions == 2 ? 1 : 4.0 / 3);
        double share = Math.Min(1, ball * Math.Pow(near.Radius, near.Dimensions)) * near.Probability;
        return new("spatial", neurons, false, share * neurons * neurons, () => new Space(neurons, near, seed).Edges())
        {
            HasLengths = true,
        };
    }
}

/// <summary>Which neurons in space are joined.</summary>
/// <param name="Dimensions">1, 2 or 3.</param>
/// <param name="Radius">Pairs that are nearer than this may be joined.</param>
/// <param name="Probability">That they are.</param>
/// <param name="Shortest">An edge is never given a smaller length, since a delay must be at least one step.</param>
internal sealed record Neighborhood(int Dimensions, double Radius, double Probability, double Shortest);

/// <summary>
/// Neurons in cells that are as wide as the radius, so that each need only look at the cells around it.
/// </summary>
internal sealed class Space
{
    public const int MostDimensions = 3;

    private readonly Neighborhood near;
    private readonly RandomStream joins;
    private readonly int side;

    /// <summary>The runtime's own differs between machines in its last bit.</summary>
    private readonly ScalarFunction log = new(Op.Log);

    /// <summary>In order of their cells, so that near neurons have near numbers.</summary>
    private readonly Point[] points;

    public Space(int neurons, Neighborhood near, long seed)
    {
        this.near = near;
        side = (int)Math.Clamp(1 / near.Radius, 1, 1 << 20);
        joins = new RandomStream(seed, "spatial edges");
        var random = new RandomStream(seed, "spatial");
        double Along(int axis) => axis < near.Dimensions ? random.Unit() : 0;
        IEnumerable<Point> drawn = Enumerable.Range(0, neurons).Select(_ => new Point(Along(0), Along(1), Along(2)));
        points = [.. drawn.OrderBy(CellOf)];
    }

    public IReadOnlyList<Point> Points => points;

    public Adjacency Edges()
    {
        Dictionary<(int, int, int), (int First, int End)> cells = [];
        foreach ((int neuron, Point point) in points.Index())
        {
            int first = cells.TryGetValue(CellOf(point), out (int First, int End) known) ? known.First : neuron;
            cells[CellOf(point)] = (first, neuron + 1);
        }

        var edges = new EdgeList();
        double skip = PairsToSkip();
        for (int target = 0; target < points.Length; target++)
        {
            foreach ((int first, int end) in Around(CellOf(points[target])).Select(cells.GetValueOrDefault))
            {
                int candidates = Math.Max(0, Math.Min(end, target) - first);
                for (; skip < candidates; skip += 1 + PairsToSkip())
                    JoinIfNear(edges, first + (int)skip, target);
                skip -= candidates;
            }
        }

        return edges.ToAdjacency(points.Length, directed: false);
    }

    /// <summary>
    /// How many pairs fail the draw before one passes it. Skipping them keeps the time in proportion to the edges.
    /// </summary>
    private double PairsToSkip() =>
        (1 - near.Probability) switch
        {
            0 => 0,
            1 => double.PositiveInfinity,
            double failure => Math.Floor(log.Of(1 - joins.Unit()) / log.Of(failure)),
        };

    private void JoinIfNear(EdgeList edges, int source, int target)
    {
        double distance = points[source].DistanceTo(points[target]);
        if (distance < near.Radius)
            edges.Add(source, target, length: Math.Max(distance, near.Shortest));
    }

    private (int, int, int) CellOf(Point point) =>
        ((int)(point.X * side), (int)(point.Y * side), (int)(point.Z * side));

    private IEnumerable<(int, int, int)> Around((int X, int Y, int Z) cell)
    {
        int[] Moves(int axis) => axis < near.Dimensions ? [-1, 0, 1] : [0];
        return from x in Moves(0) from y in Moves(1) from z in Moves(2) select (cell.X + x, cell.Y + y, cell.Z + z);
    }

    internal readonly record struct Point(double X, double Y, double Z)
    {
        public double DistanceTo(Point other) =>
            Math.Sqrt((X - other.X) * (X - other.X) + (Y - other.Y) * (Y - other.Y) + (Z - other.Z) * (Z - other.Z));
    }
}
