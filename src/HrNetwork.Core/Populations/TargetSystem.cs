using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Populations;

/// <summary>The dynamical system that a population is to follow, v' = f(v) + input(t), in seconds.</summary>
internal sealed record TargetSystem(Expr[] Slopes, double[] Initial, TargetInput[] Inputs)
{
    private readonly Tape tape = new(Slopes.Select(Fusion.Of), [.. Slopes.Select((_, axis) => Expr.Variable(axis))]);

    public int Dimensions => Slopes.Length;

    /// <summary>The share of its input that a low-pass filter takes on in a step, 1 - exp(-dt / tau).</summary>
    public static double Uptake(double dt, double tau) => tau == 0 ? 1 : 1 - LaneMath<OneLane>.Decay(dt / tau).Value;

    /// <summary>f at a point.</summary>
    public double[] At(double[] v) => tape.Evaluate(v);

    public double Input(int dimension, double time) => Inputs.Sum(input => input.At(dimension, time));

    /// <summary>
    /// The system itself by RK4, at each step from 0, seen through a low-pass filter. It ends early if it leaves all
    /// bounds.
    /// </summary>
    public IEnumerable<double[]> Exact(TimeGrid time, double filter)
    {
        // Each input is one more variable, which holds its value at the middle of the step, as in the population.
        IEnumerable<Expr> driven = Slopes.Select((slope, axis) => slope + Expr.Variable(Dimensions + axis));
        var stepper = new Stepper([.. driven, .. Slopes.Select(_ => Expr.Zero)], [], time.Dt, rows: 1);
        stepper.SetParameters(0);
        double uptake = Uptake(time.Dt, filter);
        double[] v = Initial;
        double[] filtered = Initial;
        for (long step = 0; step <= time.Steps && v.All(value => Math.Abs(value) < 1e12); step++)
        {
            yield return filtered;
            for (int axis = 0; axis < Dimensions; axis++)
            {
                stepper.Variable(axis)[0] = v[axis];
                stepper.Variable(Dimensions + axis)[0] = Input(axis, (step + 0.5) * time.Dt);
            }

            stepper.Advance(1);
            v = [.. v.Select((_, axis) => stepper.Variable(axis)[0])];
            filtered = [.. filtered.Zip(v, (old, now) => old + uptake * (now - old))];
        }
    }
}
