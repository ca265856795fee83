using System.Text.Json;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Sweeps;
using ScottPlot;

namespace HrNetwork.Plotting.Sweeps;

/// <summary>A metric over a sweep: curves with the spread over replicates for one parameter, and a heat map of their mean for two.</summary>
internal sealed class SweepFigure
{
    private static readonly string[] Orders = ["burstOrder", "spikeOrder", "chi"];

    private readonly SweepResults results;
    private readonly bool chosen;

    public SweepFigure(SweepResults results, string? metric)
    {
        (this.results, chosen) = (results, metric is not null);
        Metric = metric ?? Orders.Append("syncError").FirstOrDefault(name => results.Rows.Any(row => row[name] is not null))
            ?? (results.Rows.Any(row => row["firingRate"] is not null) ? "firingRate" : Orders[0]);
        Require.That(results.Metrics.Contains(Metric), $"{Wording.Quote(Metric)} is not a metric of this sweep. {Wording.Suggest(Metric, results.Metrics)}");
        Axes = [.. results.Parameters.Where(path => path != "seed")
            .Select(path => new GridAxis(path, results.Rows.Select(row => row[path]))).Where(axis => axis.Count > 1)];
        Axes = Axes.Length > 0 ? Axes : [new GridAxis("seed", results.Rows.Select(row => row["seed"]))];
        Require.That(Axes.Length <= 2,
            $"A figure shows two parameters, but this sweep varies {Axes.Length}. Fix the others, as in --where {Axes[^1].Path}={Axes[^1].Labels[0]}.");
    }

    public string Metric { get; }

    /// <summary>The parameters that vary: across, and then up.</summary>
    public GridAxis[] Axes { get; }

    public bool Curves { get; init; }

    public string? Title { get; init; }

    /// <summary>A coupling strength to mark.</summary>
    public double? Mark { get; init; }

    public string? Warning => results.Rows.Count(row => row[Metric] is null) is > 0 and int left
        ? $"{left:N0} of {results.Rows.Count():N0} runs have no {Metric}, because they are pending, diverged, or it is not defined for them. They are left out." : null;

    private GridAxis Marked => Axes.FirstOrDefault(axis => axis.Path.EndsWith(".strength", StringComparison.Ordinal)) ?? Axes[0];

    public void Draw(Area area)
    {
        int replicates = results.Rows.Count() / Axes.Aggregate(1, (count, axis) => count * axis.Count);
        bool map = Axes.Length == 2 && !Curves;
        string title = Title ?? (replicates < 2 ? "" : $"mean{(map ? "" : " and range")} of {replicates} replicates");
        if (map)
            HeatMap(area.Panel(Axes[0].Path, Axes[1].Path, title, colorBar: true));
        else
            DrawCurves(area, title);
    }

    private static double[] Values(IEnumerable<JsonObject> rows, string metric) =>
        [.. rows.Select(row => row[metric]).Where(value => value.Is(JsonValueKind.Number)).Select(Json.Number)];

    private void HeatMap(Panel panel)
    {
        ILookup<(int, int), JsonObject> cells = results.Rows.ToLookup(row => (Axes[0].PlaceOf(row), Axes[1].PlaceOf(row)));
        double[] means = [.. Enumerable.Range(0, Axes[0].Count * Axes[1].Count)
            .Select(cell => Values(cells[Math.DivRem(cell, Axes[1].Count)], Metric).DefaultIfEmpty(double.NaN).Average())];
        Axes[0].Cells(panel.Plot.Axes.Bottom);
        Axes[1].Cells(panel.Plot.Axes.Left);
        panel.Cells(Axes[0].Count, Axes[1].Count, (column, row) => means[column * Axes[1].Count + row],
            Orders.Contains(Metric) ? new(0, 1) : Extent.Of(means), Metric);
        if (Mark is not double mark)
            return;
        double place = Marked.AmongCells(mark) ?? throw new InvalidInputException($"The mark at {mark:G4} is outside the values of {Marked.Path}.");
        (Marked == Axes[0] ? panel.Vertical : (Action<double, Color>)panel.Horizontal)(place, Ink.Vermilion);
        panel.Legend($"{mark:G4}", Ink.Vermilion, dashed: true);
    }

    private void DrawCurves(Area area, string title)
    {
        GridAxis axis = Axes[0];
        Require.That(Mark is null || (Marked == axis && axis.Numbers is not null), "A mark takes a first parameter that is a coupling strength.");
        double? mark = axis.Logarithmic && Mark > 0 ? Math.Log10(Mark.Value) : Mark;
        Extent across = Extent.Of(Enumerable.Range(0, axis.Count).Select(axis.OnCurve).Append(mark ?? double.NaN)).Padded(0.03);
        string[][] shown = chosen || Axes.Length == 2 || !Orders.Contains(Metric) ? [[Metric]] : [Orders, ["syncError"]];
        Panel[] panels =
            area.Stack(axis.Path, title, across.Low, across.High, [.. shown.Select(metrics => metrics.Length > 1 ? ("synchrony", 2.0) : (metrics[0], 1))]);
        foreach ((Panel panel, string[] metrics) in panels.Zip(shown))
        {
            panel.FitY(Orders.Contains(metrics[0]) ? [0, 1] : Values(results.Rows, metrics[0]));
            (string Name, string Metric, IEnumerable<JsonObject> Rows)[] curves = Axes.Length == 1
                ? [.. metrics.Select(metric => (metric, metric, results.Rows))]
                : [.. results.Rows.GroupBy(Axes[1].PlaceOf).OrderBy(rows => rows.Key)
                .Select(rows => ($"{Axes[1].Path} {Wording.Short(Axes[1].Labels[rows.Key])}", Metric, rows.AsEnumerable()))];
            foreach ((int index, (string name, string metric, IEnumerable<JsonObject> rows)) in curves.Index())
            {
                Color color = metric == "syncError" && curves.Length == 1 ? Ink.Black : Ink.Of(Axes.Length == 1 && index < 2 ? 1 - index : index);
                Curve(panel, [.. rows.GroupBy(axis.PlaceOf).OrderBy(point => point.Key)
                    .Select(point => (axis.OnCurve(point.Key), Values(point, metric)))], color);
                if (curves.Length > 1)
                    panel.Legend(name, color);
            }

            panel.Plot.Legend.Alignment = Alignment.LowerRight;
            if (axis.Logarithmic)
                Panel.Logarithmic(panel.Plot.Axes.Bottom);
            else if (axis.Numbers is null)
                axis.Cells(panel.Plot.Axes.Bottom);
            if (mark is double at)
                panel.Vertical(at, Ink.Black);
        }

        if (mark is not null)
            panels[0].Legend($"{Mark:G4}", Ink.Black, dashed: true);
    }

    private static void Curve(Panel panel, (double X, double[] Values)[] points, Color color)
    {
        (double X, double Y)[] means = [.. points.Select(point => (point.X, point.Values.DefaultIfEmpty(double.NaN).Average()))];
        panel.Line(points.Where(point => point.Values.Length > 1)
            .SelectMany(point => new[] { (point.X, point.Values.Min()), (point.X, point.Values.Max()), (double.NaN, double.NaN) }), color.WithAlpha(0.55), 2);
        panel.Line(means, color, 1.6f);
        panel.Dots(means, color, points.Length > 60 ? 2 : 6);
    }
}
