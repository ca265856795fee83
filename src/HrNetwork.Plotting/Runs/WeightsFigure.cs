using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Plotting.Runs;

/// <summary>For each plastic layer, its mean weight over time, and the histogram of its last weights.</summary>
internal static class WeightsFigure
{
    private const int Bins = 40;

    public static void Draw(Area area, RunView view)
    {
        Recording recording = view.Recording;
        string[] layers = RecordedWeights.PlasticLayers(recording);
        Require.That(layers.Length > 0, $"{recording.Name} has no layer with plasticity, so no weights change.");
        foreach ((string layer, Area row) in layers.Zip(area.Rows([.. layers.Select(_ => 1.0)])))
        {
            Area[] halves = row.Columns(3, 2);
            DrawMean(halves[0], view, layer, layer == layers[0] ? view.Title : "");
            DrawHistogram(
                halves[1],
                RecordedWeights.Of(recording, layer),
                SampleGrid.Written(recording.State.Step, recording.Time.Dt)
            );
        }
    }

    private static void DrawMean(Area area, RunView view, string layer, string title)
    {
        int series = Array.IndexOf(view.Recording.Header.Extras, ExtraSeries.NameOfMeanWeight(layer));
        double dt = view.Recording.Time.Dt;
        Panel panel = area.Panel(view.TimeLabel, $"mean weight of {layer}", title).X(view.From, view.To);
        List<(double X, double Y)> mean = panel.Envelope(
            view.Recording.Data.Samples().Select(sample => (sample.Step * dt, sample.Extras[series]))
        );
        panel.FitY(mean.Select(point => point.Y)).Line(mean, Ink.Blue, 1.5f);
    }

    private static void DrawHistogram(Area area, RecordedWeights weights, double time)
    {
        Extent range = Extent.Of(weights.Final.Concat(weights.Arcs.Weights));
        double[] counts = new double[Bins];
        foreach (double weight in weights.Final)
            counts[Math.Clamp((int)(Bins * range.Fraction(weight)), 0, Bins - 1)]++;
        area.Panel("weight", "share of arcs", $"at t = {time}").X(range.Padded()).Bars(counts, range, Ink.Blue);
    }
}
