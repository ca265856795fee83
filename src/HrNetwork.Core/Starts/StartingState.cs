using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Starts;

/// <summary>
/// Every neuron's state at t = 0. Unless the user chose it, each neuron is put at a random time of the attractor that
/// it has when alone. A box of initial values would put them all at nearly one phase of the slow cycle, which periodic
/// neurons never forget.
/// </summary>
internal static class StartingState
{
    private const int MostProbes = 512;
    private const int FewestProbes = 16;

    /// <summary>As a share of the value. Single precision still shows it.</summary>
    private const double Nudge = 1e-6;
    private const double NudgeOfZero = 1e-9;

    /// <summary>
    /// A value that is farther from 0 than so many of its variable's units is moved no more for that.
    /// </summary>
    private const double FarthestUnits = 1000;

    /// <summary>For each variable, its value in each neuron. It depends on the experiment alone.</summary>
    /// <param name="run">The experiment.</param>
    /// <param name="scales">Are asked for only if they are needed.</param>
    /// <param name="options">The most threads to use, and what stops the search.</param>
    public static double[][] Of(Experiment run, Lazy<Scales> scales, ParallelOptions options)
    {
        int neurons = run.Network.Neurons;
        double[][] state =
        [
            .. run.Model.Variables.Select((_, variable) => Drawn(run.InitialValues(variable), neurons)),
        ];
        int[] spread = run.Initial.NeuronsOnAttractor(neurons);
        if (spread.Length > 0 && !(IsAsWritten(run.Model, neurons) && scales.Value.Release2 is null))
            PlaceOnAttractor(run, scales.Value, spread, state, options);
        if (run.Initial.IsNudged)
            Disturb(state, run.Seed, scales.Value);
        return state;
    }

    /// <summary>
    /// Whether a run without a start of its own begins where its equations say. Several neurons would be equal.
    /// </summary>
    public static bool IsAsWritten(Model model, int neurons) => neurons == 1 && model.GivesStart;

    private static void PlaceOnAttractor(
        Experiment run,
        Scales scales,
        int[] neurons,
        double[][] state,
        ParallelOptions options
    )
    {
        // Slow neurons take long to follow, so fewer of them are followed.
        var search = new AttractorSearch(run, scales.Release2?.Step ?? scales.Step, state, options);
        int probes = MostProbes;
        while (!search.TryPlace(Probe.For(run, scales, neurons, probes), mayGiveUp: probes > FewestProbes))
            probes /= 4;
    }

    private static void Disturb(double[][] state, long seed, Scales scales)
    {
        var random = new RandomStream(seed, "nudge");
        foreach ((int variable, double[] values) in state.Index())
        {
            // Zero only moves up, since a concentration may have no meaning below it.
            double unit = scales.Unit(variable);
            foreach (ref double value in values.AsSpan())
            {
                double size = Math.Clamp(value, -FarthestUnits * unit, FarthestUnits * unit);
                value += value == 0 ? NudgeOfZero * unit * random.Unit() : Nudge * size * (2 * random.Unit() - 1);
            }
        }
    }

    private static double[] Drawn(Func<int, double> value, int neurons)
    {
        double[] values = new double[neurons];
        for (int neuron = 0; neuron < neurons; neuron++)
            values[neuron] = value(neuron);
        return values;
    }
}
