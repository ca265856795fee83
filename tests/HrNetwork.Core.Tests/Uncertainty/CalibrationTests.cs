using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Tests.Uncertainty;

/// <summary>The errors are compared with what they stand for: the scatter between independent runs.</summary>
public sealed class CalibrationTests
{
    private const int Seeds = 32;

    private static readonly Dictionary<string, Experiment> Stationary = new()
    {
        ["chaotic, uncoupled"] = On(Network.Ring(30, 0), strength: 0),
        ["chaotic, a coupled pair"] = On(Network.AllToAll(2), strength: 0.1),
        ["chaotic, in burst synchrony"] = On(Network.SmallWorld(40, 10, 0.1), strength: 0.05),
        ["periodic, with noise"] = On(Network.Ring(30, 0), strength: 0) with
        {
            Neuron = new() { I = 2 },
            Noise = new() { Amplitude = 0.1 },
        },
        ["periodic, coupled"] = On(Network.SmallWorld(40, 10, 0.1), strength: 0.05) with { Neuron = new() { I = 2 } },
        ["periodic, alone"] = On(Network.AllToAll(1), strength: 0) with { Neuron = new() { I = 2.5 } },
        ["periodic, uncoupled"] = On(Network.Ring(30, 0), strength: 0) with { Neuron = new() { I = 2.8 } },
    };

    [Theory, Slow]
    [InlineData(
        "chaotic, uncoupled",
        "burstOrder spikeOrder chi syncError firingRate intervalCv spikesPerBurst burstPeriod spikeCoincidence "
            + "spikeRateVariance isiDistance"
    )]
    [InlineData(
        "chaotic, a coupled pair",
        "burstOrder spikeOrder chi syncError firingRate spikeCoincidence phaseLocking"
    )]
    [InlineData("chaotic, in burst synchrony", "burstOrder spikeOrder chi syncError spikesPerBurst")]
    [InlineData("periodic, with noise", "burstOrder spikeOrder chi syncError firingRate burstPeriod")]
    [InlineData("periodic, coupled", "burstOrder spikeOrder chi syncError firingRate")]
    [InlineData("periodic, alone", "firingRate")]
    [InlineData("periodic, uncoupled", "firingRate")]
    public void Errors_match_the_scatter_between_seeds_and_few_runs_are_called_unsettled(string kind, string ergodic)
    {
        RunSummary[] runs = OverSeeds(Stationary[kind]);
        Assert.All(ergodic.Split(' '), name =>
        {
            double scatter = Math.Sqrt(Moments.Of(runs.Select(run => run[name] ?? double.NaN)).SampleVariance);
            double error = Math.Sqrt(runs.Average(run => Math.Pow(run.Find(name)?.Error ?? double.NaN, 2)));
            Assert.InRange(error / scatter, 0.5, 2);
        });
        Assert.InRange(runs.Count(run => run.Settled != true), 0, Seeds / 10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.9)]
    [InlineData(0.97)]
    public void The_error_of_an_autoregressive_series_is_the_known_one(double memory)
    {
        const int Parts = TimeAverage.Parts;
        var random = new RandomStream(1, "test");
        double[] Series()
        {
            double[] series = new double[Parts];
            double value = random.Normal();
            for (int part = 0; part < Parts; part++)
            {
                value = memory * value + Math.Sqrt(1 - memory * memory) * random.Normal();
                series[part] = value;
            }

            return series;
        }

        double Covariance(int lag) => (1 - (double)lag / Parts) * Math.Pow(memory, lag);
        double known = Math.Sqrt((1 + 2 * Enumerable.Range(1, Parts - 1).Sum(Covariance)) / Parts);
        double[] errors = [.. Enumerable.Range(0, 400).Select(_ => StandardError.Of(Series())).Order()];
        double median = errors[errors.Length / 2];
        Assert.InRange(median / known, 0.7, 1.3);
    }

    [Fact]
    public void Order_that_is_still_growing_is_not_settled()
    {
        Experiment run = On(Network.SmallWorld(60, 10, 0.1), strength: 0.001) with
        {
            Neuron = new() { I = 2.8 },
            Initial = new(),
            Time = new(3000) { Dt = 0.04, Transient = 1000 },
        };
        Assert.All(OverSeeds(run, seeds: 8), summary => Assert.Contains("time.transient", summary.Drift));
    }

    [Fact]
    public void A_window_of_a_few_cycles_cannot_tell()
    {
        Experiment run = Stationary["periodic, uncoupled"] with { Time = new(700) { Dt = 0.04 } };
        Assert.Null(OverSeeds(run, seeds: 1)[0].Settled);
    }

    private static Experiment On(Network network, double strength) =>
        new(network, new TimeGrid(10_000) { Dt = 0.04, Transient = 4000 })
        {
            Couplings = strength > 0 ? [new ElectricalCoupling(strength)] : [],
            Analysis = new()
            {
                SampleEvery = 1,
                Measures = network.Edges <= 1 ? ["phaseLocking", "spikeDistances"] : [],
            },
        };

    private static RunSummary[] OverSeeds(Experiment first, int seeds = Seeds)
    {
        IEnumerable<Experiment> runs = Enumerable.Range(1, seeds).Select(seed => first with { Seed = seed });
        return [.. runs.Chunk(Hardware.WidestLanes).SelectMany(Summaries)];
    }

    private static RunSummary[] Summaries(Experiment[] runs)
    {
        RunInMemory[] data = [.. runs.Select(_ => new RunInMemory())];
        using var simulator = Integration.Runs.Simulator(runs, data, new Hardware(1));
        simulator.RunTo(long.MaxValue, progress: null, TestContext.Current.CancellationToken);
        RunAnalysis Analysis(LiveRun run, int lane) => RunAnalysis.Of(run.Run, data[lane], run.MeanVariance);
        return [.. simulator.Runs.Select(Analysis).Select(analysis => analysis.Summarize())];
    }
}
