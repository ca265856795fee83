using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Starts;

/// <summary>
/// A model's neuron by itself: without noise, with itself for the mean, and the present for the past.
/// </summary>
internal static class LoneNeuron
{
    /// <summary>The share of its unit by which a variable without a box is moved from 0.</summary>
    private const double ShareOfNudge = 1e-3;

    public static Expr[] Slopes(Model model) => [.. model.Slopes.Select(slope => slope.Transform(Alone))];

    /// <summary>The leaves of the model's parameters, in their order.</summary>
    public static Expr[] Parameters(Model model) =>
        [.. model.Parameters.Select(name => Expr.Named(Op.Parameter, name))];

    public static Stepper Stepper(Model model, double dt, int rows) => new(Slopes(model), Parameters(model), dt, rows);

    /// <summary>The experiment with a switched parameter at its mean, as which it acts.</summary>
    public static Experiment Held(Experiment run) =>
        run.Switching is Switching switching
            ? run with
            {
                Neuron = run.Neuron.With(switching.Parameter, switching.Mean),
                Switching = null,
            }
            : run;

    /// <summary>Each neuron's parameters in the model's order, with a switched one at its mean.</summary>
    public static Func<int, double[]> ParametersIn(Experiment run)
    {
        Func<int, double>[] values = [.. run.Model.Parameters.Select(Held(run).ParameterValues)];
        return neuron => Array.ConvertAll(values, value => value(neuron));
    }

    /// <summary>
    /// Where a neuron's path to its attractor begins: in the box. A variable without one is moved a little, since 0
    /// is often an equilibrium that nothing else would leave.
    /// </summary>
    public static Func<int, double[]> Starts(Experiment run, Scales scales) =>
        scales is { AreClassic: false, Release2: null }
            ? Starts(run, run.Seed, nudge: variable => ShareOfNudge * scales.Size(variable))
            : StartsByName(run);

    /// <summary>The draws go by the variables' places, so that a model gives the same under other names.</summary>
    public static Func<int, double[]> Starts(Experiment run, long seed, Func<int, double> nudge) =>
        Starts(run, variable => run.InitialValues(variable, seed, $"{variable}"), nudge);

    /// <summary>With the run's own draws, as the classic neuron has always had them.</summary>
    public static Func<int, double[]> StartsByName(Experiment run) =>
        Starts(run, run.InitialValues, nudge: _ => ShareOfNudge);

    private static Func<int, double[]> Starts(
        Experiment run,
        Func<int, Func<int, double>> valuesOf,
        Func<int, double> nudge
    )
    {
        Func<int, double>[] box = [.. run.Model.Variables.Select((_, variable) => valuesOf(variable))];
        double[] nudges =
        [
            .. box.Select((_, variable) => run.Initial.IsOpen(variable, run.Model) ? nudge(variable) : 0),
        ];
        return neuron => [.. box.Select((value, variable) => value(neuron) + nudges[variable] / (variable + 1))];
    }

    private static Expr Alone(Expr node) =>
        node.Op switch
        {
            Op.Noise => Expr.Zero,
            Op.Mean or Op.Delay => node[0],
            _ => node,
        };
}
