using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Tests.Integration;

/// <summary>Single precision, against double and against closed forms.</summary>
public sealed class PrecisionTests
{
    private const int Seeds = 32;

    [Fact]
    public void A_variable_that_moves_by_less_than_its_last_bit_in_a_step_still_moves()
    {
        // A step adds 1e-8, and neighbouring floats near 3 are 2.4e-7 apart.
        var run = new Experiment(Network.AllToAll(20), new TimeGrid(1000) { Precision = Precision.Single })
        {
            Model = Model.Parse("x' = -x\ncheap' = 1e-6\ncostly' = 1e-6*exp(x)"),
            Initial = new InitialState().With("x", 0).With("cheap", 3).With("costly", 3),
        };
        SimulationResult result = Runs.Simulate(run);
        Assert.Equal(3.001, result.FinalState["cheap"][0], tolerance: 3e-7);
        Assert.Equal(3.001, result.FinalState["costly"][0], tolerance: 3e-7);
    }

    [Theory]
    [InlineData(1.4, 0.006)]
    [InlineData(2.0, 0.006)]
    [InlineData(2.8, 0.006)]
    [InlineData(2.5, 0.001)]
    [InlineData(3.6, 0.006)]
    public void A_periodic_neuron_fires_with_the_intervals_of_double_precision(double current, double rate)
    {
        double[] Intervals(Precision precision)
        {
            var run = new Experiment(Network.AllToAll(1), new TimeGrid(6000) { Precision = precision })
            {
                Neuron = new() { I = current, R = rate },
                Initial = new(),
            };
            double[] times = [.. Runs.Simulate(run).Spikes.Select(spike => spike.Time)];
            return [.. times.Zip(times[1..], (earlier, later) => later - earlier).Skip(times.Length / 2).Take(12)];
        }

        double[] expected = Intervals(Precision.Double);
        Assert.Equal(12, expected.Length);
        Assert.All(Intervals(Precision.Single).Zip(expected), pair => Assert.Equal(1, pair.First / pair.Second, 1e-3));
    }

    [Theory, Slow]
    [InlineData(0.02)]
    [InlineData(0.05)]
    [InlineData(0.2)]
    public void A_chaotic_network_agrees_with_double_within_the_scatter_between_seeds(double strength)
    {
        var run = new Experiment(Network.SmallWorld(48, 6, 0.1), new TimeGrid(2500) { Dt = 0.025, Transient = 500 })
        {
            Couplings = [new ElectricalCoupling(strength)],
        };
        RunSummary[] doubles = OverSeeds(run);
        RunSummary[] singles = OverSeeds(run with { Time = run.Time with { Precision = Precision.Single } });
        foreach (string metric in (string[])["spikeOrder", "chi", "syncError", "firingRate"])
        {
            Moments Over(RunSummary[] runs) => Moments.Of(runs.Select(own => own[metric] ?? double.NaN));
            Assert.Equal(Over(doubles).Mean, Over(singles).Mean, tolerance: Math.Sqrt(Over(doubles).SampleVariance));
        }
    }

    /// <summary>In lanes, as a sweep runs them.</summary>
    private static RunSummary[] OverSeeds(Experiment run)
    {
        var hardware = new Hardware(1);
        int lanes = hardware.FormatFor(run.Time.Precision).Lanes;
        List<RunSummary> summaries = [];
        foreach (Experiment[] runs in Enumerable.Range(1, Seeds).Select(seed => run with { Seed = seed }).Chunk(lanes))
        {
            RunInMemory[] data = [.. runs.Select(_ => new RunInMemory())];
            using var simulator = Runs.Simulator(runs, data, hardware);
            simulator.RunTo(long.MaxValue, progress: null, TestContext.Current.CancellationToken);
            summaries.AddRange(
                runs.Select(
                    (own, lane) =>
                        RunAnalysis
                            .Of(simulator.Runs[lane].Run, data[lane], simulator.Runs[lane].MeanVariance)
                            .Summarize()
                )
            );
        }

        return [.. summaries];
    }
}
