using System.Text;
using System.Text.Json;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Populations;
using HrNetwork.Core.Simulations;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Tests.Configs;

public sealed class ConfigTests
{
    private const string Ring = """
        {
          "network": { "type": "ring", "neurons": 10, "neighbors": 2 }, /* a comment */
          "coupling": { "electrical": { "strength": 0.1 } },
          "time": { "duration": 10 },
        }
        """;

    [Theory]
    [InlineData("time.duraton=5", "time.duraton is not a known key. Did you mean \"duration\"?")]
    [InlineData("network.type=rnig", "Did you mean \"ring\"?")]
    [InlineData("network.neighbors=3", "network.neighbors is 3, but must be even")]
    [InlineData("time.dt=0", "time.dt is 0, but must be above 0")]
    [InlineData("time.transient=10", "time.transient is 10")]
    [InlineData("neuron.I=[1,2]", "neuron.I has 2 values, but the network has 10 neurons")]
    [InlineData("neuron.I=\"3\"", "a number has no quotes")]
    [InlineData("neuron.I=3,25", "decimal point")]
    [InlineData("coupling.gap.strength=1", "coupling.gap.type is missing")]
    [InlineData("coupling.electrical.delay=0.001", "0, or at least time.dt")]
    [InlineData("record.traces.neurons=[10]", "from 0 to 9")]
    [InlineData("""analysis.measures=["chimaera"]""", "Did you mean \"chimera\"?")]
    [InlineData("network.neurons=2000000000", "200,000,000")]
    [InlineData("coupling.electrical.delay=1e12", "GB of memory")]
    public void A_wrong_config_is_refused_with_the_file_the_key_and_what_would_be_right(string setting, string message)
    {
        string given = Refusal.Of(() => Plan(setting));
        Assert.StartsWith("ring.json: ", given);
        Assert.Contains(message, given);
    }

    [Theory]
    [InlineData("{\n\"seed\": 1\n\"time\": {}}", "line 3")]
    [InlineData("""{"seed": 1, "seed": 2}""", "seed")]
    [InlineData("[]", "one JSON object")]
    public void Broken_JSON_is_refused(string text, string message) =>
        Assert.Contains(message, Refusal.Of(() => Parse(text)));

    [Fact]
    public void Values_for_each_neuron_take_every_form()
    {
        Experiment run = Plan(
            "network.neurons=5",
            """neuron.I={"linspace": [1, 3]}""",
            "neuron.r=[1,2,3,4,5]",
            """regions=[{"neurons": {"from": 1, "to": 2}, "neuron": {"r": 9}}]"""
        ).Run.Recipe;
        Assert.Equal([1, 1.5, 2, 2.5, 3], run.Values("I"));
        Assert.Equal([1, 9, 9, 4, 5], run.Values("r"));

        static double[] Drawn(int seed) =>
            Plan("network.neurons=20000", $"seed={seed}", """neuron.I={"normal": [3, 0.5]}""").Run.Recipe.Values("I");
        double[] drawn = Drawn(1);
        Assert.Equal(drawn, Drawn(1));
        Assert.NotEqual(drawn, Drawn(2));
        Assert.Equal(3, drawn.Average(), 0.02);
        Assert.Equal(0.25, drawn.Average(value => (value - 3) * (value - 3)), 0.01);
    }

    [Fact]
    public void A_region_of_a_lattice_is_its_rows_and_columns()
    {
        Experiment run = Plan(
            """network={"type": "lattice", "rows": 3, "columns": 4}""",
            "initial.x=0",
            """regions=[{"rows": [1], "columns": {"from": 2, "to": 3}, "initial": {"x": 1}}]"""
        ).Run.Recipe;
        Assert.Equal([6, 7], Enumerable.Range(0, 12).Where(neuron => run.InitialValues(0)(neuron) == 1));
    }

    [Theory]
    [InlineData("""{"type": "step", "start": 1, "end": 3.5}""", 5)]
    [InlineData("""{"type": "pulses", "start": 1, "period": 2, "width": 0.25}""", 2.5)]
    [InlineData("""{"type": "sine", "period": 20}""", 40 / Math.PI)]
    public void A_stimulus_adds_its_integral_to_the_chosen_neurons_alone(string stimulus, double integral)
    {
        Experiment run = Plan(
            "coupling={}",
            """neuron={"a": 0, "b": 0, "c": 0, "d": 0, "r": 0, "I": 0}""",
            """initial={"x": 0, "y": 0, "z": 0}""",
            $"stimuli=[{stimulus}]",
            "stimuli.0.amplitude=2",
            "stimuli.0.neurons=[3]"
        ).Run.Recipe;
        double[] x = run.FinalPotentials();
        Assert.Equal(integral, x[3], 1e-9);
        Assert.Equal(0, x[4]);
    }

    [Fact]
    public void A_range_is_stepped_in_decimals()
    {
        var plan = new SweepPlan(RingWith("""sweep.parameters.neuron.I={"from": 0, "to": 0.3, "step": 0.1}"""));
        Assert.Equal(["0", "0.1", "0.2", "0.3"], plan.Axes[0].Values.Select(value => value.Show()));
    }

    [Fact]
    public void A_grid_beyond_the_limit_is_refused_before_it_is_made()
    {
        Config config = RingWith(
            "sweep.replicates=2000",
            """sweep.parameters.neuron.I={"from": 0, "to": 1, "count": 1000}"""
        );
        Assert.Contains("1,000,000", Refusal.Of(() => new SweepPlan(config)));
    }

    [Theory]
    [InlineData("-v0^2 + 2 * (v1 - k) / 4", -8.5)]
    [InlineData("1 - 2 - 3 + v0 ** 0 * 1e1", 6)]
    [InlineData("v0 * -v1", -15)]
    public void A_polynomial_follows_the_usual_precedence(string text, double value) =>
        Assert.Equal(value, Polynomial(text)([3, 5]));

    [Theory]
    [InlineData("2 v0", "needs its *")]
    [InlineData("1 / v0", "divides only by constants")]
    [InlineData("v2", "not known")]
    [InlineData("(v0", "never closed")]
    [InlineData("sin(v0)", "no functions")]
    [InlineData("v0^0.5", "whole number")]
    public void What_is_no_polynomial_is_refused(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => Polynomial(text)));

    [Theory, Slow]
    [InlineData("chimera")]
    [InlineData("synchrony-map")]
    [InlineData("synthesis-chaos")]
    [InlineData("integrator")]
    public void A_mutated_config_gives_a_plan_or_a_clear_error(string example)
    {
        byte[] original = Encoding.UTF8.GetBytes(Parse(Example.Named(example).Text).Given.ToJsonString());
        Mutants.Survive(original, 2500, mutant =>
        {
            Config config = Config.Parse(new Files.InputFile("config", mutant, []), new Inputs("."));
            if (example == "integrator")
                PopulationPlan.Of(config);
            else if (example == "synchrony-map")
                new SweepPlan(config).Check([0]);
            else
                RunPlan.Of(config);
        });
    }

    [Fact]
    public void The_schema_accepts_every_shipped_config_and_no_misspelt_key()
    {
        var schema = global::Json.Schema.JsonSchema.FromText(ConfigReference.Schema());
        bool Accepts(Config config) => schema.Evaluate(JsonSerializer.SerializeToElement(config.Given)).IsValid;
        Assert.All(Example.All, example => Assert.True(Accepts(Parse(example.Text))));
        Assert.False(Accepts(RingWith("time.duraton=1")));
    }

    [Fact]
    public void A_key_that_is_younger_than_release_1_names_a_point_only_where_it_is_not_at_its_default()
    {
        Assert.Equal("{}", Shape.Write(new DynamicsKeys(), Form.Identity).ToJsonString());
        Assert.Equal(
            """{"parameter":"I"}""",
            Shape.Write(new DynamicsKeys { Parameter = "I" }, Form.Identity).ToJsonString()
        );
        Assert.Equal("r", Shape.Write(new DynamicsKeys())["parameter"].Text());
    }

    /// <summary>Run the tests with HRNET_REGENERATE=1 to bring both files up to date.</summary>
    [Fact]
    public void The_committed_schema_and_reference_are_those_of_the_code()
    {
        const string Heading = "## All keys\n\n";
        string schema = Repository.File("configs/hrnet.schema.json");
        string page = Repository.File("docs/config.md");
        if (Environment.GetEnvironmentVariable("HRNET_REGENERATE") is not null)
        {
            File.WriteAllText(schema, ConfigReference.Schema());
            File.WriteAllText(page, File.ReadAllText(page).Split(Heading)[0] + Heading + ConfigReference.Tables());
        }

        Assert.Equal(ConfigReference.Schema(), File.ReadAllText(schema));
        Assert.Equal(ConfigReference.Tables(), File.ReadAllText(page).Split(Heading)[1]);
    }

    private static Func<double[], double> Polynomial(string text)
    {
        Expr slope = TargetPolynomial.Parse(text, "system", 2, new Dictionary<string, double> { ["k"] = 4 });
        return point => new TargetSystem([slope, 0], [], []).At(point)[0];
    }

    private static Config Parse(string text) => Config.Parse("ring.json", text, new Inputs("."));

    private static Config RingWith(params string[] settings) => Parse(Ring).With(settings);

    private static RunPlan Plan(params string[] settings) => RunPlan.Of(RingWith(settings));
}
