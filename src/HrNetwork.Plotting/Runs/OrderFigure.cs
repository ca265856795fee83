using HrNetwork.Core.Synchrony;
using ScottPlot;

namespace HrNetwork.Plotting.Runs;

/// <summary>The order parameters over time: R(t), that of each community, and the population's rates.</summary>
internal static class OrderFigure
{
    private const int MostCommunities = 8;

    /// <summary>The points that are kept free above R = 1.</summary>
    private const float LegendRoom = 26;

    private const float ThinLine = 0.8f;
    private const float ThickLine = 1.5f;

    public static void Draw(Area area, RunView view)
    {
        RunAnalysis run = view.Analysis;
        int communities = Math.Min(MostCommunities, CommunityOrder.Count(run));
        List<(string Label, double Share)> rows = [("R(t)", 1), ("spike rate", 1), ("burst rate", 1)];
        if (communities > 0)
            rows.Add(("R(t) of communities", 1.3));

        Panel[] panels = area.Stack(view.TimeLabel, view.Title, view.From, view.To, [.. rows]);
        DrawOrder(panels[0], view);
        DrawRate(panels[1], PopulationRate.Spikes(run), Ink.Blue);
        DrawRate(panels[2], PopulationRate.Bursts(run), Ink.Vermilion);
        if (communities > 0)
            DrawCommunities(panels[3], run, communities);
    }

    /// <summary>R(t) of the spikes and of the bursts.</summary>
    public static void DrawOrder(Panel panel, RunView view)
    {
        RunAnalysis run = view.Analysis;
        var spikes = new Curve("spikes", Ink.Blue, ThinLine, SeriesOf(view, "spikeOrder", run.Spikes));
        var bursts = new Curve("bursts", Ink.Vermilion, ThickLine, SeriesOf(view, "burstOrder", run.Bursts));

        MakeOrderAxis(panel);
        bool drewSpikes = TryDraw(panel, run, spikes);
        bool drewBursts = TryDraw(panel, run, bursts);
        if (!drewSpikes && !drewBursts)
            panel.Note("no phases yet, or too few spikes for them");
    }

    /// <summary>A finished run has stored its series, with the samples numbered from t = 0.</summary>
    private static IEnumerable<OrderSeries> SeriesOf(RunView view, string name, EventTrains events)
    {
        RunAnalysis run = view.Analysis;
        if (!view.Recording.Complete)
            return PhaseOrder.Series(run, events);
        IEnumerable<OrderSeries> stored = view.Recording.Data.StoredOrder(name);
        return stored.Select(series => series with { FirstSample = series.FirstSample + run.Samples.First });
    }

    private static void DrawCommunities(Panel panel, RunAnalysis run, int communities)
    {
        MakeOrderAxis(panel);
        for (int community = 0; community < communities; community++)
        {
            string name = Wording.Short(run.Labels.IdOfCommunity(community));
            var curve = new Curve(name, Ink.Of(community), ThickLine, CommunityOrder.Series(run, community));
            TryDraw(panel, run, curve);
        }
    }

    private static void MakeOrderAxis(Panel panel)
    {
        panel.Y(0, 1 + LegendRoom / Math.Max(LegendRoom, panel.Data.Height - LegendRoom));
        Panel.Name(panel.Plot.Axes.Left, [(0, "0"), (0.5, "0.5"), (1, "1")], most: 3);
    }

    /// <summary>False if R is defined nowhere.</summary>
    private static bool TryDraw(Panel panel, RunAnalysis run, Curve curve)
    {
        IEnumerable<(double X, double Y)> OverTime(OrderSeries series) =>
            series.Values.Select((value, index) => (run.Samples.TimeOf(series.FirstSample + index), value));

        List<(double X, double Y)> points = panel.Envelope(curve.Series.SelectMany(OverTime));
        if (!points.Exists(point => point.Y >= 0))
            return false;
        panel.Line(points, curve.Color, curve.Width);
        panel.Legend(curve.Name, curve.Color);
        panel.Plot.Legend.Orientation = Orientation.Horizontal;
        return true;
    }

    private static void DrawRate(Panel panel, IEnumerable<(double Time, double Rate)> rate, Color color)
    {
        List<(double X, double Y)> points = panel.Envelope(rate);
        Extent range = Extent.Of(points.Select(point => point.Y).Append(0)).Padded();
        panel.Y(0, range.High).Line(points, color);
        if (points.Count == 0)
            panel.Note("none");
    }

    private sealed record Curve(string Name, Color Color, float Width, IEnumerable<OrderSeries> Series);
}
