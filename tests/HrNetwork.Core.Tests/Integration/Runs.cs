using CsCheck;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Tests.Integration;

/// <summary>All that a run produced. Two are equal if they have the same bits.</summary>
internal sealed record Outcome(double[] State, Spike[] Spikes, Sample[] Samples, double? MeanVariance)
{
    public void ShouldEqual(Outcome expected)
    {
        Assert.Equal(expected.State, State);
        Assert.Equal(expected.Spikes, Spikes);
        Assert.Equal(expected.Samples.Select(Numbers), Samples.Select(Numbers));
        Assert.Equal(expected.MeanVariance, MeanVariance);
    }

    private static double[] Numbers(Sample sample) => [sample.Step, sample.Mean, sample.Spread, .. sample.Extras];
}

internal static class Runs
{
    /// <summary>In bits. A width that the processor lacks is emulated by the runtime.</summary>
    public static int[] Widths { get; } = [128, 256, 512];

    public static Outcome Of(Experiment run, Hardware? hardware = null) =>
        Together([run], hardware ?? new Hardware(1))[0];

    public static Outcome[] Together(Experiment[] runs, Hardware hardware)
    {
        RunInMemory[] data = [.. runs.Select(_ => new RunInMemory())];
        using var simulator = Simulator(runs, data, hardware);
        return Finish(simulator, runs[0].Model, data);
    }

    public static Simulator Simulator(Experiment[] runs, RunInMemory[] data, Hardware hardware) =>
        new([.. runs.Zip(data, (run, own) => new Watch(PreparedRun.Of(run), own))], hardware, CancellationToken.None);

    public static Outcome[] Finish(Simulator simulator, Model model, RunInMemory[] data)
    {
        simulator.RunTo(long.MaxValue, progress: null, CancellationToken.None);
        Assert.All(simulator.Runs, run => Assert.Null(run.Divergence));

        Outcome OutcomeOf(RunInMemory own, int run)
        {
            double[] state = [.. model.Variables.SelectMany(name => simulator.Runs[run].Values(name).ToArray())];
            Spike[] spikes = [.. own.Spikes().SelectMany(batch => batch)];
            return new Outcome(state, spikes, [.. own.Samples()], simulator.Runs[run].MeanVariance);
        }

        return [.. data.Select(OutcomeOf)];
    }

    public static SimulationResult Simulate(Experiment run) =>
        Simulation.Run(run, threads: 1, TestContext.Current.CancellationToken);

    public static double Distance(double[] one, double[] other) => one.Zip(other, (a, b) => Math.Abs(a - b)).Max();
}
