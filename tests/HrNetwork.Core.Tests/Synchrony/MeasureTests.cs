using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Tests.Synchrony;

/// <summary>Trains whose answers are known: bursts of three spikes, 5 apart, every 100.</summary>
public sealed class MeasureTests
{
    private const int Neurons = 80;
    private const double Duration = 20_000;

    private static readonly AnalysisSettings WithDistances = new() { Measures = ["spikeDistances"] };

    [Fact]
    public void Identical_trains_are_in_order_by_every_measure()
    {
        RunSummary run = Measure(_ => Every100(0));
        Expect(run, "burstOrder", 1, 1e-9);
        Expect(run, "spikeOrder", 1, 1e-9);
        Expect(run, "occupation", 1, 1e-9);
        Expect(run, "localOrderMin", 1, 1e-9);
        Expect(run, "phaseLocking", 1, 1e-9);
        Expect(run, "isiDistance", 0, 1e-9);
        Expect(run, "spikeDistance", 0, 1e-9);
        Expect(run, "spikeSynchronization", 1, 1e-9);
        Expect(run, "communityOrder", 1, 1e-9);
        Expect(run, "metastability", 0, 1e-9);
        Expect(run, "chimeraIndex", 0, 1e-9);
        Expect(run, "spikesPerBurst", 3, 1e-9);
        Expect(run, "burstPeriod", 100, 1e-9);
        Expect(run, "dutyCycle", 0.1, 1e-9);
        Expect(run, "firingRate", 0.03, 1e-9);
        Expect(run, "burstRate", 0.01, 1e-9);
        Expect(run, "pacing", 1, 0.01);
        Expect(run, "intervalCv", Math.Sqrt((25 + 25 + 8100) / 3.0 - 10_000 / 9.0) / (100 / 3.0), 0.01);
        Assert.Equal("spike-synchronized", run.Verdict);

        // A comb of Gaussians has the harmonics exp(-(2 pi k h / T)^2 / 2) / T, with h a fifth of T.
        double harmonics = Enumerable.Range(1, 5).Sum(k => Math.Exp(-Math.Pow(Math.Tau * k / 5, 2)));
        Assert.Equal(1, run["burstRateVariance"]!.Value / (2e-4 * harmonics), 0.02);
        double meanSquareRate = 0.03 * (1 + 4 / 3.0 * Math.Exp(-6.25)) / (2 * Math.Sqrt(Math.PI));
        Assert.Equal(1, run["spikeRateVariance"]!.Value / (meanSquareRate - 0.03 * 0.03), 0.02);
    }

    [Theory, Slow]
    [InlineData(0, 1, 1, "spike-synchronized")]
    [InlineData(0.2, 0.99, 1, "spike-synchronized")]
    [InlineData(5, -0.1, 0.15, "burst-synchronized")]
    public void Only_spikes_that_coincide_are_spike_synchronized(
        double scatter,
        double least,
        double most,
        string verdict
    )
    {
        var random = new Random(1);
        RunSummary run = Measure(_ => Every100(0).Select(onset => onset + scatter * random.NextDouble()));
        Assert.InRange(run["spikeCoincidence"] ?? double.NaN, least - 1e-9, most + 1e-9);
        Assert.Equal(verdict, run.Verdict);
    }

    [Fact]
    public void Tonic_neurons_in_phase_whose_spikes_miss_one_another_are_phase_synchronized()
    {
        double[][] trains = Trains(Neurons, neuron => Every100(20.0 * neuron / Neurons));
        RunSummary run = Summary(trains, 1000, Duration, new());
        Assert.Equal(Math.Sin(0.2 * Math.PI) / (0.2 * Math.PI), run["spikeOrder"] ?? 0, 0.001);
        Assert.Equal("phase-synchronized", run.Verdict);
    }

    [Theory]
    [InlineData(new double[] { 8, 9, 12, 24, 65 })]
    [InlineData(new double[] { 12, 28, 72 })]
    [InlineData(new double[] { 4, 5, 5, 6, 7, 9, 12, 35, 75 })]
    public void A_late_last_spike_belongs_to_its_burst(double[] intervals)
    {
        double time = 0;
        List<double> train = [];
        foreach (double interval in Enumerable.Repeat(intervals, 20).SelectMany(burst => burst))
        {
            time += interval;
            train.Add(time);
        }

        RunSummary run = Summary([train.ToArray()], 0, Math.Ceiling(time), new());
        Assert.Equal(intervals.Length, run["spikesPerBurst"]);
    }

    [Fact]
    public void Two_groups_in_anti_phase_cancel_but_are_locked()
    {
        RunSummary run = Measure(neuron => Every100(neuron < Neurons / 2 ? 0 : 50), kernel: 5);
        Expect(run, "burstOrder", 0, 1e-9);
        Expect(run, "communityOrder", 1, 1e-9);
        Expect(run, "chimeraIndex", 0, 1e-9);
        Expect(run, "occupation", 0.5, 1e-9);
        Expect(run, "localOrderMax", 1, 1e-9);
        Expect(run, "pacing", 1, 0.01);
        Expect(run, "phaseLocking", 1, 0.01);
        Expect(run, "spikeSynchronization", 39.0 / 79, 0.01);
        Assert.Equal("incoherent", run.Verdict);
    }

    [Fact]
    public void Evenly_splayed_trains_have_no_order_and_a_flat_rate()
    {
        RunSummary run = Measure(neuron => Every100(100.0 * neuron / Neurons));
        Expect(run, "burstOrder", 0, 1e-6);
        Expect(run, "phaseLocking", 1, 1e-6);
        Expect(run, "burstRateVariance", 0, 1e-6);
        Expect(run, "communityOrder", 1 / (40 * Math.Sin(Math.PI / 80)), 1e-6);
        Expect(run, "localOrder", Math.Sin(5 * Math.PI / 80) / (5 * Math.Sin(Math.PI / 80)), 1e-6);
    }

    [Fact, Slow]
    public void Independent_trains_have_the_order_of_chance()
    {
        RunSummary run = Measure(Irregular);
        Expect(run, "burstOrder", Math.Sqrt(Math.PI / 4 / Neurons), 0.02);
        Expect(run, "communityOrder", Math.Sqrt(Math.PI / 2 / Neurons), 0.02);
        Expect(run, "localOrder", 0.402, 0.02);
        Expect(run, "metastability", (1 - Math.PI / 4) / 40, 0.002);
        Expect(run, "chimeraIndex", (1 - Math.PI / 4) / 40, 0.002);
        Assert.InRange(run["phaseLocking"]!.Value, 0, 0.15);
        Assert.InRange(run["pacing"]!.Value, 0, 0.2);
        Assert.Equal("incoherent", run.Verdict);
    }

    [Fact, Slow]
    public void A_half_coherent_ring_is_a_chimera()
    {
        RunSummary run = Measure(neuron => neuron < Neurons / 2 ? Every100(0) : Irregular(neuron));
        double chance = Math.Sqrt(Math.PI / 4 / 40);
        Expect(run, "burstOrder", 0.5, 0.03);
        Expect(run, "communityOrder0", 1, 0.03);
        Expect(run, "communityOrder1", chance, 0.03);
        Expect(run, "localOrderMax", 1, 0.03);
        Expect(run, "chimeraIndex", (1 - chance) * (1 - chance) / 2, 0.03);
        Assert.InRange(run["localOrderMin"]!.Value, 0.3, 0.42);
    }

    [Fact]
    public void Bursts_that_begin_together_with_scattered_spikes_are_burst_synchronized()
    {
        var random = new Random(1);
        double AfterOnset(int spike) => spike == 0 ? 0 : 8 * spike + 7 * random.NextDouble();
        IEnumerable<double> Scattered(int neuron) =>
            from burst in Enumerable.Range(0, 200)
            from spike in Enumerable.Range(0, 8)
            select 60 + 100 * burst + AfterOnset(spike);
        RunSummary run = Summary(Trains(20, Scattered), 0, Duration, new() { BurstGap = 30 });
        Assert.Equal("burst-synchronized", run.Verdict);
    }

    [Fact]
    public void Two_neurons_in_step_do_not_make_a_silent_majority_synchronized() =>
        Assert.Equal("incoherent", Measure(neuron => neuron < 2 ? Every100(0) : []).Verdict);

    [Fact]
    public void Poisson_trains_have_Kreuz_s_limits()
    {
        var random = new Random(1);
        double[] Poisson() => [.. Enumerable.Range(0, 5000).Select(_ => Duration * random.NextDouble())];
        RunSummary run = Summary(Trains(6, _ => Poisson()), 0, Duration, WithDistances);
        Expect(run, "isiDistance", 0.5, 0.01);
        Expect(run, "spikeDistance", 0.295, 0.01);
        Expect(run, "spikeSynchronization", 0.25, 0.01);
        Expect(run, "intervalCv", 1, 0.03);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(18)]
    public void The_distances_equal_PySpike_s_for_the_neurons_that_fire(int silent)
    {
        double[] Regular(int spikes, double interval) =>
            [.. Enumerable.Range(0, spikes).Select(k => 100 + interval * k)];
        RunSummary run = Summary(
            [Regular(12, 100), .. Trains(silent, _ => []), Regular(11, 110)],
            0,
            1300,
            WithDistances
        );
        Expect(run, "isiDistance", 1.0 / 11, 1e-14);
        Expect(run, "spikeDistance", 0.211058782487354, 1e-14);
        Expect(run, "spikeSynchronization", 0.869565217391304, 1e-14);
        Assert.Equal(
            silent > 0,
            run.Silence?.StartsWith("18 of 20 neurons had no spike", StringComparison.Ordinal) == true
        );
    }

    [Theory]
    [InlineData(0, 0, 0, 0)]
    [InlineData(80, 80, 1, 0)]
    [InlineData(39, 80, 0.5, 1)]
    [InlineData(19, 40, 0.5, 2)]
    public void The_strength_of_incoherence_counts_the_rough_bins_and_the_discontinuity_their_stretches(
        int rough,
        int period,
        double strength,
        int stretches
    )
    {
        var random = new Random(1);
        bool IsRough(int neuron) => period > 0 && neuron % period > 0 && neuron % period <= rough;
        double Roughness(int neuron) => IsRough(neuron) ? random.NextDouble() : 0;
        int[] neurons = [.. Enumerable.Range(0, Neurons)];
        var data = new RunInMemory();
        for (int step = 0; step < 50; step++)
            data.AddTraces(step, [.. neurons.Select(neuron => Math.Sin(step) + Roughness(neuron))]);
        data.AddSpikes(50, [new Spike(0, 0.2)]);

        var settings = new AnalysisSettings { Measures = ["chimera"] };
        var analysis = new RunAnalysis(Neurons, new SampleGrid(0.01, 0, 0.5, 50), settings, data)
        {
            Traces = new([.. neurons], ["x"], 0.01),
        };
        RunSummary run = analysis.Summarize();
        Expect(run, "incoherence", strength, 0);
        Expect(run, "discontinuity", stretches, 0);
    }

    [Fact]
    public void Silence_has_a_rate_of_zero_and_no_other_number()
    {
        RunSummary run = Measure(_ => []);
        Assert.Equal("silent", run.Verdict);
        Metric rate = Assert.Single(run.Metrics, metric => metric.Value is not null && metric.Name != "burstGap");
        Assert.Equal(0, rate.Value);
        Assert.All(run.Metrics.Where(metric => metric.Value is null), metric => Assert.NotEmpty(metric.Reason!));
    }

    [Fact]
    public void Costly_measures_are_taken_only_on_request()
    {
        RunSummary run = Summary(Trains(2, neuron => [1, 2 + neuron]), 0, 10, new());
        Assert.DoesNotContain(run.Metrics, metric => metric.Name is "isiDistance" or "localOrder" or "phaseLocking");
    }

    private static IEnumerable<double> Every100(double lag) =>
        Enumerable.Range(0, 203).Select(burst => 41 + lag + 100 * burst);

    private static IEnumerable<double> Irregular(int neuron)
    {
        var random = new Random(neuron * 7919);
        for (double time = 41 + 100 * random.NextDouble(); ; time += 55 + 90 * random.NextDouble())
            yield return time;
    }

    private static double[][] Trains(int neurons, Func<int, IEnumerable<double>> train) =>
        [.. Enumerable.Range(0, neurons).Select(neuron => train(neuron).ToArray())];

    /// <summary>Every measure of neurons that burst at these onsets.</summary>
    private static RunSummary Measure(Func<int, IEnumerable<double>> onsets, double? kernel = null)
    {
        static double[] Burst(double onset) => [onset, onset + 5, onset + 10];
        IEnumerable<double> Train(int neuron) =>
            onsets(neuron).TakeWhile(time => time < Duration + 200).SelectMany(Burst);
        var settings = new AnalysisSettings
        {
            BurstGap = 40,
            BurstKernel = kernel,
            Measures = Core.Synchrony.AnalysisSettings.Requests,
        };
        return Summary(Trains(Neurons, Train), 1000, Duration, settings);
    }

    /// <summary>The two halves of the neurons are two communities.</summary>
    private static RunSummary Summary(double[][] trains, double transient, double duration, AnalysisSettings settings)
    {
        var time = new TimeGrid(duration) { Transient = transient };
        IEnumerable<Spike> spikes = trains.SelectMany((train, neuron) => train.Select(at => new Spike(neuron, at)));
        var data = new RunInMemory();
        data.AddSpikes(time.Steps, [.. spikes.OrderBy(spike => spike.Time)]);

        var samples = new SampleGrid(time.Dt, transient, settings.SampleEvery, time.Steps);
        var analysis = new RunAnalysis(trains.Length, samples, settings, data)
        {
            Labels = new(Communities: [.. trains.Select((_, neuron) => 2 * neuron / trains.Length)]),
        };
        return analysis.Summarize();
    }

    private static void Expect(RunSummary run, string metric, double value, double tolerance) =>
        Assert.Equal(value, run[metric] ?? double.NaN, tolerance);
}
