using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Preparation;

/// <summary>
/// A start where another run ended. The equations' clock goes on, so that a forcing keeps its phase, noise is new, and
/// delayed signals arrive on time. What the run reports is timed from its own start.
/// </summary>
/// <param name="From">The end of the run before.</param>
/// <param name="Kick">
/// The standard deviation of what is added to each variable of each neuron. Without it, neurons that have become equal
/// to the last bit would stay so where that is no longer stable. Null stands for a millionth of each variable's unit.
/// </param>
internal sealed record Continuation(FinalState From, double? Kick)
{
    public const double UsualKick = 1e-6;

    /// <summary>For each variable of the model, its value in each neuron.</summary>
    public double[][] Variables(PreparedRun run)
    {
        var kicks = new RandomStream(run.Seed, $"kick/{From.Step}");
        double[][] variables = [.. run.Model.Variables.Select(From.Values)];
        foreach ((int variable, double[] values) in variables.Index())
        {
            Require.That(
                values.Length == run.Network.Neurons,
                "A run cannot continue the one before, which has other neurons or variables."
            );
            double kick = Kick ?? UsualKick * run.Scales.Unit(variable);
            for (int neuron = 0; neuron < values.Length; neuron++)
                values[neuron] += kick * kicks.Normal();
        }

        return variables;
    }
}
