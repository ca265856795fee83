using HrNetwork.Core.Dynamics;

namespace HrNetwork.Plotting.Dynamics;

internal static class StabilityFigure
{
    /// <summary>Each exponent's running mean, which shows whether it has converged.</summary>
    public static void Draw(Area area, Lyapunov spectrum)
    {
        double end = spectrum.Span * spectrum.Growth[0].Length;
        Panel[] panels = area.Stack(
            "time after the transient",
            "Lyapunov exponents",
            0,
            end,
            [.. spectrum.Growth.Select((_, index) => ($"exponent {index + 1}", 1.0))]
        );
        foreach ((Panel panel, double[] rates, Exponent exponent) in panels.Zip(spectrum.Growth, spectrum.Exponents))
        {
            (double, double Mean)[] running =
            [
                .. rates.Select((_, span) => ((span + 1) * spectrum.Span, rates.Take(span + 1).Average())),
            ];
            panel.FitY(running.Skip(8).Select(point => point.Mean)).Line(running, Ink.Blue, 1.5f);
            panel.Horizontal(exponent.Value, Ink.Gray);
            panel.Legend($"{exponent.Value:G4} ± {exponent.Error:G2}".Replace('-', '−'), Ink.Blue, dot: true);
        }
    }

    public static void Draw(Area area, SynchronyPrediction prediction)
    {
        Panel panel = area.Panel(
            prediction.Chemical ? "K = strength × in-degree" : "K = strength × eigenvalue of the Laplacian",
            "largest transverse exponent",
            prediction.Stable is (double critical, _)
                ? $"master stability function; this network synchronizes above g = {critical:G4}"
                : "master stability function"
        );
        panel.Fit(prediction.Curve.Points.Append((0, 0))).Horizontal(0, Ink.Gray);
        panel.Line(prediction.Curve.Points, Ink.Blue, 2);
        panel.Dots(prediction.Curve.Zeros.Select(zero => (zero, 0.0)), Ink.Vermilion, 9);
        foreach (double zero in prediction.Curve.Zeros.Take(8))
            panel.Legend($"K = {zero:G3}", Ink.Vermilion, dot: true);
    }
}
