using HrNetwork.Core.Dynamics;
using ScottPlot;

namespace HrNetwork.Plotting.Dynamics;

/// <summary>
/// The fast subsystem against the slow variable with the real burst on top, the whole of its branches, its nullclines
/// if it is a plane, and the rate through the burst.
/// </summary>
internal static class FastSlowFigure
{
    public static void Draw(Area area, FastSubsystem fast, FiringPattern pattern)
    {
        Area[] rows = area.Rows(3, 2);
        Area[] below = rows[1].Columns(fast.IsPlanar ? 3 : 2);
        double[][] burst = Burst(fast, pattern);
        SearchBox box = fast.Field.Box;
        Extent usual = new(box.Centres[0] - box.Sizes[0] / 2, box.Centres[0] + box.Sizes[0] / 2);
        Extent up = Extent.Of([.. burst.Select(state => state[0]), usual.Low, usual.High]).Padded(0.15);
        Extent visited = Extent.Of(burst.Select(state => state[fast.Slow]));
        double reach = 3 * Math.Max(box.Sizes[fast.Slow], visited.High - visited.Low);
        IEnumerable<double> folds = fast.Folds.Select(fold => fold.Slow);
        IEnumerable<double> nearFolds = folds.Where(fold => fold > visited.Low - reach && fold < visited.High + reach);
        Extent across = Extent.Of([visited.Low, visited.High, .. nearFolds]).Padded(0.1);

        DrawBurst(rows[0], fast, pattern, burst, (across, up));
        DrawAllBranches(below[0], fast, across, up);
        if (fast.IsPlanar)
            DrawNullclines(below[1], fast, burst, up);
        DrawRates(below[^1], pattern);
    }

    /// <summary>The longest burst, with time on both sides for the slow variable to come round.</summary>
    private static double[][] Burst(FastSubsystem fast, FiringPattern pattern)
    {
        SingleNeuron neuron = fast.Field.Neuron;
        double unit = neuron.TimeUnit;
        double first = pattern.Burst.DefaultIfEmpty(5000 * unit).First();
        double last = pattern.Burst.DefaultIfEmpty(first).Last();
        double rate = neuron.RelaxationRates()(neuron.Values())[fast.Slow];
        double margin = Math.Clamp(1.5 / rate, 50 * unit, 3000 * unit);
        return [.. neuron.Trajectory(Math.Max(0, first - margin), last + margin, stride: 4)];
    }

    private static Panel AgainstSlow(Area area, FastSubsystem fast, string title) =>
        area.Panel(fast.Field.Names[fast.Slow], fast.Field.Names[0], title);

    private static void DrawBurst(
        Area area,
        FastSubsystem fast,
        FiringPattern pattern,
        double[][] burst,
        (Extent Across, Extent Up) view
    )
    {
        const double roomForLegend = 0.22;
        string name =
            pattern.SpikesPerBurst is null || pattern.Name == "bursting" ? pattern.Name : $"{pattern.Name} bursting";
        Panel panel = AgainstSlow(area, fast, pattern.Chaotic ? $"{name}, chaotic" : name);
        (Extent across, Extent up) = view;
        panel.X(across.Low, across.High + roomForLegend * (across.High - across.Low)).Y(up);
        panel.Line(burst.Select(state => (state[fast.Slow], state[0])), Ink.Blue, 0.7f);
        DrawBranches(panel, fast, across);
        panel.Legend("the neuron", Ink.Blue);
        panel.Legend("stable equilibria", Ink.Black);
        panel.Legend("unstable", Ink.Black, dashed: true);
        if (fast.IsPlanar)
            panel.Legend("cycles", Ink.Green);
        foreach ((_, string mark, Color color) in Marks(fast).Where(mark => mark.Points.Length > 0))
            panel.Legend(mark, color, dot: true);
    }

    private static void DrawAllBranches(Area area, FastSubsystem fast, Extent across, Extent up)
    {
        FastPoint[] points = [.. fast.Folds, .. fast.Hopfs];
        Extent whole = Extent.Of([.. points.Select(point => point.Slow), across.Low, across.High]).Padded();
        Extent height = Extent.Of([.. points.Select(point => point.Potential), up.Low, up.High]).Padded(0.15);
        DrawBranches(AgainstSlow(area, fast, "all branches").X(whole).Y(height), fast, whole);
    }

    private static void DrawNullclines(Area area, FastSubsystem fast, double[][] burst, Extent range)
    {
        VectorField field = fast.Field;
        int other = fast.Fast[1];
        double[] mean = [.. field.All.Select(variable => burst.Average(state => state[variable]))];
        (double X, double Y)[] Nullcline(int equation)
        {
            var newton = new Newton(field, [equation], [other]);
            return [.. Samples(range, 400).Select(x => (x, newton.Solve([x, .. mean[1..]])?[other] ?? double.NaN))];
        }

        string title = $"nullclines at {field.Names[fast.Slow]} = {mean[fast.Slow]:G3}";
        Panel plane = area.Panel(field.Names[0], field.Names[other], title).X(range);
        (double X, double Y)[] recovery = Nullcline(other);
        plane.Y(Extent.Of([.. recovery.Select(point => point.Y), .. burst.Select(state => state[other])]).Padded(0.1));
        plane.Line(burst.Select(state => (state[0], state[other])), Ink.Blue, 0.5f);
        plane.Line(Nullcline(0), Ink.Vermilion, 1.5f);
        plane.Line(recovery, Ink.Black, 1.5f);
        plane.Legend($"{field.Names[0]}' = 0", Ink.Vermilion);
        plane.Legend($"{field.Names[other]}' = 0", Ink.Black);
        plane.Plot.Legend.Alignment = Alignment.LowerCenter;
    }

    private static void DrawRates(Area area, FiringPattern pattern)
    {
        double length = pattern.Burst.LastOrDefault() - pattern.Burst.FirstOrDefault();
        Panel panel = area.Panel("time from the first spike", "spike rate", "").FitX([0, length]);
        panel.FitY(pattern.Rates.Select(point => point.Rate).Append(0));
        panel.Line(pattern.Rates, Ink.Blue);
        panel.Dots(pattern.Rates, Ink.Blue, 5);
        if (pattern.Rates.Length == 0)
            panel.Note("no spikes");
    }

    private static IEnumerable<double> Samples(Extent range, int count) =>
        Enumerable.Range(0, count + 1).Select(index => range.Low + (range.High - range.Low) * index / count);

    private static (FastPoint[] Points, string Name, Color Color)[] Marks(FastSubsystem fast) =>
        [
            (fast.Folds, "fold", Ink.Black),
            (fast.Hopfs, "Hopf", Ink.Of(3)),
            (fast.Homoclinics ?? [], "homoclinic", Ink.Vermilion),
        ];

    private static void DrawBranches(Panel panel, FastSubsystem fast, Extent across)
    {
        foreach (bool stable in (bool[])[true, false])
        {
            bool IsShown(Equilibrium point) => point.Stable == stable && point.State[fast.Slow] <= across.High;
            (double, double) Place(Equilibrium point) =>
                (IsShown(point) ? point.State[fast.Slow] : double.NaN, point.State[0]);
            foreach (Equilibrium[] branch in fast.Branches)
                panel.Line(branch.Select(Place), Ink.Black, 1.5f, dashed: !stable);
        }

        DrawCycles(panel, fast, across);
        foreach ((FastPoint[] points, _, Color color) in Marks(fast))
            panel.Dots(points.Select(point => (point.Slow, point.Potential)), color, 8);
    }

    private static void DrawCycles(Panel panel, FastSubsystem fast, Extent across)
    {
        // Cycles change fastest just beside the points at which they are born or end.
        double size = fast.Field.Box.Sizes[fast.Slow];
        double[] offsets = [-4e-3 * size, -4e-4 * size, 4e-4 * size, 4e-3 * size];
        FastPoint[] ends = [.. fast.Homoclinics ?? [], .. fast.Hopfs];
        IEnumerable<double> close = ends.SelectMany(point => offsets.Select(offset => point.Slow + offset));
        double[] places = [.. Samples(across, 150).Concat(close).Order()];
        FastCycle[][] cycles = [.. places.AsParallel().AsOrdered().Select(fast.CyclesAt)];
        foreach (bool stable in (bool[])[true, false])
        {
            FastCycle?[] branch = [.. cycles.Select(found => found.LastOrDefault(cycle => cycle.Stable == stable))];
            IEnumerable<(double, double)> Edge(Func<FastCycle, double> height) =>
                branch.Select(cycle => cycle is null ? (double.NaN, double.NaN) : (cycle.Slow, height(cycle)));
            panel.Line(Edge(cycle => cycle.Highest), Ink.Green, 2, dashed: !stable);
            panel.Line(Edge(cycle => cycle.Lowest), Ink.Green, 2, dashed: !stable);
        }
    }
}
