using HrNetwork.Core.Preparation;
using HrNetwork.Core.Tests.Integration;

namespace HrNetwork.Core.Tests.Starts;

public sealed class StartTests
{
    private const int Neurons = 200;

    /// <summary>Independent neurons pass this order once in ten thousand runs: P(R > x) = exp(-N x^2).</summary>
    private static readonly double Luck = Math.Sqrt(Math.Log(1e4) / Neurons);

    [Theory, Slow]
    [InlineData(1.4, 0.006, "spikeOrder")]
    [InlineData(2.0, 0.006, "burstOrder")]
    [InlineData(2.8, 0.006, "burstOrder")]
    [InlineData(3.25, 0.006, "burstOrder")]
    [InlineData(3.6, 0.006, "spikeOrder")]
    [InlineData(2.5, 0.001, "burstOrder")]
    [InlineData(2.0, 0.0002, "burstOrder")]
    public void Uncoupled_neurons_score_at_chance_from_the_first_cycle(double current, double r, string order)
    {
        Experiment run = Uncoupled(new() { I = current, R = r }, duration: 5 / r);
        Assert.InRange(Runs.Simulate(run).Metrics[order].Value ?? 1, 0, Luck);
    }

    [Fact]
    public void Times_to_the_first_spike_are_uniform_over_the_period()
    {
        // At I 1.4 the neuron fires every 156.4.
        Experiment run = Uncoupled(new() { I = 1.4 }, duration: 156.4) with { Network = Network.Ring(20_000, 0) };
        double[] shares = [.. Runs.Of(run).Spikes.Select(spike => spike.Time / 156.4)];
        Assert.InRange(shares.Length, 19_950, 20_050);

        // Kolmogorov and Smirnov's bound at the level of 0.1%.
        double distance = shares.Select((share, rank) => Math.Abs(share - (double)rank / shares.Length)).Max();
        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(shares.Length));
    }

    [Theory, Slow]
    [InlineData(Neurons)]
    [InlineData(5000)]
    public void Each_of_many_different_neurons_starts_on_its_own_attractor(int neurons)
    {
        // The range of z on each attractor, by SciPy's DOP853. The last is of a single neuron.
        (double I, double Low, double High)[] kinds =
        [
            (1.5, 1.207, 1.648),
            (2, 1.650, 2.119),
            (2.5, 2.113, 2.625),
            (5, 4.709, 4.775),
        ];
        int Kind(int neuron) => neuron == 7 ? 3 : neuron % 3;
        double Current(int neuron) => kinds[Kind(neuron)].I + 0.002 * neuron / neurons;
        var currents = NeuronValues.Each(Enumerable.Range(0, neurons).Select(Current));
        Experiment run = Uncoupled(new() { I = currents }, duration: 1) with { Network = Network.Ring(neurons, 0) };
        double[] z = PreparedRun.Of(run).Start(threads: 1, TestContext.Current.CancellationToken)[2];
        Assert.All(z, (own, neuron) =>
            Assert.InRange(own, kinds[Kind(neuron)].Low - 0.005, kinds[Kind(neuron)].High + 0.005)
        );
        Assert.Equal(z, PreparedRun.Of(run).Start(threads: 3, TestContext.Current.CancellationToken)[2]);
    }

    [Fact]
    public void Neurons_that_come_to_rest_start_in_the_box()
    {
        NeuronValues atRest = 1.0;
        Experiment run = Uncoupled(new() { I = atRest.Except(NeuronSet.Range(0, 9), 2) }, duration: 1);
        double[] box = PreparedRun
            .Of(run with { Initial = new() })
            .Start(threads: 1, TestContext.Current.CancellationToken)[2];
        double[] z = PreparedRun.Of(run).Start(threads: 1, TestContext.Current.CancellationToken)[2];
        Assert.Equal(box[10..], z[10..]);
        Assert.All(z[..10], own => Assert.InRange(own, 1.6, 2.3));
    }

    [Fact]
    public void A_copy_of_the_neutral_start_with_a_value_is_a_start_in_the_box()
    {
        Experiment run = Uncoupled(new() { I = 2 }, duration: 1);
        double[][] state = PreparedRun
            .Of(run with { Initial = run.Initial with { X = 1 } })
            .Start(threads: 1, TestContext.Current.CancellationToken);
        Assert.All(state[0], x => Assert.Equal(1, x));
        Assert.All(state[2], z => Assert.InRange(z, 2.6, 3.4));
    }

    private static Experiment Uncoupled(NeuronParameters neuron, double duration) =>
        new(Network.Ring(Neurons, 0), new TimeGrid(duration) { Dt = 0.04 }) { Neuron = neuron };
}
