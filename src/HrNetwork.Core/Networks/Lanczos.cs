using System.Numerics.Tensors;
using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Networks;

/// <summary>
/// Lanczos's iteration on diag(roots) L diag(roots) of an undirected network, at right angles to the synchronous state.
/// Each step adds a row to a tridiagonal matrix, whose least and greatest eigenvalues approach those of the network.
/// </summary>
internal sealed class Lanczos
{
    /// <summary>The arcs that all steps together may visit.</summary>
    private const double Budget = 2e9;

    /// <summary>The relative change from one look to the next below which an eigenvalue has converged.</summary>
    private const double Tolerance = 1e3 * 1e-9;

    private readonly Adjacency edges;
    private readonly double[] roots;
    private readonly double[] synchronous;
    private readonly double[] scaled;
    private readonly List<Row> rows = [];

    // Three successive vectors of the basis.
    private double[] before;
    private double[] now;
    private double[] next;

    public Lanczos(Adjacency edges, double[] roots)
    {
        this.edges = edges;
        this.roots = roots;
        scaled = new double[roots.Length];
        before = new double[roots.Length];
        next = new double[roots.Length];

        synchronous = [.. roots.Select(root => 1 / root)];
        Normalize(synchronous);

        var random = new RandomStream(1, "lanczos");
        now = [.. roots.Select(_ => random.Normal())];
        RemoveSynchronous(now);
        Normalize(now);
    }

    /// <summary>Steps until the least and the greatest eigenvalue stand still, or the budget is spent.</summary>
    public LaplacianSpectrum Extremes()
    {
        double mostSteps = Math.Clamp(Budget / (edges.Arcs + 8.0 * edges.Neurons), 50, 50_000);
        double nextLook = 20;
        double leastBefore = double.NaN;
        double greatestBefore = double.NaN;
        double beside = 0;
        while (true)
        {
            beside = AddRow(beside);
            bool exhausted = !(beside > 1e-10 * (Math.Abs(rows[^1].Diagonal) + rows[^1].Beside));

            // Finding the eigenvalues costs more as the matrix grows, so the looks at them get rarer.
            if (exhausted || rows.Count >= Math.Min(nextLook, mostSteps))
            {
                double least = Eigenvalue(rank: 0);
                double greatest = Eigenvalue(rank: rows.Count - 1);
                if (Math.Abs(least) < 1e-13 * Math.Abs(greatest))
                    least = 0;

                bool converged = exhausted || (IsSteady(least, leastBefore) && IsSteady(greatest, greatestBefore));
                if (converged || rows.Count >= mostSteps)
                    return new([least, greatest], converged);

                leastBefore = least;
                greatestBefore = greatest;
                nextLook = 1.3 * nextLook + 20;
            }

            (before, now, next) = (now, next, before);
            TensorPrimitives.Divide(now, beside, now);
        }
    }

    private static bool IsSteady(double value, double earlier) =>
        Math.Abs(value - earlier) <= Tolerance * Math.Abs(value);

    private static void Normalize(double[] vector) =>
        TensorPrimitives.Divide(vector, TensorPrimitives.Norm(vector), vector);

    private static void Remove(double[] vector, double[] direction, double amount) =>
        TensorPrimitives.MultiplyAdd(direction, -amount, vector, vector);

    private void RemoveSynchronous(double[] vector) =>
        Remove(vector, synchronous, TensorPrimitives.Dot(vector, synchronous));

    /// <summary>Makes the next vector. Returns its length, which stands beside the diagonal in the next row.</summary>
    private double AddRow(double beside)
    {
        TensorPrimitives.Multiply(now, roots, scaled);
        Laplacian.Apply(edges, scaled, next);
        TensorPrimitives.Multiply(next, roots, next);

        Remove(next, before, beside);
        double diagonal = TensorPrimitives.Dot(next, now);
        Remove(next, now, diagonal);
        RemoveSynchronous(next);

        rows.Add(new Row(diagonal, beside));
        return TensorPrimitives.Norm(next);
    }

    /// <summary>By bisection, since the matrix can have thousands of rows, too many for a dense solver.</summary>
    private double Eigenvalue(int rank)
    {
        double bound = rows.Max(row => Math.Abs(row.Diagonal)) + 2 * rows.Max(row => row.Beside);
        return Bisection.Edge(shift => EigenvaluesBelow(shift) <= rank, -bound, bound, halvings: 64);
    }

    /// <summary>There are as many as the shifted matrix has negative pivots.</summary>
    private int EigenvaluesBelow(double shift)
    {
        int count = 0;
        double pivot = 1;
        foreach ((double diagonal, double beside) in rows)
        {
            pivot = diagonal - shift - beside * beside / pivot;
            if (pivot < 0)
                count++;
        }

        return count;
    }

    /// <summary>A row of the tridiagonal matrix: its entry on the diagonal, and the one to the left of that.</summary>
    private readonly record struct Row(double Diagonal, double Beside);
}
