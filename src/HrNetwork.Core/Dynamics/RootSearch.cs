using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Dynamics;

/// <summary>
/// Finds the states at which some variables are at rest, with the others frozen. Newton's method starts from a scan of
/// the first variable, which finds all of a neuron's whose other variables follow its potential; from random states
/// at several box, for other models; and from beside and between the roots, for those that lie close together.
/// </summary>
internal sealed class RootSearch
{
    private const int MostRoots = 100;
    private const int ScanPoints = 400;

    /// <summary>The scan's points are spaced like sinh, out to 1,500 sizes on either side.</summary>
    private const double ScanEnd = 8;
    private const int RandomStartsForEachVariable = 80;
    private const double SameRoot = 1e-6;
    private static readonly double[] Spreads = [0.5, 1.5, 5, 20, 100];
    private static readonly double[] Offsets = [1e-4, -1e-4, 3e-3, -3e-3, 0.1, -0.1, 0.7, -0.7];

    private readonly VectorField field;
    private readonly int[] moving;
    private readonly Action<double>? progress;
    private readonly Newton whole;
    private readonly Newton clamped;

    public RootSearch(VectorField field, int[] moving, Action<double>? progress = null)
    {
        this.field = field;
        this.progress = progress;
        this.moving = moving;
        whole = new Newton(field, moving, moving);
        clamped = new Newton(field, moving[1..], moving[1..]);
    }

    /// <summary>In ascending order.</summary>
    /// <param name="centre">The middle of the search, with the values of the frozen variables.</param>
    public double[][] Around(double[] centre)
    {
        List<double[]> roots = [];
        foreach (double[] start in Scanned(centre, 1).Concat(Scanned(centre, -1)).Concat(Scattered(centre)))
            Try(start, roots);
        for (int known = 0; known < roots.Count; known++)
        {
            foreach (double[] start in Beside(roots[known]).Concat(Midpoints(roots[known], roots[..known])))
                Try(start, roots);
        }

        return [.. roots.Select(field.Box.Tidied).OrderBy(root => root[moving[0]]).ThenBy(root => root[moving[^1]])];
    }

    /// <summary>From midway between two roots of a cubic, one round of Newton's method lands on the third.</summary>
    private static IEnumerable<double[]> Midpoints(double[] root, List<double[]> others) =>
        others.Select(other => root.Zip(other, (one, two) => (one + two) / 2).ToArray());

    private void Try(double[] start, List<double[]> roots)
    {
        field.Cancellation.ThrowIfCancellationRequested();
        if (whole.Solve(start) is not double[] root)
            return;
        if (roots.Exists(known => field.Box.Distance(known, root) < SameRoot))
            return;
        roots.Add(root);
        Require.That(
            roots.Count <= MostRoots,
            $"The equilibria cannot be listed: there are more than {MostRoots}. They may form a line, or repeat."
        );
    }

    /// <summary>The points of a scan to one side at which the first slope changes sign or comes closest to 0.</summary>
    private IEnumerable<double[]> Scanned(double[] centre, int side)
    {
        int first = moving[0];
        List<(double[] State, double Slope)> scan = [];
        double[] state = centre;
        for (int point = -1; point <= ScanPoints * (1 + Math.Log(field.Box.Doubt) / ScanEnd); point++)
        {
            double[] guess = [.. state];
            guess[first] = centre[first] + side * field.Box.Sizes[first] * Math.Sinh(ScanEnd * point / ScanPoints);
            if (clamped.Solve(guess, rounds: 20) is not double[] solved)
                continue;
            state = solved;
            scan.Add((state, field.At(state).Slope(first)));
        }

        for (int point = 1; point + 1 < scan.Count; point++)
        {
            double before = scan[point - 1].Slope;
            double here = scan[point].Slope;
            double after = scan[point + 1].Slope;
            bool dips = Math.Abs(here) < Math.Abs(before) && Math.Abs(here) <= Math.Abs(after);
            if (dips || here * before < 0 || here * after < 0)
                yield return scan[point].State;
        }
    }

    private IEnumerable<double[]> Scattered(double[] centre)
    {
        var random = new RandomStream(seed: 1, "equilibria");
        for (int draw = 0; draw < RandomStartsForEachVariable * moving.Length; draw++)
        {
            progress?.Invoke((double)draw / (RandomStartsForEachVariable * moving.Length));
            double spread = Spreads[draw % Spreads.Length];
            double[] start = [.. centre];
            foreach (int variable in moving)
                start[variable] += spread * field.Box.Sizes[variable] * (2 * random.Unit() - 1);
            yield return start;
        }
    }

    private IEnumerable<double[]> Beside(double[] root)
    {
        foreach (int variable in moving)
        {
            int[] others = [.. moving.Where(other => other != variable)];
            var follow = new Newton(field, others, others);
            foreach (double offset in Offsets)
            {
                double[] start = [.. root];
                start[variable] += offset * field.Box.Reach(root, variable);
                yield return follow.Solve(start, rounds: 20) ?? start;
            }
        }
    }
}
