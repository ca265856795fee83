using HrNetwork.Core.Dynamics;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Preparation;

namespace HrNetwork.Core.Tests.Dynamics;

/// <summary>Models other than the classic neuron, against closed forms and published values.</summary>
public sealed class AnyModelTests
{
    private const string Lorenz = "u' = 10*(v - u)\nv' = u*(28 - w) - v\nw' = u*v - 8/3*w";
    private const string Renamed =
        "p' = q - p^3 + 3*p^2 - calcium + I\nq' = 1 - 5*p^2 - q\ncalcium' = 0.006*(4*(p + 1.6) - calcium)\nI = 2";

    [Fact]
    public void Lorenz_has_its_published_exponents()
    {
        Exponent[] exponents = Analyses.Exponents(Neuron(Lorenz), 100, 10_000);
        Near([0.906, 0, -14.57], exponents.Select(exponent => exponent.Value), 0.01);
    }

    [Fact]
    public void A_linear_system_s_exponents_are_its_eigenvalues()
    {
        SingleNeuron neuron = Neuron("a' = b - a\nb' = c - 2*b\nc' = d - 3*c\nd' = -4*d");
        Near([-1, -2, -3, -4], Analyses.Exponents(neuron, 50, 130).Select(exponent => exponent.Value), 1e-6);
        Assert.Equal(-2, Analyses.Exponents(Neuron("x' = x - x^3"), 50, 130).Single().Value, 1e-6);
    }

    /// <summary>The rightmost root of s = -exp(-s) is Lambert's W(-1) = -0.3181 + 1.3372 i.</summary>
    [Fact]
    public void A_tangent_gives_the_exponent_of_a_delay_equation()
    {
        var run = new Experiment(Network.AllToAll(1), new TimeGrid(1))
        {
            Model = Model.Parse("x' = -delay(x, 1)"),
            Initial = new InitialState().With("x", 1),
        };
        Assert.Equal(-0.3181, Analyses.Exponents(run, 50, 850)[0].Value, 0.002);
    }

    [Fact]
    public void Lorenz_has_a_saddle_between_two_foci()
    {
        Equilibrium[] points = Equilibria(Neuron(Lorenz));
        double side = Math.Sqrt(72);
        Near([-side, -side, 27, 0, 0, 0, side, side, 27], points.SelectMany(point => point.State), 1e-12);
        Assert.Equal(["saddle-focus", "saddle", "saddle-focus"], points.Select(point => point.Kind));
    }

    [Theory]
    [InlineData("x' = 0.3849 + x - x^3", 3)]
    [InlineData("x' = 0.3850 + x - x^3", 1)]
    [InlineData("x' = 1 + x^2", 0)]
    [InlineData("x' = exp(-x)", 0)]
    [InlineData("x' = -x^3", 1)]
    [InlineData("x' = (x - 500)*(x - 0.001)*x*(x + 0.001)", 4)]
    [InlineData("x' = y\ny' = x - x^3 - y", 3)]
    [InlineData("a' = 2*tanh(a) - a\nb' = 2*tanh(b) - b\nc' = 2*tanh(c) - c", 27)]
    public void Every_equilibrium_is_found(string equations, int count) =>
        Assert.Equal(count, Equilibria(Neuron(equations)).Length);

    [Theory]
    [InlineData("x' = sin(x)", "cannot be listed")]
    [InlineData("x' = -x*(1 + phi^2)\nphi' = x", "cannot be listed")]
    [InlineData("x' = 1 - 1e200*x^3", "too large")]
    [InlineData("x' = -delay(x, 1)", "delay")]
    [InlineData("x' = noise() - x", "noise")]
    [InlineData("x' = mean(x) - 2*x", "mean")]
    [InlineData("x' = sin(t) - x", "time")]
    [InlineData("x' = 1 - abs(x)", "not smooth")]
    [InlineData("x' = heaviside(x) - x", "not smooth")]
    public void Equilibria_that_cannot_be_listed_are_refused(string equations, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => Equilibria(Neuron(equations))));

    [Fact]
    public void A_term_whose_factor_is_0_is_no_obstacle() =>
        Assert.Single(Equilibria(Neuron("x' = A*cos(t) + D*noise() - x\nA = 0\nD = 0")));

    [Fact]
    public void An_exponent_across_a_jump_is_refused()
    {
        const string relay = "x' = y\ny' = -sign(x)";
        Experiment pair = Pair(relay, new ElectricalCoupling(1));
        Assert.Contains("jump", Refusal.Of(() => Analyses.Exponents(Neuron(relay), 0, 100)));
        Assert.Contains("jump", Refusal.Of(() => Analyses.Exponents(pair, 0, 100)));
        Assert.Contains("jump", Refusal.Of(() => Predict(pair)));
    }

    /// <summary>The rest loses its stability at a current of 9.78.</summary>
    [Fact, Slow]
    public void Hodgkin_and_Huxley_s_axon_rests_at_minus_65_millivolts()
    {
        SingleNeuron axon = Neuron(Model.Shipped("hodgkin-huxley"));
        Equilibrium rest = Assert.Single(Equilibria(axon.With("I", 0)));
        Assert.Equal(-65, rest.State[0], 0.01);
        Near([0.0529, 0.5961, 0.3177], rest.State[1..], 2e-4);
        Assert.True(Equilibria(axon.With("I", 9.77)).Single().Stable);
        Assert.False(Equilibria(axon.With("I", 9.79)).Single().Stable);
    }

    [Fact]
    public void The_cubic_folds_at_two_over_root_27()
    {
        FastSubsystem fast = Fast(Neuron("x' = I + x - x^3\nI' = -0.001*x"), slow: 1);
        Near([-2 / Math.Sqrt(27), 2 / Math.Sqrt(27)], fast.Folds.Select(fold => fold.Slow), 1e-12);
        Assert.Empty(fast.Hopfs);
    }

    /// <summary>The trace vanishes at v^2 = 1 - b / tau.</summary>
    [Fact]
    public void FitzHugh_and_Nagumo_s_neuron_has_two_subcritical_Hopf_points()
    {
        FastSubsystem fast = Fast(Neuron("v' = v - v^3/3 - w + I\nw' = (v + 0.7 - 0.8*w)/12.5\nI' = 0"), slow: 2);
        static double Current(double v) => (v + 0.7) / 0.8 - v + v * v * v / 3;
        double potential = Math.Sqrt(1 - 0.8 / 12.5);
        Near([Current(-potential), Current(potential)], fast.Hopfs.Select(hopf => hopf.Slow), 1e-10);
        Assert.All(fast.Hopfs, hopf => Assert.False(hopf.Supercritical));
        Assert.Empty(fast.Folds);
    }

    /// <summary>It is at rho = sigma (sigma + beta + 3) / (sigma - beta - 1). The pitchfork at 1 is no fold.</summary>
    [Fact]
    public void Lorenz_has_a_subcritical_Hopf_point_on_each_side()
    {
        FastSubsystem fast = Fast(Neuron(Lorenz.Replace("28", "rho") + "\nrho' = 0"), slow: 3);
        Near([470.0 / 19, 470.0 / 19], fast.Hopfs.Select(hopf => hopf.Slow), 1e-9);
        Assert.All(fast.Hopfs, hopf => Assert.False(hopf.Supercritical));
        Assert.Empty(fast.Folds);
        Assert.Null(fast.Homoclinics);
    }

    [Fact]
    public void A_closed_branch_is_followed_once()
    {
        FastSubsystem fast = Fast(Neuron("x' = 1 - x^2 - z^2\nz' = 0"), slow: 1);
        Near([-1, 1], fast.Folds.Select(fold => fold.Slow), 1e-12);
    }

    [Fact, Slow]
    public void The_classic_neuron_under_other_names_is_the_classic_neuron()
    {
        SingleNeuron classic = Neuron(Model.HindmarshRose).With("I", 2);
        SingleNeuron renamed = Neuron(Renamed) with { Start = classic.Start, Scales = classic.Scales };
        Near(Equilibria(classic).Single().State, Equilibria(renamed).Single().State, 1e-12);

        static double[] Places(FastSubsystem fast) =>
            [.. fast.Folds.Concat(fast.Hopfs).Concat(fast.Homoclinics!).Select(point => point.Slow)];
        Near(Places(Fast(classic, slow: 2)), Places(Fast(renamed, slow: 2)), 1e-5);

        static double[] Exponents(SingleNeuron neuron) =>
            [.. Analyses.Exponents(neuron, 1000, 3000).Select(exponent => exponent.Value)];
        Near(Exponents(classic), Exponents(renamed), 1e-9);
    }

    /// <summary>Coupled through b the transverse exponent is 0.5 - K, and through a it stays 0.5.</summary>
    [Fact]
    public void A_prediction_takes_the_variables_that_the_layer_couples()
    {
        const string unstable = "a' = -a\nb' = 0.5*b\nb(0) = 0";
        Experiment throughB = Pair(unstable, new ElectricalCoupling(1) { From = "b", Into = "b" });
        Assert.Equal(0.25, Predict(throughB).Stable!.Value.From, 1e-6);
        Assert.Null(Predict(Pair(unstable, new ElectricalCoupling(1))).Stable);
    }

    [Fact]
    public void A_prediction_refuses_layers_that_it_does_not_cover()
    {
        Coupling[] layers =
        [
            new EquationCoupling(1, "x' += x_pre - x_post"),
            new KineticCoupling(1),
            new TriggeredCoupling(1),
            new ElectricalCoupling(1) { Delay = 1 },
        ];
        Assert.All(layers, layer =>
            Assert.Contains("coupling.layer", Refusal.Of(() => Predict(Pair("x' = -x", layer))))
        );
    }

    /// <summary>The cycle has the radius sqrt(mu), which is the peak of x.</summary>
    [Fact]
    public void A_diagram_of_the_Hopf_normal_form_has_its_radius()
    {
        SingleNeuron neuron = Neuron("u' = (mu - u^2 - v^2)*u - v\nv' = (mu - u^2 - v^2)*v + u\nmu = 1");
        Diagram diagram = Analyses.Diagram(
            neuron,
            [("mu", [-1, 1, 4])],
            new TimeGrid(60) { Transient = 50 },
            Shown.Peaks
        );
        Near([0, 1, 2], diagram.Found.Select(peaks => peaks![^1]), 1e-5);
    }

    [Fact]
    public void Points_do_not_share_a_run_in_which_a_mean_would_join_them()
    {
        SingleNeuron neuron = Neuron("x' = k*mean(x) - x\nk = 0");
        Assert.Null(LoneGrid.For(neuron, [("k", [0, 1])], PreparedRun.Of(neuron.Copies(1, 0, 1))));
    }

    /// <summary>The section at u = 0 lies at v = -sqrt(mu).</summary>
    [Fact]
    public void A_switched_normal_form_has_the_cycle_of_the_mean()
    {
        SingleNeuron neuron = Neuron("u' = (mu - u^2 - v^2)*u - v\nv' = (mu - u^2 - v^2)*v + u\nmu = 1") with
        {
            Dt = 0.001,
            Switching = new("mu", [(1, 1), (7, 1)], randomOrder: false),
        };
        var synthesis = Synthesis.Of(neuron, 30, 60, section: 0, options: new());
        Assert.All(synthesis.Switched.Section, point => Assert.Equal(-2, point[0], 0.005));
        Assert.Equal(1, synthesis.Averaged.DistanceTo(synthesis.Outermost[0].Attractor)!.Value, 1e-4);
    }

    private static SingleNeuron Neuron(string equations) => Neuron(Model.Parse(equations));

    private static SingleNeuron Neuron(Model model) =>
        SingleNeuron.Of(PreparedRun.Of(new Experiment(Network.AllToAll(1), new TimeGrid(1)) { Model = model }));

    private static Experiment Pair(string equations, Coupling layer) =>
        new(Network.AllToAll(2), new TimeGrid(1)) { Model = Model.Parse(equations), Couplings = [layer] };

    private static SynchronyPrediction Predict(Experiment run) => Analyses.Prediction(run, 50, 200, [0, 0.4, 0.8, 1.2]);

    private static Equilibrium[] Equilibria(SingleNeuron neuron) => Equilibrium.Of(new VectorField(neuron, "The test"));

    private static FastSubsystem Fast(SingleNeuron neuron, int slow) => new(new VectorField(neuron, "The test"), slow);

    private static void Near(double[] expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, [.. actual], (one, other) => Math.Abs(one - other) <= tolerance);
}
