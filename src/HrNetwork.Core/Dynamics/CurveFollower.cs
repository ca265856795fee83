using MathNet.Numerics.LinearAlgebra;

namespace HrNetwork.Core.Dynamics;

/// <summary>
/// Follows the curves on which all variables but one are at rest. Each step holds the variable that moves fastest
/// along the curve and solves for the others, and so passes round folds (Rheinboldt's local parametrization).
/// </summary>
internal sealed class CurveFollower
{
    /// <summary>Steps are shares of each variable's reach.</summary>
    private const double LongestStep = 0.006;
    private const double ShortestStep = 1e-8;
    private const int MostPoints = 20_000;
    private const int CorrectorRounds = 8;

    /// <summary>A curve ends so many sizes from the centre.</summary>
    private const double Farthest = 1e3;

    /// <summary>It also ends where rates are so many times the neuron's own that slow eigenvalues drown.</summary>
    private const double Stiffest = 1e6;

    /// <summary>The values of the free variable at which curves are sought, in its sizes from its centre.</summary>
    private static readonly double[] Soundings = [0, 0.5, -0.5, 2, -2, 10, -10];

    private readonly VectorField field;
    private readonly int free;
    private readonly int[] resting;

    /// <summary>For each variable, the solver that holds it.</summary>
    private readonly Newton[] holding;

    /// <param name="field">The equations.</param>
    /// <param name="free">The variable whose own equation is left out.</param>
    public CurveFollower(VectorField field, int free)
    {
        this.field = field;
        this.free = free;
        resting = field.AllBut(free);
        holding = [.. field.All.Select(held => new Newton(field, resting, field.AllBut(held)))];
    }

    /// <summary>Each as its states in order.</summary>
    public List<double[][]> Curves()
    {
        var search = new RootSearch(field, resting);
        List<double[][]> curves = [];
        foreach (double sounding in Soundings)
        {
            double[] centre = [.. field.Box.Centres];
            centre[free] += sounding * field.Box.Sizes[free];
            foreach (double[] seed in search.Around(centre).Where(IsInRange))
            {
                bool IsNear(double[] point) => field.Box.Distance(point, seed) < LongestStep;
                if (!curves.Exists(curve => curve.Any(IsNear)))
                    curves.Add(Through(seed));
            }
        }

        return curves;
    }

    /// <summary>The point of a curve at a share of the way between two neighbours.</summary>
    public double[] Between(double[] from, double[] to, double share)
    {
        double[] chord = [.. to.Zip(from, (end, start) => end - start)];
        double[] guess = Moved(from, chord, share);
        return holding[Fastest(from, chord)].Solve(guess) ?? guess;
    }

    /// <summary>The point between two neighbours at which the free variable has a value.</summary>
    public double[]? Crossing(double[] from, double[] to, double value)
    {
        double[] chord = [.. to.Zip(from, (end, start) => end - start)];
        double[] guess = Moved(from, chord, (value - from[free]) / chord[free]);
        guess[free] = value;
        return holding[free].Solve(guess);
    }

    /// <summary>Whether the free variable turns back between two neighbours.</summary>
    public bool TurnsBack(double[] from, double[] to)
    {
        int held = Fastest(from, [.. to.Zip(from, (end, start) => end - start)]);
        return Tangent(from, held, 1)[free] * Tangent(to, held, 1)[free] <= 0;
    }

    private static double[] Moved(double[] state, double[] direction, double by) =>
        [.. state.Zip(direction, (value, rate) => value + by * rate)];

    private double[][] Through(double[] seed)
    {
        List<double[]> ahead = Follow(seed, 1);
        bool isClosed = ahead.Count > 0 && ahead[^1] == seed;
        List<double[]> behind = isClosed ? [] : Follow(seed, -1);
        behind.Reverse();
        return [.. behind, seed, .. ahead];
    }

    private List<double[]> Follow(double[] seed, int sign)
    {
        List<double[]> points = [];
        double[] here = seed;
        double[] tangent = Tangent(seed, free, sign);
        double step = LongestStep;
        bool hasLeft = false;
        while (points.Count < MostPoints && step > ShortestStep)
        {
            int held = Fastest(here, tangent);
            double[] guess = Moved(here, tangent, step * field.Box.Reach(here, held) / Math.Abs(tangent[held]));
            double[]? next = holding[held].Solve(guess, CorrectorRounds);

            // A large correction means a sharp bend, or a jump to another curve.
            if (next is null || field.Box.Distance(next, guess) > step / 10)
            {
                step /= 2;
                continue;
            }

            if (!IsInRange(next))
                break;
            points.Add(next);
            double fromSeed = field.Box.Distance(seed, next);
            if (hasLeft && fromSeed < step)
                return [.. points, seed];
            hasLeft |= fromSeed > 2 * LongestStep;
            here = next;
            tangent = Tangent(next, held, Math.Sign(tangent[held]));
            step = Math.Min(LongestStep, 1.5 * step);
        }

        return points;
    }

    private bool IsInRange(double[] state)
    {
        SearchBox box = field.Box;
        Linearization here = field.At(state);
        double fastestAllowed = Stiffest / box.Step;
        bool IsNear(int variable) => box.Reach(state, variable) < Farthest * box.Doubt * box.Sizes[variable];
        bool IsMild(int variable) => Math.Abs(here.Derivative(variable, variable)) < fastestAllowed;
        return here.IsFinite && field.All.All(IsNear) && resting.All(IsMild);
    }

    private int Fastest(double[] state, double[] direction) =>
        field.All.MaxBy(variable => Math.Abs(direction[variable]) / field.Box.Reach(state, variable));

    /// <summary>The direction of the curve in which one variable moves at the given rate.</summary>
    private double[] Tangent(double[] state, int held, double rate)
    {
        Linearization here = field.At(state);
        Vector<double> push = here.Jacobian(resting, [held]).Column(0) * -rate;
        double[] others = here.Jacobian(resting, field.AllBut(held)).LU().Solve(push).ToArray();
        return [.. others[..held], rate, .. others[held..]];
    }
}
