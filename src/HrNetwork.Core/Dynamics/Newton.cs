using MathNet.Numerics.LinearAlgebra;

namespace HrNetwork.Core.Dynamics;

/// <summary>Newton's method for some of a field's equations, in as many of its variables.</summary>
internal sealed class Newton(VectorField field, int[] equations, int[] unknowns)
{
    /// <summary>Enough for a triple root, where each round gains only a third.</summary>
    private const int UsualRounds = 80;

    /// <summary>Steps and residuals are shares of each variable's reach.</summary>
    private const double Tolerance = 1e-11;
    private const double LongestStep = 2;
    private const double Regularization = 1e-10;

    /// <summary>Null if it does not converge.</summary>
    public double[]? Solve(double[] start, int rounds = UsualRounds)
    {
        double[] state = [.. start];
        if (unknowns.Length == 0)
            return state;
        for (int round = 0; round < rounds; round++)
        {
            double[] reach = Array.ConvertAll(unknowns, variable => field.Box.Reach(state, variable));
            if (Scaled(field.At(state), reach) is not var (jacobian, residual))
                return null;
            Vector<double> step = Step(jacobian, residual);
            double length = step.InfinityNorm();
            double share = Math.Min(1, LongestStep / length);
            for (int index = 0; index < unknowns.Length; index++)
                state[unknowns[index]] -= share * step[index] * reach[index];
            if (!(length > Tolerance))
                return length <= Tolerance && residual.InfinityNorm() < 10 * Tolerance ? state : null;
        }

        return null;
    }

    /// <summary>Where the Jacobian is singular, the least-squares step still leads to a line of roots.</summary>
    private static Vector<double> Step(Matrix<double> jacobian, Vector<double> residual)
    {
        Vector<double> step = jacobian.LU().Solve(residual);
        if (step.ForAll(part => Math.Abs(part) < 1 / Tolerance))
            return step;
        Matrix<double> normal = jacobian.TransposeThisAndMultiply(jacobian);
        normal += Matrix<double>.Build.DenseDiagonal(normal.RowCount, Regularization);
        return normal.LU().Solve(jacobian.TransposeThisAndMultiply(residual));
    }

    /// <summary>Without units: each row of the Jacobian sums to 1 in size. Null where a row vanishes.</summary>
    private (Matrix<double> Jacobian, Vector<double> Residual)? Scaled(Linearization here, double[] reach)
    {
        Matrix<double> jacobian = here.Jacobian(equations, unknowns);
        Vector<double> residual = Vector<double>.Build.Dense(equations.Length);
        for (int row = 0; row < equations.Length; row++)
        {
            double size = 0;
            for (int column = 0; column < reach.Length; column++)
                size += Math.Abs(jacobian.At(row, column)) * reach[column];
            residual[row] = here.Slope(equations[row]) / size;
            if (!double.IsNormal(size) || !double.IsFinite(residual[row]))
                return null;
            for (int column = 0; column < reach.Length; column++)
                jacobian.At(row, column, jacobian.At(row, column) * reach[column] / size);
        }

        return (jacobian, residual);
    }
}
