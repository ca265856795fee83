using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Dynamics;

/// <summary>
/// Benettin's method. Each row holds the neuron, one tangent vector, and the integral of the Jacobian's trace. That is
/// the growth of volume, whose remainder is the last exponent, which so needs no vector of its own.
/// </summary>
internal sealed class TangentSpace
{
    public const int StepsBetweenScalings = 20;

    private readonly SingleNeuron neuron;
    private readonly double[] sizes;
    private readonly NeuronStepper stepper;
    private readonly double[][] vectors;
    private readonly int count;

    public TangentSpace(SingleNeuron neuron)
    {
        this.neuron = neuron;
        count = neuron.Count;
        sizes = [.. Enumerable.Range(0, count).Select(neuron.Scales.Size)];
        Expr[] slopes = neuron.Slopes("lyapunov", Obstacle.Outside | Obstacle.Jump);
        Expr trace = Expr.SumOf(slopes.Select((slope, variable) => Derivative.Of(slope, Expr.Variable(variable))));
        stepper = new NeuronStepper(neuron, [.. slopes, .. Linearized(slopes, count), trace], Math.Max(1, count - 1));
        vectors = [.. Enumerable.Range(0, count - 1).Select(row => Oblique(count, row))];
        Orthonormalize(new double[count]);
    }

    /// <summary>The Jacobian times a displacement, whose parts are the variables from the given one on.</summary>
    public static Expr[] Linearized(Expr[] slopes, int first)
    {
        Folder<Expr> along = Derivative.Along(leaf =>
            leaf.Op == Op.Variable ? Expr.Variable(first + leaf.Index) : null
        );
        return Array.ConvertAll(slopes, along.Of);
    }

    /// <summary>A direction that lies in no subspace that a model's structure could keep to itself.</summary>
    public static double[] Oblique(int count, int draw)
    {
        var random = new RandomStream(draw, "tangent");
        return [.. Enumerable.Range(0, count).Select(_ => random.Normal())];
    }

    /// <summary>Adds the logarithm of each direction's growth.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Advance(int steps, double[] growth)
    {
        Span<double> volume = stepper.Variable(2 * count);
        volume.Clear();
        stepper.Advance(steps);
        neuron.RequireBounded(stepper.Variable(0)[0]);
        growth[^1] += volume[0];
        for (int row = 0; row < vectors.Length; row++)
        {
            for (int part = 0; part < count; part++)
                vectors[row][part] = stepper.Variable(count + part)[row] / sizes[part];
        }

        Orthonormalize(growth);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Orthonormalize(double[] growth)
    {
        Span<double> stretches = stackalloc double[vectors.Length];
        Orthonormal.Make(vectors, stretches);
        for (int row = 0; row < vectors.Length; row++)
        {
            growth[row] += stretches[row];
            growth[^1] -= stretches[row];
            for (int part = 0; part < count; part++)
                stepper.Variable(count + part)[row] = vectors[row][part] * sizes[part];
        }
    }
}
