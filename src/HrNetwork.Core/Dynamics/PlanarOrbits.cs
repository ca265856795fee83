using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Dynamics;

internal sealed record FastCycle(double Slow, double Lowest, double Highest, double Period, bool Stable);

/// <summary>
/// The cycles and homoclinics of a fast subsystem of two variables, by shooting from one turning point of the
/// potential to the next. For one thread.
/// </summary>
internal sealed class PlanarOrbits
{
    private const int LongestFlight = 30_000;

    /// <summary>The potential's slope is looked at after so many steps, and after each only where it turns.</summary>
    private const int Stride = 8;
    private const int ScanPoints = 120;
    private const int CyclePoints = 24;

    /// <summary>These are shares of the potential's size.</summary>
    private const double Nudge = 3e-6;
    private const double Escape = 4;

    private readonly FastSubsystem fast;
    private readonly VectorField field;
    private readonly Stepper stepper;
    private readonly Tape velocity;
    private readonly Newton ontoNullcline;
    private readonly double dt;
    private readonly double size;

    public PlanarOrbits(FastSubsystem fast)
    {
        this.fast = fast;
        field = fast.Field;
        dt = field.Box.Step / 4;
        size = field.Box.Sizes[0];

        // One more variable multiplies all slopes, so that a step can go backwards or stop short.
        var pace = Expr.Variable(field.Count);
        IEnumerable<Expr> slopes = field.Slopes.Select((slope, index) => index == fast.Slow ? 0 : pace * slope);
        stepper = new Stepper([.. slopes, Expr.Zero], [], dt, rows: 1);
        stepper.SetParameters(0);
        velocity = new Tape([Fusion.Of(field.Slopes[0])], Array.ConvertAll(field.All, Expr.Variable));
        ontoNullcline = new Newton(field, [0], [fast.Fast[1]]);
    }

    /// <summary>Fixed points of the map from one peak of the potential to the next.</summary>
    public IEnumerable<FastCycle> CyclesAt(double slow)
    {
        if (fast.EquilibriaAt(slow) is not [.., { State: double[] centre }])
            yield break;
        bool Grows(double peak) => Turn(centre, peak)?.Highest > peak;
        double[] peaks = [.. Enumerable.Range(1, CyclePoints).Select(index => centre[0] + size * index * index / 340)];
        foreach ((double peak, bool growsBelow) in Edges(peaks, Grows, halvings: 18))
        {
            if (Turn(centre, peak) is FastCycle turn && Math.Abs(turn.Highest - peak) < 3e-5 * size)
                yield return turn with
                {
                    Stable = growsBelow,
                };
        }
    }

    /// <summary>Where a saddle's two manifolds, which both go round the upper equilibrium, pass one another.</summary>
    public FastPoint[] Homoclinics()
    {
        double[] folds = [.. fast.Folds.Select(fold => fold.Slow).DefaultIfEmpty(field.Box.Centres[fast.Slow])];
        double margin = 2 * field.Box.Sizes[fast.Slow];
        double[] ends = [folds[0] - margin, .. folds, folds[^1] + margin];
        return [.. ends.Zip(ends.Skip(1), HomoclinicsBetween).SelectMany(found => found)];
    }

    /// <summary>The places between neighbouring points at which a test changes, and its answer below each.</summary>
    private static IEnumerable<(double Place, bool Below)> Edges(double[] points, Func<double, bool> test, int halvings)
    {
        bool[] answers = [.. points.Select(test)];
        for (int point = 1; point < points.Length; point++)
        {
            bool below = answers[point - 1];
            if (answers[point] != below)
                yield return (
                    Bisection.Edge(at => test(at) == below, points[point - 1], points[point], halvings),
                    below
                );
        }
    }

    private IEnumerable<FastPoint> HomoclinicsBetween(double low, double high)
    {
        // The scan is densest beside the folds, where the saddle moves fastest.
        double Place(int index) => low + (high - low) * (1 - double.CosPi((index + 0.5) / ScanPoints)) / 2;
        double[] places = [.. Enumerable.Range(0, ScanPoints).Select(Place)];
        foreach ((double slow, _) in Edges(places, at => Gap(at) > 0, halvings: 24))
        {
            // The test also changes where a manifold stops turning at all, and there the two do not meet.
            if (Math.Abs(Gap(slow) ?? size) < 0.01 * size && SaddleAt(slow) is Equilibrium saddle)
                yield return new FastPoint(slow, saddle.State[0]);
        }
    }

    private Equilibrium? SaddleAt(double slow) =>
        fast.EquilibriaAt(slow).SkipLast(1).LastOrDefault(point => point.Unstable == 1);

    /// <summary>How much higher the manifold that leaves the saddle peaks than the one that arrives.</summary>
    private double? Gap(double slow)
    {
        if (SaddleAt(slow) is not Equilibrium saddle)
            return null;
        double? Peak(double eigenvalue)
        {
            Linearization here = field.At(saddle.State);
            int other = fast.Fast[1];
            double[] start = [.. saddle.State];
            start[0] += Nudge * size;
            start[other] += Nudge * size * (eigenvalue - here.Derivative(0, 0)) / here.Derivative(0, other);
            return NextTurningPoint(start, eigenvalue, pace: Math.Sign(eigenvalue))?.State[0];
        }

        return Peak(saddle.Eigenvalues[1].Real) - Peak(saddle.Eigenvalues[0].Real);
    }

    private FastCycle? Turn(double[] centre, double peak)
    {
        if (ontoNullcline.Solve([peak, .. centre[1..]]) is not double[] top)
            return null;
        if (NextTurningPoint(top, heading: -1, pace: 1) is not (double[] trough, double down))
            return null;
        if (NextTurningPoint(trough, heading: 1, pace: 1) is not (double[] crest, double up))
            return null;
        return new FastCycle(centre[fast.Slow], trough[0], crest[0], down + up, Stable: false);
    }

    /// <summary>Follows an orbit until the potential's slope loses its sign. Null if it settles or escapes.</summary>
    [MethodImpl(AggressiveOptimization)]
    private (double[] State, double Time)? NextTurningPoint(double[] start, double heading, double pace)
    {
        const int stepsToGetGoing = 100;
        double standstill = 3e-13 * size / dt;
        double[] here = [.. start];
        double[] next = new double[here.Length];
        double before = 0;
        Span<double> after = stackalloc double[1];
        int stride = Stride;
        int step = 0;
        while (step < LongestFlight && Math.Abs(here[0] - field.Box.Centres[0]) < Escape * size)
        {
            Advance(here, pace, stride, next);
            velocity.Evaluate(next, after);
            bool hasTurned = after[0] * heading < 0;
            if (hasTurned && stride > 1)
            {
                stride = 1;
                continue;
            }

            if (hasTurned)
            {
                double part = before / (before - after[0]);
                Advance(here, part * pace, 1, next);
                return (next, (step + part) * dt);
            }

            step += stride;
            if (step > stepsToGetGoing && Math.Abs(after[0]) < standstill)
                break;
            (here, next) = (next, here);
            before = after[0];
        }

        return null;
    }

    [MethodImpl(AggressiveInlining)]
    private void Advance(double[] from, double pace, int steps, double[] to)
    {
        for (int variable = 0; variable < from.Length; variable++)
            stepper.Variable(variable)[0] = from[variable];
        stepper.Variable(from.Length)[0] = pace;
        stepper.Advance(steps);
        for (int variable = 0; variable < to.Length; variable++)
            to[variable] = stepper.Variable(variable)[0];
    }
}
