using HrNetwork.Core.Dynamics;
using HrNetwork.Plotting.Sweeps;
using ScottPlot;

namespace HrNetwork.Plotting.Dynamics;

internal static class BifurcationFigure
{
    public static void Draw(Area area, Diagram diagram)
    {
        if (diagram.Shown == Shown.SpikesPerBurst)
            DrawMap(area, diagram);
        else
            DrawLine(area, diagram);
    }

    private static void DrawLine(Area area, Diagram diagram)
    {
        (string parameter, double[] values) = diagram.Axes[0];
        bool ofIntervals = diagram.Shown == Shown.Intervals;
        IEnumerable<(double, double)> DotsAt(int point) =>
            (diagram.Found[point] ?? []).Select(value => (values[point], ofIntervals ? Math.Log10(value) : value));
        ILookup<string?, int> ways = Enumerable.Range(0, values.Length).ToLookup(point => diagram.Directions?[point]);

        string quantity = ofIntervals ? "inter-spike interval" : $"peaks of {diagram.Potential}";
        string title = diagram.Neuron is int neuron ? $"neuron {neuron}" : "";
        Panel panel = area.Panel(parameter, quantity, title).Fit(ways.SelectMany(way => way).SelectMany(DotsAt));
        float size = values.Length < 200 ? 3 : 1;
        foreach (IGrouping<string?, int> way in ways)
        {
            // The way down is drawn smaller, so that the way up shows beneath it.
            Color ink = way.Key switch
            {
                null => Ink.Black,
                "up" => Ink.Blue,
                _ => Ink.Vermilion,
            };
            panel.Dots(way.SelectMany(DotsAt), ink.WithAlpha(0.6), way.Key == "up" ? 2 * size : size);
            if (way.Key is string direction)
                panel.Legend(direction, ink, dot: true);
        }

        if (ofIntervals)
            Panel.Logarithmic(panel.Plot.Axes.Left);
    }

    private static void DrawMap(Area area, Diagram grid)
    {
        // There and back, the first axis has each value twice. The way up is drawn.
        double?[] spikesPerBurst = grid.SpikesPerBurst;
        grid = grid with { Axes = [(grid.Axes[0].Parameter, [.. grid.Axes[0].Values.Distinct()]), grid.Axes[1]] };
        GridAxis[] axes =
        [
            .. grid.Axes.Select(axis => new GridAxis(axis.Parameter, axis.Values.Select(value => (JsonNode)value))),
        ];
        int[][] places =
        [
            .. grid.Axes.Select(axis =>
                Enumerable.Range(0, axis.Values.Length).OrderBy(index => axis.Values[index]).ToArray()
            ),
        ];
        Panel panel = area.Panel(
            axes[0].Path,
            axes[1].Path,
            "0 is silence, and 1 tonic firing" + (grid.Directions is [string way, ..] ? $", on the way {way}" : ""),
            colorBar: true,
            aspect: 1.3
        );
        axes[0].Cells(panel.Plot.Axes.Bottom);
        axes[1].Cells(panel.Plot.Axes.Left);

        // A few long bursts would otherwise take the whole scale.
        double[] counts = [.. spikesPerBurst.OfType<double>().DefaultIfEmpty().Order()];
        panel.Cells(
            axes[0].Count,
            axes[1].Count,
            (column, row) => spikesPerBurst[places[0][column] * axes[1].Count + places[1][row]] ?? double.NaN,
            new(0, Math.Max(1, Math.Ceiling(counts[(int)(0.998 * counts.Length)]))),
            "spikes a burst"
        );
    }
}
