using System.Numerics;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using MathNet.Numerics.LinearAlgebra;

namespace HrNetwork.Core.Dynamics;

/// <summary>A smooth, autonomous neuron's slopes and their exact Jacobian, at any state.</summary>
internal sealed class VectorField
{
    /// <summary>Beyond this, products overflow, and roots lie closer together than they are solved for.</summary>
    private const double LargestNumber = 1e100;

    private readonly Tape tape;

    public VectorField(SingleNeuron neuron, string analysis)
    {
        Neuron = neuron.Held();
        Slopes = Neuron.Slopes(analysis, Obstacle.Any);
        Require.That(
            Expr.All(Op.Constant, Slopes).All(number => Math.Abs(number.Value ?? 0) < LargestNumber),
            "The neuron's parameters are too large to solve for its equilibria."
        );
        Box = Neuron.Box;
        All = [.. Enumerable.Range(0, Count)];
        Expr[] state = Array.ConvertAll(All, Expr.Variable);
        IEnumerable<Expr> jacobian = Slopes.SelectMany(slope => state.Select(by => Derivative.Of(slope, by)));
        tape = new Tape(Slopes.Concat(jacobian).Select(Fusion.Of), state);
    }

    public SingleNeuron Neuron { get; }

    public Expr[] Slopes { get; }

    public SearchBox Box { get; }

    public int Count => Slopes.Length;

    /// <summary>Stops a search in it.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The index of each variable.</summary>
    public int[] All { get; }

    public IReadOnlyList<string> Names => Neuron.Model.Variables;

    public int[] AllBut(int variable) => [.. All.Where(other => other != variable)];

    public Linearization At(double[] state) => new(tape.Evaluate(state), Count);

    /// <summary>Of the Jacobian of some variables, with the others frozen, by real and then imaginary part.</summary>
    public Complex[] Eigenvalues(double[] state, int[] variables)
    {
        // In the variables' own sizes, no entry drowns the others.
        Matrix<double> jacobian = At(state)
            .Jacobian(variables, variables)
            .MapIndexed((row, column, entry) => entry * Box.Sizes[variables[column]] / Box.Sizes[variables[row]]);
        IEnumerable<Complex> values = jacobian.Evd(Symmetricity.Asymmetric).EigenValues;
        return [.. values.OrderBy(value => value.Real).ThenBy(value => value.Imaginary)];
    }
}

/// <summary>The slopes at one state, and then the Jacobian row by row.</summary>
internal readonly struct Linearization(double[] values, int count)
{
    public bool IsFinite => Array.TrueForAll(values, double.IsFinite);

    public double Slope(int equation) => values[equation];

    public double Derivative(int equation, int variable) => values[count * (1 + equation) + variable];

    public Matrix<double> Jacobian(int[] equations, int[] variables)
    {
        Matrix<double> jacobian = Matrix<double>.Build.Dense(equations.Length, variables.Length);
        for (int row = 0; row < equations.Length; row++)
        {
            for (int column = 0; column < variables.Length; column++)
                jacobian.At(row, column, Derivative(equations[row], variables[column]));
        }

        return jacobian;
    }
}
