using CsCheck;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Integration;
using HrNetwork.Core.Preparation;

namespace HrNetwork.Core.Tests.Integration;

public sealed class KernelTests
{
    [Fact, Slow]
    public void Every_path_of_the_kernel_agrees_with_a_plain_stepper() =>
        AnyExperiment
            .Classic(700)
            .Check(60, run =>
                Assert.InRange(Runs.Distance(new PlainStepper(run).FinalState(), Runs.Of(run).State), 0, 1e-11)
            );

    [Fact]
    public void Every_size_up_to_beyond_a_block_agrees_with_a_plain_stepper()
    {
        foreach (int count in Enumerable.Range(1, 270))
        {
            var run = new Experiment(count < 5 ? Network.AllToAll(count) : Network.Ring(count, 4), new TimeGrid(0.05))
            {
                Couplings = [new ElectricalCoupling(0.1)],
                Initial = new(),
            };
            Assert.InRange(Runs.Distance(new PlainStepper(run).FinalState(), Runs.Of(run).State), 0, 1e-13);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_lattice_whose_rows_are_longer_than_a_block_agrees_with_a_plain_stepper(bool periodic)
    {
        var run = new Experiment(Network.Lattice(9, 601, periodic), new TimeGrid(0.05))
        {
            Couplings = [new ElectricalCoupling(0.3)],
            Initial = new(),
        };
        Outcome outcome = Runs.Of(run, new Hardware(4));
        Assert.InRange(Runs.Distance(new PlainStepper(run).FinalState(), outcome.State), 0, 1e-13);
    }

    [Fact]
    public void A_neuron_leaves_no_trace_in_one_that_no_path_leads_to()
    {
        // Two chains in a row, whose stencil spans the gap between them.
        IEnumerable<(int, int, double)> edges = Enumerable
            .Range(0, 99)
            .Where(i => i != 49)
            .Select(i => (i, i + 1, 1.0));
        double[] SecondChain(double currentOfFirst)
        {
            double[] currents = [.. Enumerable.Range(0, 100).Select(neuron => neuron < 50 ? currentOfFirst : 3.25)];
            var run = new Experiment(Network.FromEdges(100, edges, directed: false), new TimeGrid(20))
            {
                Neuron = new() { I = NeuronValues.Each(currents) },
                Couplings = [new ElectricalCoupling(0.3)],
                Initial = new(),
            };
            return Runs.Of(run).State[50..100];
        }

        Assert.Equal(SecondChain(2), SecondChain(4));
    }

    [Theory]
    [InlineData("electrical")]
    [InlineData("chemical")]
    [InlineData("kinetic")]
    [InlineData("delayed")]
    public void Halving_dt_cuts_the_error_about_sixteen_times(string kind)
    {
        Coupling layer = kind switch
        {
            "chemical" => new ChemicalCoupling(0.1),
            "kinetic" => new KineticCoupling(0.1),
            _ => new ElectricalCoupling(0.1) { Delay = kind == "delayed" ? 1.5 : 0 },
        };
        double[] State(double dt) =>
            Runs.Of(
                new Experiment(Network.Ring(13, 4), new TimeGrid(20) { Dt = dt })
                {
                    Couplings = [layer],
                    Initial = new(),
                }
            ).State;
        double[] exact = State(0.000625);
        Assert.InRange(Runs.Distance(State(0.01), exact) / Runs.Distance(State(0.005), exact), 13, 20);
    }

    [Fact]
    public void Spike_counts_do_not_depend_on_dt()
    {
        int Count(double dt) =>
            Runs.Of(
                new Experiment(Network.Ring(13, 4), new TimeGrid(500) { Dt = dt })
                {
                    Neuron = new() { I = 2.5 },
                    Couplings = [new ElectricalCoupling(0.002)],
                }
            ).Spikes.Length;
        Assert.InRange(Count(0.02), 50, 500);
        Assert.Equal([Count(0.02), Count(0.02)], [Count(0.01), Count(0.002)]);
    }

    [Fact]
    public void Starting_above_the_threshold_is_no_spike() =>
        Assert.Empty(
            Runs.Of(
                new Experiment(Network.AllToAll(1), new TimeGrid(3))
                {
                    Initial = new()
                    {
                        X = 1.5,
                        Y = -3,
                        Z = 3,
                    },
                }
            ).Spikes
        );

    [Fact]
    public void An_isolated_neuron_gets_no_current_under_normalization()
    {
        var alone = new Experiment(Network.FromEdges(3, [(0, 1, 1)], directed: false), new TimeGrid(5));
        Outcome coupled = Runs.Of(
            alone with
            {
                Couplings =
                [
                    new ChemicalCoupling(1) { NormalizeByDegree = true },
                    new ElectricalCoupling(1) { NormalizeByDegree = true },
                ],
            }
        );
        Assert.Equal(Runs.Of(alone).State[2], coupled.State[2]);
        Assert.NotEqual(Runs.Of(alone).State[1], coupled.State[1]);
    }

    [Fact]
    public void A_ring_given_as_edges_has_the_bits_of_a_generated_one()
    {
        var run = new Experiment(Network.Ring(300, 40), new TimeGrid(5)) { Couplings = [new ElectricalCoupling(0.01)] };
        IEnumerable<(int, int, double)> edges = Enumerable
            .Range(0, 300)
            .SelectMany(neuron => Enumerable.Range(1, 20).Select(apart => ((neuron + apart) % 300, neuron, 1.0)));
        Runs.Of(run with { Network = Network.FromEdges(300, edges.Reverse(), directed: false) })
            .ShouldEqual(Runs.Of(run));
    }

    [Fact]
    public void Stepping_allocates_nothing()
    {
        var run = new Experiment(Network.SmallWorld(600, 6, 0.1), new TimeGrid(100))
        {
            Couplings = [new ChemicalCoupling(0.01) { Delay = 1 }],
            Noise = new() { Amplitude = 0.01 },
        };
        using var integrator = Integrator.Create([PreparedRun.Of(run)], new Hardware(1), CancellationToken.None);
        List<Spike> spikes = new(100_000);
        void Step()
        {
            for (int round = 0; round < 40; round++)
            {
                integrator.Advance(50, sample: 1);
                integrator.TakeSpikes(0, spikes);
            }
        }

        Step();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Step();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void A_hub_beyond_the_stability_limit_is_warned_of_with_a_step_that_works()
    {
        var star = new Experiment(
            Network.FromEdges(401, Enumerable.Range(1, 400).Select(leaf => (0, leaf, 1.0)), directed: false),
            new TimeGrid(5)
        )
        {
            Couplings = [new ElectricalCoupling(1)],
        };
        Assert.Contains("neuron 0, has 400 inputs", Stability.Warning(PreparedRun.Of(star)));
        Assert.Contains("smaller time.dt", Assert.Throws<ArithmeticException>(() => Runs.Simulate(star)).Message);

        Experiment safe = star with { Time = star.Time with { Dt = Stability.SafeDt(PreparedRun.Of(star)) } };
        Assert.Null(Stability.Warning(PreparedRun.Of(safe)));
        Assert.All(Runs.Of(safe).State, value => Assert.InRange(value, -20, 20));
    }

    [Fact]
    public void A_delay_between_zero_and_dt_is_refused() =>
        Assert.Contains(
            "at least time.dt",
            Assert
                .Throws<InvalidInputException>(() =>
                    Runs.Simulate(
                        new Experiment(Network.AllToAll(2), new TimeGrid(1))
                        {
                            Couplings = [new ElectricalCoupling(1) { Delay = 0.005 }],
                        }
                    )
                )
                .Message
        );
}
