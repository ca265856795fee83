using System.Numerics;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Dynamics;

/// <summary>
/// The growth of a displacement from complete synchrony, for several couplings side by side. If an arc carries
/// f(source, target), the synchronous neuron gets the current K f, and a displacement v gets K (D_target f + m D_source
/// f) v, where m is an eigenvalue of the adjacency matrix over the in-degree.
/// </summary>
internal sealed class TransverseGrowth
{
    private const int StepsBetweenScalings = 50;

    private static readonly Expr Total = Expr.Named(Op.Parameter, "K");
    private static readonly Expr RealPart = Expr.Named(Op.Parameter, "real part of K m");
    private static readonly Expr ImaginaryPart = Expr.Named(Op.Parameter, "imaginary part of K m");

    private readonly MasterStability function;
    private readonly Stepper stepper;
    private readonly double[] sizes;
    private readonly int count;

    /// <summary>The displacement's parts: the real ones, and the imaginary ones if any mode has them.</summary>
    private readonly int parts;

    public TransverseGrowth(MasterStability function, Expr[] slopes, (double K, Complex Mode)[] cases)
    {
        this.function = function;
        sizes = [.. Enumerable.Range(0, slopes.Length).Select(function.Neuron.Scales.Size)];
        count = slopes.Length;
        parts = cases.Any(own => own.Mode.Imaginary != 0) ? 2 * count : count;
        stepper = new Stepper(Equations(slopes), [Total, RealPart, ImaginaryPart], function.Neuron.Dt, cases.Length);
        foreach ((int row, (double k, Complex mode)) in cases.Index())
        {
            // For differences the mode is one of the Laplacian.
            Complex ofAdjacency = function.Layer.Diffusive ? 1 - mode : mode;
            stepper.SetParameters(row, k, k * ofAdjacency.Real, k * ofAdjacency.Imaginary);
        }

        double[] start =
        [
            .. function.Neuron.Start,
            .. TangentSpace.Oblique(count, 0).Zip(sizes, (part, size) => part * size),
        ];
        foreach ((int variable, double value) in start.Index())
            stepper.Variable(variable).Fill(value);
    }

    /// <summary>The largest exponent of each case.</summary>
    public Exponent[] Exponents(RunOptions options)
    {
        var time = new TimeGrid(function.Duration) { Dt = function.Neuron.Dt, Transient = function.Transient };
        return Lyapunov.Measure(stepper.Rows, StepsBetweenScalings, time, Advance, options).Exponents;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Advance(int steps, double[] growth)
    {
        stepper.Advance(steps);
        for (int row = 0; row < growth.Length; row++)
        {
            function.Neuron.RequireBounded(stepper.Variable(0)[row]);
            double squares = 0;
            for (int part = 0; part < parts; part++)
            {
                double share = stepper.Variable(count + part)[row] / sizes[part % count];
                squares += share * share;
            }

            double length = Math.Sqrt(squares);
            growth[row] += Orthonormal.Logarithm(length);
            for (int part = 0; part < parts; part++)
                stepper.Variable(count + part)[row] /= length;
        }
    }

    private Expr[] Equations(Expr[] slopes)
    {
        (int into, Expr current) = function.Layer.Synapse(function.Neuron.Model)!.Value;
        bool isComplex = parts > count;

        // The source's variables are numbered apart while the derivatives are taken.
        int ofSource = 3 * count;
        Expr Renumbered(Expr value, Func<int, int> number) =>
            value.Replace(node => node.Op == Op.Variable ? Expr.Variable(number(node.Index)) : null);
        Expr apart = current.Replace(node =>
            node.Op == Op.Source ? Renumbered(node[0], index => ofSource + index) : null
        );
        Expr Change(int side, int displacement)
        {
            Expr? Direction(Expr leaf) =>
                leaf.Op == Op.Variable && leaf.Index - side is var own && own >= 0 && own < count
                    ? Expr.Variable(displacement + own)
                    : null;
            return displacement < count + parts
                ? Renumbered(Derivative.Along(Direction).Of(apart), index => index % ofSource)
                : 0;
        }

        Expr[] state = [.. slopes];
        Expr[] real = TangentSpace.Linearized(slopes, count);
        Expr[] imaginary = TangentSpace.Linearized(slopes, 2 * count);
        Expr sentReal = Change(ofSource, count);
        Expr sentImaginary = Change(ofSource, 2 * count);
        if (!function.Layer.Diffusive)
            state[into] += Total * LayerEquations.AsOwn(current);
        real[into] += Total * Change(0, count) + RealPart * sentReal - ImaginaryPart * sentImaginary;
        imaginary[into] += Total * Change(0, 2 * count) + RealPart * sentImaginary + ImaginaryPart * sentReal;
        return isComplex ? [.. state, .. real, .. imaginary] : [.. state, .. real];
    }
}
