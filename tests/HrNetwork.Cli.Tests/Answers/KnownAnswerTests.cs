using System.Text.RegularExpressions;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Answers;

/// <summary>
/// Small inputs in tests/answers that invite a plausible wrong answer. The right ones were found independently.
/// </summary>
public sealed class KnownAnswerTests : ToolTest
{
    [Fact]
    public void A_neuron_with_small_spikes_is_not_silent() =>
        Assert.Equal(0.07, Run("silent-morris-lecar").Json["metrics"]!["firingRate"].Number(), 0.002);

    [Theory]
    [InlineData("pacemaker-at-0")]
    [InlineData("pacemaker-at-1")]
    public void A_lone_pacemaker_is_found_wherever_it_stands(string name) =>
        Assert.InRange(Run(name).Json["spikes"].Whole(), 85, 97);

    [Fact]
    public void Uncoupled_neurons_with_a_tiny_potential_are_incoherent() =>
        Assert.Equal("incoherent", Run("uncoupled-complete").Json["verdict"].Text());

    [Theory, Slow]
    [InlineData("hh-mV", "hh-volts", "spikeCoincidence")]
    [InlineData("samples-ms", "samples-seconds", "chi")]
    [InlineData("chimera-mV", "chimera-volts", "incoherence")]
    public void Volts_and_seconds_give_what_millivolts_and_milliseconds_do(string usual, string other, string metric)
    {
        JsonObject expected = Run(usual).Json;
        JsonObject found = Run(other).Json;
        Assert.Equal(expected["verdict"].Text(), found["verdict"].Text());
        Assert.Equal(expected["spikes"].Whole(), found["spikes"].Whole());
        Assert.Equal(expected["metrics"]![metric].Number(), found["metrics"]![metric].Number(), 1e-6);
    }

    [Fact]
    public void Spikes_coincide_in_slower_time_too() =>
        Assert.Equal(0.76, Run("coincidence-x10").Json["metrics"]!["spikeCoincidence"].Number(), 0.08);

    [Fact, Slow]
    public void A_slow_square_wave_burster_has_both_homoclinics()
    {
        JsonObject report = Dynamics("fast-slow", "fast-slow-x1000", "--slow", "z").Json;
        Assert.Equal("square-wave", report["pattern"].Text());
        Assert.Equal(2, report["homoclinics"].Items().Count);
    }

    [Fact]
    public void A_small_variable_tells_two_attractors_apart()
    {
        IEnumerable<double> means = Basins("small-variable-basins").Select(basin => basin!["means"]!["c"]![0].Number());
        Assert.Equal([1e-4, 9e-4], means.Order().Select(mean => Math.Round(mean, 7)));
    }

    [Theory]
    [InlineData("basins-adjacent")]
    [InlineData("basins-apart")]
    public void Two_locked_states_are_found_however_the_pair_is_numbered(string name) =>
        Assert.Equal(2, Basins(name).Count);

    [Theory]
    [InlineData("far-start-basins", "Ca", 0.02, 0.9482)]
    [InlineData("shifted-basins", "v", -65.0099, -64.9901)]
    public void Neither_a_far_start_nor_a_shift_merges_two_rests(string name, string variable, double low, double high)
    {
        IEnumerable<double> means = Basins(name).Select(basin => basin!["means"]![variable]![0].Number());
        Assert.Equal([low, high], means.Order(), (one, other) => Math.Abs(one - other) < 3e-4);
    }

    /// <summary>SciPy gives 0.364 spikes a millisecond, which reach from -55 to 15 mV.</summary>
    [Theory]
    [InlineData(-58)]
    [InlineData(-66)]
    public void Brief_spikes_get_a_level_within_them_from_any_start(double start)
    {
        JsonObject run = Run("wang-buzsaki", Set($"initial.V={start}")).Json;
        Assert.Equal(0.364, run["metrics"]!["firingRate"].Number(), 0.005);
    }

    [Fact]
    public void A_diagram_of_intervals_says_when_it_misses_the_spikes()
    {
        string[] settings = Set("sweep.parameters.stimuli.0.amplitude=[5,24]", "dynamics.show=intervals");
        Assert.Contains("misses many peaks", Dynamics("bifurcation", "wang-buzsaki", settings).Error);
    }

    [Fact, Slow]
    public void A_chaotic_transient_is_no_attractor() =>
        Assert.DoesNotContain(Basins("chaotic-transient"), basin =>
            Math.Abs(basin!["means"]!["V"]![0].Number() + 40.2) < 0.3
        );

    [Fact]
    public void The_kick_of_a_continuation_leaves_a_small_variable_on_its_branch()
    {
        Hrnet("sweep", Input("small-variable-kick"), "-o", Here["walk"]);
        Assert.All(Csv.Read(Here["walk/results.csv"]), row =>
            Assert.InRange(double.Parse(row["mean_u"]), -1.13, -0.78)
        );
    }

    [Fact]
    public void Small_variables_have_the_classic_exponent() =>
        Assert.Equal(0.0133, Dynamics("lyapunov", "small-variable-lyapunov").Json["exponents"]![0].Number(), 0.003);

    [Fact, Slow]
    public void The_master_stability_function_covers_a_weak_coupling()
    {
        JsonObject report = Dynamics("msf", "sherman-rinzel-1992", "--set", "dynamics.duration=400000").Json;
        Assert.Equal(0.0074, report["criticalStrength"].Number(), 0.0003);
        Assert.False(report["stable"].Flag());
    }

    [Fact, Slow]
    public void A_threshold_counts_all_its_candidates_spikes_at_one_level()
    {
        string[] search =
        [
            "--parameter",
            "neuron.temperature",
            "--from",
            "25",
            "--to",
            "42",
            "--metric",
            "firingRate",
            "--level",
            "0",
        ];
        Result found = Hrnet(["threshold", Input("huber-braun-auto-level"), .. search, "--replicates", "1", "--json"]);
        Assert.Equal(34.8, found.Json["threshold"].Number(), 0.15);
    }

    [Theory]
    [InlineData("single-potential", "V", -61.8394, 1e-3)]
    [InlineData("typed-start", "x", 0.5403023, 1e-6)]
    [InlineData("start-expression", "x", -1.6, 0)]
    public void A_lone_neuron_ends_where_its_closed_form_does(
        string name,
        string variable,
        double expected,
        double tolerance
    )
    {
        Run(name);
        Assert.Equal(expected, double.Parse(Export(Here[name], "state").Rows[0][variable]), tolerance);
    }

    [Fact]
    public void A_very_long_step_costs_no_more_than_a_short_one() =>
        Assert.Equal(160, Run("hang-large-dt").Json["spikes"].Whole());

    [Fact]
    public void A_point_that_diverges_leaves_the_rest_of_a_map_alone()
    {
        string[] grid = Set("sweep.parameters.neuron.a=[1,0.5,0]", "sweep.parameters.neuron.I=[2,2.5]");
        Assert.Equal(
            "[[2,3],[1,1],[null,null]]",
            Hrnet(["dynamics", "bifurcation", .. grid, "--json"]).Json["spikesPerBurst"]!.ToJsonString()
        );
    }

    /// <summary>At I = 0 the branches are x = -1 and x = 1, and at I = 0.6 only the upper one is left.</summary>
    [Fact]
    public void A_diagram_carries_the_state_along_a_continuation()
    {
        string[] walk = Set("sweep.continue=both", """model.equations=["x' = I + x - x^3"]""");
        JsonArray points = Dynamics("bifurcation", "continuation-rerun", walk).Json["points"].Items();
        Assert.Equal(["up", "up", "down", "down"], points.Select(point => point!["direction"].Text()));
        Assert.Equal(-1, points[0]!["peaks"]![0].Number(), 1e-6);
        Assert.Equal(1, points[3]!["peaks"]![0].Number(), 1e-6);
    }

    [Fact]
    public void The_recording_of_a_continued_run_is_not_run_again_from_another_start()
    {
        Hrnet("sweep", Input("continuation-rerun"), "-o", Here["walk"]);
        string[] recordings = [.. Csv.Read(Here["walk/results.csv"]).Select(row => Here[$"walk/{row["recording"]}"])];
        Hrnet("run", recordings[0], "-o", Here["first"]);
        Attempt("run", recordings[1], "-o", Here["second"]).Fails(2, "began where the one before it");
        Assert.Contains("before it in its sweep", Info(recordings[1])["start"].Text());
    }

    [Fact]
    public void Equilibria_say_that_they_leave_the_coupling_out() =>
        Assert.Contains("by itself, without the config's coupling", Dynamics("equilibria", "resting-pair").Error);

    [Fact]
    public void A_steep_sigmoid_hides_no_equilibrium()
    {
        JsonNode point = Assert.Single(Dynamics("equilibria", "steep-sigmoid").Json["equilibria"].Items())!;
        Assert.Equal(-1.394376, point["x"].Number(), 1e-6);
        Assert.Equal(-15.1808, point["eigenvalues"]![0]![0].Number(), 1e-4);
        Assert.Equal(0.039170, point["eigenvalues"]![2]![1].Number(), 1e-6);
    }

    [Theory, Slow]
    [InlineData("mean-field")]
    [InlineData("slow-switching")]
    public void The_controls_take_a_mean_for_coupling_and_keep_a_scheme_s_times(string name) =>
        Assert.True(Hrnet("verify", Input(name), "--json").Json["holds"].Flag());

    [Theory]
    [InlineData("run", "switching-region")]
    [InlineData("sweep", "switching-sweep")]
    public void Other_values_of_a_switched_parameter_are_refused(string command, string name) =>
        Attempt(command, Input(name), "-o", Here["out"]).Fails(2, "neuron.I");

    [Fact]
    public void Samples_in_step_with_a_scheme_get_a_warning_whose_advice_works()
    {
        Assert.Contains("analysis.sampleEvery=0.6", Run("switching-average").Error);
        Result advised = Run("switching-average", "--force", "--set", "analysis.sampleEvery=0.6");
        Assert.Equal(2.6, advised.Json["metrics"]!["mean_W"].Number(), 0.02);
    }

    [Fact]
    public void Neurons_that_fire_at_the_same_moment_get_the_same_weights()
    {
        Run("stdp-ties");
        Assert.Single(Export(Here["stdp-ties"], "weights").Rows.DistinctBy(row => row["weight"]));
    }

    [Fact]
    public void Neurons_that_fall_silent_in_the_transient_leave_the_others_their_order() =>
        Assert.InRange(Run("silent-after-transient").Json["metrics"]!["spikeOrder"].Number(), 0.2, 0.6);

    [Fact]
    public void The_errors_of_an_uncoupled_pair_s_last_exponents_cover_the_lone_neuron_s()
    {
        string[] pair = Set("""network={"type":"all-to-all","neurons":2}""", "time.dt=0.02");
        JsonObject report = Hrnet(["dynamics", "lyapunov", "--count", "6", .. pair, "--json"]).Json;
        Assert.All([4, 5], index =>
            Assert.Equal(-8.41, report["exponents"]![index].Number(), report["errors"]![index].Number())
        );
    }

    [Fact]
    public void Peaks_below_the_threshold_are_counted_and_the_level_that_is_named_catches_them()
    {
        string[] network = Set(
            "network.neurons=16",
            "coupling.electrical.strength=0.03",
            "time.dt=0.04",
            "record=null"
        );
        JsonObject RunAt(string level) =>
            Hrnet([
                "run",
                Repository.File("configs/small-world.json"),
                "-o",
                Here[level],
                .. network,
                .. Set($"analysis.spikeThreshold={level}"),
                "--json",
            ]).Json;

        JsonObject high = RunAt("1.3");
        Match advice = Regex.Match(high["missedPeaks"].Text(), @"about ([\d,]+) peaks .*spikeThreshold=(\S+) would");
        JsonObject low = RunAt(advice.Groups[2].Value);
        double caught = (low["metrics"]!["firingRate"].Number() - high["metrics"]!["firingRate"].Number()) * 16 * 2000;
        Assert.Equal(1, double.Parse(advice.Groups[1].Value) / caught, 0.15);
        Assert.Null(low["missedPeaks"]);
    }

    private static string Input(string name) => Repository.File($"tests/answers/{name}.json");

    private static Result Dynamics(string analysis, string name, params string[] flags) =>
        Hrnet(["dynamics", analysis, Input(name), "--json", .. flags]);

    private Result Run(string name, params string[] flags) =>
        Hrnet(["run", Input(name), "-o", Here[name], "--json", .. flags]);

    private JsonArray Basins(string name) =>
        Hrnet("basins", Input(name), "-o", Here[name], "--json").Json["attractors"].Items();
}
