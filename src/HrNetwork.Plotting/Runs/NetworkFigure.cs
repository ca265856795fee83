using HrNetwork.Core.Networks;
using ScottPlot;

namespace HrNetwork.Plotting.Runs;

/// <summary>The network as a matrix and, if it is small enough to be read that way, as dots and lines.</summary>
internal static class NetworkFigure
{
    private const int MostNeurons = 1200;
    private const int MostEdges = 30_000;
    private const int FewNames = 100;
    private const long MostArcsVisited = 2_000_000_000;

    public static void Draw(Area area, RunView view)
    {
        Require.That(view.Recording.IsNetwork, $"{view.Recording.Name} is of a population, which has no edges.");
        Network network = view.Recording.Inputs.Network();
        if (network.Neurons > MostNeurons || network.Edges > MostEdges)
        {
            DrawMatrix(area, view.Title, network.Adjacency, view);
            return;
        }

        bool hasManyNames = network.Labels.Names?.Length > FewNames;
        Area[] areas = area.Columns(hasManyNames ? 2 : 1.2, 1);
        NetworkDiagram.Draw(areas[0], network, view);
        DrawMatrix(areas[1], "", network.Adjacency, view);
    }

    private static void DrawMatrix(Area area, string title, Adjacency edges, RunView view)
    {
        Panel panel = area.Panel($"target {view.NeuronLabel}", $"source {view.NeuronLabel}", title, aspect: 1);
        int side = Math.Min(view.Order.Length, panel.Pixels.Height);
        double[] weights = WeightsInCells(edges, view, side);
        double most = weights.Max();

        // The lightest edge is still plain to see.
        Color ColorOf(int column, int row)
        {
            double weight = weights[row * side + column];
            return weight > 0
                ? Colors.White.MixedWith(Ink.Black, 0.35 + 0.65 * Math.Sqrt(weight / most))
                : Colors.White;
        }

        view.NeuronAxis(panel.Plot.Axes.Left, view.Order);
        view.NeuronAxis(panel.Plot.Axes.Bottom, view.Order);
        panel.Image(side, side, ColorOf);
    }

    /// <summary>The sums of the absolute weights in a square of cells, with a row for each group of sources.</summary>
    private static double[] WeightsInCells(Adjacency edges, RunView view, int side)
    {
        int[] order = view.Order;
        int[] cellOf = view.CellsOfNeurons(side);

        // A ring may have 10^10 arcs, but all its rows are alike.
        int stride = edges is RingAdjacency && view.IsByIndex ? order.Length / side : 1;
        stride = Math.Max(stride, (int)(edges.Arcs / MostArcsVisited));

        double[] weights = new double[side * side];
        int[] scratch = [];
        for (int place = 0; place < order.Length; place += stride)
        {
            int target = order[place];
            ReadOnlySpan<int> sources = edges.Sources(target, ref scratch);
            for (int index = 0; index < sources.Length; index++)
            {
                int row = cellOf[sources[index]];
                if (row >= 0)
                    weights[row * side + cellOf[target]] += Math.Abs(edges.Weight(target, index));
            }
        }

        return weights;
    }
}
