using HrNetwork.Core.Dynamics;
using ScottPlot;

namespace HrNetwork.Plotting.Dynamics;

/// <summary>The equilibria where two nullclines meet, and their eigenvalues.</summary>
internal static class EquilibriaFigure
{
    private const int Samples = 400;

    /// <param name="area">Where to draw.</param>
    /// <param name="field">The equations.</param>
    /// <param name="equilibria">All of them.</param>
    /// <param name="slow">The variable that the potential is drawn against. Null stands for the last.</param>
    public static void Draw(Area area, VectorField field, Equilibrium[] equilibria, int? slow)
    {
        Area[] halves = area.Columns(2);
        double centre = field.Box.Centres[0];
        double half = field.Box.Sizes[0] / 2;
        IEnumerable<double> potentials = equilibria.Select(point => point.State[0]);
        Extent range = Extent.Of([.. potentials, centre - half, centre + half]).Padded(0.1);
        int across = slow is null or 0 ? field.Count - 1 : slow.Value;
        Panel plane = across == 0 ? Slope(halves[0], field, range) : Nullclines(halves[0], field, across, range);

        static IEnumerable<(double, double)> Spectrum(Equilibrium point) =>
            point.Eigenvalues.Select(value => (value.Real, value.Imaginary));
        Panel spectrum = halves[1].Panel("real part", "imaginary part", "eigenvalues", aspect: 1);
        spectrum.Fit(equilibria.SelectMany(Spectrum).Append((0, 0))).Vertical(0, Ink.Gray);
        foreach ((int index, Equilibrium point) in equilibria.Index())
        {
            plane.Dots([(point.State[across], across == 0 ? 0 : point.State[0])], Ink.Of(index), 10);
            spectrum.Dots(Spectrum(point), Ink.Of(index), 8);
            plane.Legend(point.Kind, Ink.Of(index), dot: true);
        }
    }

    /// <summary>With one variable, the equilibria are the zeros of its slope.</summary>
    private static Panel Slope(Area area, VectorField field, Extent range)
    {
        double Sample(int index) => range.Low + (range.High - range.Low) * index / Samples;
        IEnumerable<double> values = Enumerable.Range(0, Samples + 1).Select(Sample);
        (double, double)[] curve = [.. values.Select(value => (value, field.At([value]).Slope(0)))];
        Panel panel = area.Panel(field.Names[0], $"{field.Names[0]}'", "slope", aspect: 1).Fit(curve);
        panel.Horizontal(0, Ink.Gray);
        panel.Line(curve, Ink.Black, 1.5f);
        return panel;
    }

    /// <summary>On one curve all but the slow variable rest, and on the other all but the potential.</summary>
    private static Panel Nullclines(Area area, VectorField field, int slow, Extent range)
    {
        List<double[][]> fast = new CurveFollower(field, slow).Curves();
        List<double[][]> others = new CurveFollower(field, 0).Curves();
        static double[] InView(List<double[][]> curves, Extent range, int variable) =>
            [
                .. curves
                    .SelectMany(curve => curve)
                    .Where(state => range.Fraction(state[0]) is >= 0 and <= 1)
                    .Select(state => state[variable]),
            ];

        // Either curve may run off to a pole, so the narrower one sets the view.
        Extent[] extents = [Extent.Of(InView(fast, range, slow)), Extent.Of(InView(others, range, slow))];
        Extent view = extents.MinBy(extent => extent.High - extent.Low);
        double centre = field.Box.Centres[slow];
        double half = field.Box.Sizes[slow] / 2;
        Panel panel = area.Panel(field.Names[slow], field.Names[0], "nullclines", aspect: 1);
        panel.FitX([view.Low, view.High, centre - half, centre + half]).Y(range);
        void Draw(List<double[][]> curves, int free, Color color)
        {
            foreach (double[][] curve in curves)
                panel.Line(curve.Select(state => (state[slow], state[0])), color, 1.5f);
            IEnumerable<string> resting = field.AllBut(free).Select(variable => $"{field.Names[variable]}' = ");
            panel.Legend($"{string.Concat(resting)}0", color);
        }

        Draw(fast, slow, Ink.Black);
        Draw(others, 0, Ink.Gray);
        return panel;
    }
}
