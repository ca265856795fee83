using HrNetwork.Core.Dynamics;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Tests.Integration;

namespace HrNetwork.Core.Tests.Dynamics;

/// <summary>The expected values are published ones, or were computed by an independent program.</summary>
public sealed class DynamicsTests
{
    private static readonly double[] Couplings = [.. Enumerable.Range(0, 16).Select(index => 0.1 * index)];

    [Fact]
    public void The_equilibrium_is_Danca_and_Wang_s()
    {
        Equilibrium point = Assert.Single(Equilibrium.Of(Field(new() { I = 3.4, R = 0.0084825 })));
        Near(
            [-0.639, -1.041, 3.844, -6.266, 0.020, 0.179],
            [.. point.State, .. point.Eigenvalues.Select(value => value.Real)],
            6e-4
        );
        Assert.Equal("saddle", point.Kind);
    }

    [Fact]
    public void Weak_adaptation_gives_three_equilibria() =>
        Near(
            [-(1 + Math.Sqrt(5)) / 2, -1, (Math.Sqrt(5) - 1) / 2],
            [.. Equilibrium.Of(Field(new() { I = 0, S = 0 })).Select(point => point.State[0])],
            1e-12
        );

    [Fact]
    public void The_fast_subsystem_has_its_folds_Hopf_points_and_homoclinic()
    {
        var fast = new FastSubsystem(Field(new() { I = 2 }), slow: 2);
        Near([-5.0 / 27, 1], [.. fast.Folds.Select(fold => fold.Slow - 2)], 1e-12);
        Near([-11.593, 0.9265], [.. fast.Hopfs.Select(hopf => hopf.Slow - 2)], 2e-4);
        Assert.Equal(0.0856, fast.Homoclinics![0].Slow - 2, 1e-4);

        // At a supercritical point a stable cycle grows as the root of the distance, and at a homoclinic the
        // period grows by equal steps for equal factors.
        Assert.All(fast.Hopfs, hopf => Assert.True(hopf.Supercritical));
        double[] sizes =
        [
            .. new[] { 0.02, 0.08 }
                .Select(apart => fast.CyclesAt(fast.Hopfs[0].Slow + apart).Single(cycle => cycle.Stable))
                .Select(cycle => cycle.Highest - cycle.Lowest),
        ];
        Assert.Equal(2, sizes[1] / sizes[0], 0.03);
        double[] periods =
        [
            .. new[] { 1e-2, 1e-3, 1e-4 }.Select(apart =>
                fast.CyclesAt(fast.Homoclinics![0].Slow - apart).Single().Period
            ),
        ];
        Assert.Equal(1, (periods[2] - periods[1]) / (periods[1] - periods[0]), 0.15);
    }

    [Theory, Slow]
    [InlineData(3.25, 0.006, 0.0133, 0, -8.413)]
    [InlineData(3.4, 0.007, 0.0054, 0, -7.79)]
    [InlineData(3.4, 0.00075, 0, -0.0399, -7.49)]
    [InlineData(3.4, 0.0084825, 0, -0.0011, -7.84)]
    public void The_Lyapunov_spectrum_is_the_tabulated_one(
        double current,
        double r,
        double first,
        double second,
        double third
    )
    {
        Exponent[] exponents = Analyses.Exponents(Neuron(new() { I = current, R = r }), 30_000, 150_000);
        Near([first, second], [exponents[0].Value, exponents[1].Value], 0.001);
        Assert.Equal(third, exponents[2].Value, 0.02);
        Assert.InRange(exponents[0].Error, 0, 0.001);
    }

    [Theory, Slow]
    [InlineData(0)]
    [InlineData(0.04)]
    public void A_locked_pair_has_the_largest_exponent_of_one_neuron(double delayedWeakLayer)
    {
        var pair = new Experiment(Network.AllToAll(2), new TimeGrid(1) { Dt = 0.04 })
        {
            Couplings = [new ElectricalCoupling(1), new KineticCoupling(0) { Delay = delayedWeakLayer }],
        };
        Assert.Equal(0.0133, Analyses.Exponents(pair, 2000, 62_000)[0].Value, 0.0015);
    }

    [Theory, Slow]
    [InlineData(3.25, 0, new[] { 0.958 })]
    [InlineData(3.2, 0, new[] { 0.944 })]
    [InlineData(3.2, 1, new[] { 0.29, 1.23 })]
    public void The_master_stability_function_has_the_tabulated_zeros(double current, int from, double[] zeros) =>
        Near(
            zeros,
            new MasterStability(
                Neuron(new() { I = current }) with
                {
                    Dt = 0.025,
                },
                new ElectricalCoupling(1) { From = from == 0 ? "x" : "y" },
                2000,
                50_000
            )
                .Along(Couplings, [1])
                .Zeros,
            0.02
        );

    [Theory, Slow]
    [InlineData(10, 1.24, 1.26)]
    [InlineData(50, 1.12, 1.14)]
    public void A_pair_with_chemical_synapses_has_the_tabulated_threshold(double slope, double least, double most)
    {
        var pair = new Experiment(Network.AllToAll(2), new TimeGrid(1) { Dt = 0.025 })
        {
            Neuron = new()
            {
                B = 2.8,
                C = 0,
                D = 4.4,
                I = 0,
                S = 9,
                XRest = -5.0 / 9,
                R = 0.001,
            },
            Couplings = [new ChemicalCoupling(1) { Slope = slope }],
        };
        Assert.InRange(Analyses.Prediction(pair, 20_000, 50_000, Couplings).Stable?.From ?? 0, least, most);
    }

    [Theory, Slow]
    [InlineData("ring")]
    [InlineData("small-world")]
    [InlineData("random")]
    [InlineData("directed")]
    public void A_network_locks_just_above_the_predicted_strength_and_not_just_below(string kind)
    {
        Network network = kind switch
        {
            "ring" => Network.Ring(12, 4),
            "small-world" => Network.SmallWorld(30, 6, 0.2),
            "random" => Network.Random(30, 8),
            _ => Network.FromEdges(
                5,
                Enumerable.Range(0, 5).Select(neuron => (neuron, (neuron + 1) % 5, 1.0)),
                directed: true
            ),
        };
        var run = new Experiment(network, new TimeGrid(20_000) { Dt = 0.04, Transient = 15_000 })
        {
            Initial = new()
            {
                X = NeuronValues.Uniform(-1, -0.999),
                Y = -4,
                Z = 3,
            },
        };
        double critical = Analyses.Prediction(run, 2000, 30_000, Couplings).Stable!.Value.From;
        double Error(double factor) =>
            Runs.Simulate(run with { Couplings = [new ElectricalCoupling(factor * critical)] })
                .Metrics["syncError"]
                .Value!.Value;
        Assert.InRange(Error(1.15), 0, 1e-6);
        Assert.InRange(Error(0.85), 1e-3, 1);
    }

    [Theory, Slow]
    [InlineData(false, new[] { 0.004, 0.01 })]
    [InlineData(true, new[] { 0.004, 0.01 })]
    [InlineData(false, new[] { 0.0003, 0.0004, 0.0005, 0.0006, 0.0007, 0.0008, 0.0009, 0.001, 0.0011, 0.0012 })]
    [InlineData(false, new[] { 0.0082, 0.008765 })]
    public void A_synthesized_attractor_is_far_closer_to_the_averaged_one_than_to_the_outermost(
        bool shuffled,
        double[] values
    )
    {
        var synthesis = Synthesis.Of(
            Neuron(new() { I = 3.4 }) with
            {
                Dt = 0.005,
                Switching = new("r", [.. values.Select(value => (value, 1))], shuffled),
            },
            20_000,
            40_000,
            1.2,
            options: new()
        );
        Assert.All(synthesis.Outermost, end =>
            Assert.True(
                synthesis.Switched.DistanceTo(end.Attractor) > 20 * synthesis.Switched.DistanceTo(synthesis.Averaged)
            )
        );
    }

    [Fact]
    public void Weights_reach_a_target_in_the_shortest_cycle()
    {
        Assert.Equal([(0.004, 1), (0.01, 1)], Synthesis.Weights(0.007, [0.001, 0.004, 0.01]));
        Assert.Equal([(0.004, 5), (0.01, 1)], Synthesis.Weights(0.005, [0.01, 0.004]));
        Assert.Throws<InvalidInputException>(() => Synthesis.Weights(0.02, [0.004, 0.01]));
    }

    [Fact]
    public void A_diagram_and_a_map_give_the_tabulated_firing_at_each_point()
    {
        IEnumerable<double[]> Line(Shown shown) =>
            Analyses
                .Diagram(Neuron(new()), [("I", [1.2, 2, 2.5, 3.6])], new TimeGrid(5000) { Transient = 4000 }, shown)
                .Found.OfType<double[]>();
        Assert.Equal(
            [
                [],
                [14.9, 113.6],
                [12.2, 17.5, 94.5],
                [28.7],
            ],
            Line(Shown.Intervals)
                .Select(intervals => intervals.Select(interval => Math.Round(interval, 1)).Distinct().Order().ToArray())
        );
        Assert.Equal(
            [2, 3, 1],
            Line(Shown.Peaks).Skip(1).Select(peaks => peaks.DistinctBy(peak => Math.Round(peak, 3)).Count())
        );
        Assert.Equal(
            [0, 2, 0, 9],
            Analyses
                .Diagram(
                    Neuron(new()),
                    [("r", [0.006, 0.001]), ("I", [1.2, 2])],
                    new(12_000) { Transient = 9000 },
                    Shown.SpikesPerBurst
                )
                .SpikesPerBurst
        );
    }

    [Fact]
    public void A_window_without_a_whole_burst_is_not_called_tonic() =>
        Assert.Equal(
            [null, 1],
            Analyses
                .Diagram(
                    Neuron(new() { R = 0.001 }),
                    [("I", [3, 4])],
                    new TimeGrid(8500) { Transient = 8000 },
                    Shown.SpikesPerBurst
                )
                .SpikesPerBurst
        );

    /// <summary>A pair that starts near synchrony shows which strengths are stable. K is twice its strength.</summary>
    [Theory]
    [InlineData(0.01, true)]
    [InlineData(0.05, false)]
    [InlineData(0.8, true)]
    public void A_limit_cycle_is_stable_where_a_pair_is_and_not_wherever_its_exponent_is_near_0(double k, bool isStable)
    {
        var function = new MasterStability(
            Neuron(new() { I = 2 }) with
            {
                Dt = 0.04,
            },
            new ElectricalCoupling(1),
            3300,
            10_000
        );
        Assert.Equal(
            isStable,
            function.Along(Couplings[..11], [1]).Stable.Any(stretch => stretch.From < k && k < stretch.To)
        );
        var pair = new Experiment(Network.AllToAll(2), new TimeGrid(30_000) { Dt = 0.04, Transient = 28_000 })
        {
            Neuron = new() { I = 2 },
            Couplings = [new ElectricalCoupling(k / 2)],
            Initial = new()
            {
                X = NeuronValues.Linspace(-1, -0.9999),
                Y = -4,
                Z = 2,
            },
        };
        Assert.Equal(isStable, Integration.Runs.Simulate(pair).Metrics["syncError"].Value < 1e-6);
    }

    [Fact]
    public void A_prediction_looks_as_far_as_the_network_s_stiffest_mode()
    {
        var ring = new Experiment(Network.Ring(10, 2), new TimeGrid(1));
        Assert.Null(
            SynchronyPrediction
                .Of(
                    ring.Network,
                    new(Neuron(new()), new ElectricalCoupling(0) { From = "y" }, 2000, 12_000),
                    Couplings[..11]
                )
                .Stable
        );
    }

    private static SingleNeuron Neuron(NeuronParameters parameters) =>
        new(Model.HindmarshRose, parameters, [0.1, -2, 3], 0.01);

    private static VectorField Field(NeuronParameters parameters) => new(Neuron(parameters), "The test");

    private static void Near(double[] expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) <= tolerance);
}
