using HrNetwork.Core.Simulations;

namespace HrNetwork.Formats.Tests;

/// <summary>What became of a config, with a number for each neuron.</summary>
internal static class ExperimentValues
{
    public static double[] Values(this Experiment run, string parameter) =>
        [.. Enumerable.Range(0, run.Network.Neurons).Select(run.ParameterValues(parameter))];

    public static double[] FinalPotentials(this Experiment run) =>
        [.. Simulation.Run(run, cancellation: TestContext.Current.CancellationToken).FinalState[run.Model.Potential]];
}
