using CsCheck;
using HrNetwork.Core.Arithmetic;
using MathNet.Numerics.Statistics;

namespace HrNetwork.Core.Tests.Integration;

public sealed class NoiseTests
{
    [Fact]
    public void Philox_gives_the_known_answer_of_Random123()
    {
        OneLane c0 = default,
            c1 = default,
            c2 = default,
            c3 = default;
        Philox<OneLane>.Scramble(default, ref c0, ref c1, ref c2, ref c3);
        Assert.Equal<uint>(
            [0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8],
            [(uint)c0.Bits, (uint)c1.Bits, (uint)c2.Bits, (uint)c3.Bits]
        );
    }

    [Fact]
    public void The_elementary_functions_agree_with_the_runtime() =>
        Gen.Double[-40, 40]
            .Check(5000, value =>
            {
                Assert.Equal(1, LaneMath<OneLane>.FallingSigmoid(value).Value * (1 + Math.Exp(value)), 2e-15);
                Assert.Equal(
                    Math.Log(Math.Abs(value) + 1e-9),
                    LaneMath<OneLane>.Log(Math.Abs(value) + 1e-9).Value,
                    1e-14
                );
                Assert.Equal(double.CosPi(2 * value), LaneMath<OneLane>.Circle(value).Cos.Value, 4e-15);
                Assert.Equal(double.SinPi(2 * value), LaneMath<OneLane>.Circle(value).Sin.Value, 4e-15);
            });

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.002)]
    public void Noise_builds_up_the_variance_amplitude_squared_times_time_and_neurons_are_uncorrelated(double dt)
    {
        double[] x = Diffuse(dt, common: false);
        Assert.Equal(0.3 * 0.3 * 2, x.Variance(), 0.03 * 0.18);
        Assert.Equal(0, x.Kurtosis(), 0.1);
        Assert.All(new[] { 1, 8, 16, 24, 32, 256 }, apart =>
            Assert.Equal(0, Correlation.Pearson(x[apart..], x[..^apart]), 0.02)
        );
    }

    [Fact]
    public void Common_noise_is_the_same_for_all_neurons() =>
        Assert.NotEqual(0, Assert.Single(Diffuse(0.01, common: true).Distinct()));

    [Theory]
    [InlineData(0.01, 0.05)]
    [InlineData(0.002, 0.2)]
    public void Noise_counts_no_spike_twice(double dt, double amplitude)
    {
        Spike[] spikes = Runs.Of(
            new Experiment(Network.AllToAll(64), new TimeGrid(400) { Dt = dt })
            {
                Noise = new() { Amplitude = amplitude },
            }
        ).Spikes;
        Assert.InRange(spikes.Length, 500, 1500);

        // A spike is about two units of time wide.
        Assert.All(spikes.GroupBy(spike => spike.Neuron), train =>
            Assert.True(train.Zip(train.Skip(1), (a, b) => b.Time - a.Time).Min() > 2)
        );
    }

    /// <summary>With every term switched off, x is a random walk.</summary>
    private static double[] Diffuse(double dt, bool common) =>
        Runs.Of(
            new Experiment(Network.AllToAll(40_000), new TimeGrid(2) { Dt = dt })
            {
                Neuron = new()
                {
                    A = 0,
                    B = 0,
                    C = 0,
                    D = 0,
                    R = 0,
                    I = 0,
                },
                Initial = new()
                {
                    X = 0,
                    Y = 0,
                    Z = 0,
                },
                Noise = new() { Amplitude = 0.3, Common = common },
            }
        ).State[..40_000];
}
