using System.Numerics;
using HrNetwork.Core.Networks;
using ScottPlot;

namespace HrNetwork.Plotting.Runs;

/// <summary>The network as dots and lines, with the neurons' names if they have any.</summary>
internal static class NetworkDiagram
{
    /// <summary>Beyond this the colours repeat.</summary>
    private const int MostInLegend = 8;

    private const float LegendRoom = 22;

    public static void Draw(Area area, Network network, RunView view)
    {
        Vector2[] places = NetworkLayout.Of(network);
        if (network.Labels.Names is not null)
        {
            DrawNamed(area, network, view, places);
            return;
        }

        Panel panel = area.Panel("", "", view.Title, aspect: 1);
        panel.Fit(places.Select(place => ((double)place.X, (double)place.Y)));
        float dotSize = (float)Math.Clamp(80 / Math.Sqrt(network.Neurons), 2.5, 9);
        DrawGraph(panel, network, places, dotSize, Ink.Gray.WithAlpha(0.5));
    }

    /// <summary>The panel has no room for axes, and its unit is the point.</summary>
    private static void DrawNamed(Area area, Network network, RunView view, Vector2[] places)
    {
        var margins = new Margins(Left: 10, Right: 0, Top: Margins.TitleRoom + 7, Bottom: LegendRoom + 4);
        Panel panel = area.Figure.Add(new Panel(PanelLayout.Of(area, margins, aspect: null), "", "", view.Title));
        var size = new Vector2(panel.Data.Width, panel.Data.Height);
        panel.X(0, size.X).Y(0, size.Y);

        string[] names = [.. Enumerable.Range(0, network.Neurons).Select(view.NameOf)];
        var tags = new NetworkTags(names, ByDegree(network), places, size);

        // The names stand on the lines, which must be the paler the more there are.
        double opacity = Math.Clamp(12 / Math.Sqrt(network.Edges + 1), 0.15, 0.5);
        DrawGraph(panel, network, tags.Dots, tags.DotSize, Ink.Gray.WithAlpha(opacity));
        foreach (int neuron in tags.Named)
        {
            Vector2 start = tags.StartOfName(neuron);
            panel.Text(tags.Texts[neuron], start.X, start.Y, Ink.Black, Alignment.MiddleLeft, tags.TextSize);
        }

        if (tags.Named.Count < network.Neurons)
            panel.Legend($"{tags.Named.Count} of {network.Neurons} named, by degree", Colors.Transparent);
    }

    private static void DrawGraph(Panel panel, Network network, Vector2[] places, float dotSize, Color lineColor)
    {
        (double X, double Y) At(int neuron) => (places[neuron].X, places[neuron].Y);
        (double X, double Y)[] Stroke(Arc edge) => [At(edge.Source), At(edge.Target), Marks.Break];

        // Without its frame, a panel hides its title too.
        panel.Plot.Axes.Frameless();
        panel.Plot.Axes.Title.IsVisible = true;
        panel.Plot.Legend.Alignment = Alignment.LowerCenter;
        panel.Plot.Legend.Orientation = Orientation.Horizontal;
        panel.Plot.Legend.Margin = new PixelPadding(0, 0, -LegendRoom, 0);

        float lineWidth = network.Edges > 1000 ? 0.4f : 0.8f;
        panel.Line(network.EachEdge().SelectMany(Stroke), lineColor, lineWidth);

        ILookup<int, int> communities = Enumerable
            .Range(0, network.Neurons)
            .ToLookup(neuron => network.Labels.Communities?[neuron] ?? 0);
        foreach (IGrouping<int, int> community in communities.OrderBy(community => community.Key))
        {
            panel.Dots(community.Select(At), Ink.Of(community.Key), dotSize);
            if (communities.Count is > 1 and <= MostInLegend)
                panel.Legend($"{community.Key}", Ink.Of(community.Key), dot: true);
        }
    }

    /// <summary>The neurons, from the one with the most edges.</summary>
    private static int[] ByDegree(Network network)
    {
        int[] degrees = new int[network.Neurons];
        foreach (Arc edge in network.EachEdge())
        {
            degrees[edge.Source]++;
            degrees[edge.Target]++;
        }

        return [.. Enumerable.Range(0, network.Neurons).OrderByDescending(neuron => degrees[neuron])];
    }
}
