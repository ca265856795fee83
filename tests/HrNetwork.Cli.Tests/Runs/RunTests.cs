using System.CommandLine;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Runs;

public sealed class RunTests : ToolTest
{
    public static TheoryData<string> Cases =>
        [.. Directory.GetDirectories(Repository.File("tests/cases")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_reference_case_matches_its_independent_solution(string name)
    {
        string folder = Repository.File($"tests/cases/{name}");
        JsonNode expected = JsonNode.Parse(File.ReadAllText($"{folder}/expected.json"))!;
        Func<double, double, bool> Within(string tolerance) =>
            (one, other) => Math.Abs(one - other) <= expected[tolerance].Number();
        string recording = Here["run"];
        Hrnet("run", $"{folder}/config.json", "-o", recording);

        Dictionary<string, string>[] neurons = Export(recording, "state").Rows;
        string[] variables = expected["variables"]?.Texts() ?? ["x", "y", "z"];
        double[] state = [.. neurons.SelectMany(row => variables.Select(row.Number))];
        Assert.Equal(expected["state"].Items().SelectMany(Json.Numbers), state, Within("stateTolerance"));

        Dictionary<string, string>[] spikes = Export(recording, "spikes").Rows;
        ILookup<string, double> trains = spikes.ToLookup(row => row["neuron"], row => row.Number("time"));
        Assert.All(expected["spikes"].Items(), (train, neuron) =>
            Assert.Equal(train.Numbers(), trains[$"{neuron}"], Within("spikeTolerance"))
        );

        if (expected["weights"] is JsonNode arcs)
        {
            Dictionary<string, string>[] rows = Export(recording, "weights").Rows;
            var weights = rows.ToDictionary(row => (row.Number("source"), row.Number("target")));
            Assert.Equal(arcs.Items().Count, weights.Count);
            Assert.All(arcs.Items().Select(Json.Numbers), arc =>
                Assert.Equal(arc[2], weights[(arc[0], arc[1])].Number("weight"), Within("weightTolerance"))
            );
        }

        JsonObject metrics = Metrics(recording);
        Assert.All(expected["metrics"]?.AsObject() ?? [], metric =>
            Assert.Equal(metric.Value.Number(), metrics[metric.Key].Number(), expected["metricTolerance"].Number())
        );
    }

    [Fact]
    public void A_run_prints_its_summary_and_its_progress_apart_and_draws_its_figure()
    {
        Result result = Hrnet("run", Small, "-o", Here["a.msgpack"], "--plot", NoCheckpoints);
        Assert.All(
            ["30 neurons, 60 edges", "spikes", "bursts", "synchrony", "ns a neuron and step", "a.msgpack", "a.png"],
            text => Assert.Contains(text, result.Output)
        );
        Assert.Contains("100%", result.Error);
        Assert.True(new FileInfo(Here["a.png"]).Length > 10_000);
        Assert.DoesNotContain(
            "Simulating",
            Hrnet("run", Small, "-o", Here["b.msgpack"], "--quiet", NoCheckpoints).Error
        );
        Assert.Equal(File.ReadAllBytes(Here["a.msgpack"]), File.ReadAllBytes(Here["b.msgpack"]));
    }

    [Theory, Slow]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX2")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public void A_narrower_processor_and_another_locale_record_the_same_bytes(string instructions)
    {
        string[] settings =
        [
            "time.duration=500",
            "analysis.burstGap=40",
            """analysis.measures=["chimera", "phaseLocking", "spikeDistances"]""",
        ];
        string[] Run(string name) => ["run", Small, "-o", Here[name], NoCheckpoints, .. Set(settings)];
        Spawn(Run("wide")).Succeeds();
        Spawn(Run("narrow"), (instructions, "0"), ("LC_ALL", "de_DE.UTF-8")).Succeeds();
        Assert.Equal(File.ReadAllBytes(Here["wide"]), File.ReadAllBytes(Here["narrow"]));
    }

    [Fact]
    public void A_recording_is_not_overwritten_without_force()
    {
        byte[] before = File.ReadAllBytes(Record("a"));
        Attempt("run", Small, "-o", Here["a"], "--set", "seed=2").Fails(2, "--force");
        Attempt("export", Here["a"], "spikes", "-o", Here["a"]).Fails(2, "not overwritten");
        Attempt("plot", Here["a"], "-o", Here.Write("a.png", before)).Fails(2, "not overwritten");
        Attempt("run", Small, "-o", Here["a"], "--force", "--set", "time.dt=-1").Fails(2, "time.dt");
        Assert.Equal(before, File.ReadAllBytes(Here["a"]));
        Hrnet("run", Small, "-o", Here["a"], "--force", "--set", "seed=2");
        Assert.NotEqual(before, File.ReadAllBytes(Here["a"]));
    }

    [Fact]
    public void A_run_that_diverges_names_the_time_and_the_neuron_and_keeps_its_data()
    {
        const string Shock = """stimuli=[{"type": "step", "amplitude": 1e6, "start": 300, "neurons": [7]}]""";
        Result result = Attempt("run", Small, "-o", Here["a"], "--set", "time.dt=0.01", "--set", Shock);
        result.Fails(1, "t = 300.01: x of neuron 7");
        Assert.Contains("smaller time.dt", result.Error);

        JsonObject info = Info(Here["a"]);
        Assert.False(info["complete"].Flag());
        Assert.Equal(30_000, info["steps"].Int());
        Assert.NotEqual(0, info["spikes"].Int());
    }

    [Fact]
    public void A_failed_figure_does_not_cost_the_recording()
    {
        Directory.CreateDirectory(Here["a.png"]);
        Attempt("run", Small, "-o", Here["a.msgpack"], "--plot").Fails(1, "is whole");
        Assert.True(Info(Here["a.msgpack"])["complete"].Flag());
    }

    [Fact]
    public void A_recording_runs_again_without_the_files_that_it_came_from()
    {
        Here.Write("e.csv", "pre,post,weight\n=a,b,1\nb,c,2");
        Here.Write("i.csv", "name,I\nc,3\nb,2\n=a,2.5");
        string first = Record("first", """network={"file": "e.csv"}""", """neuron.I={"file": "i.csv"}""");
        File.Delete(Here["e.csv"]);
        File.Delete(Here["i.csv"]);
        Hrnet("run", first, "-o", Here["again"]);
        Assert.Equal(Everything(first), Everything(Here["again"]));
        Assert.Equal(["'=a", "b", "c"], Export(first, "state").Rows.Select(row => row["name"]));
    }

    [Fact]
    public void A_run_can_begin_at_the_end_of_another()
    {
        string[] plain =
        [
            "noise.amplitude=0",
            """coupling={"electrical": {"strength": 0.05}}""",
            """time={"duration": 50}""",
        ];
        Record("first", plain);
        string second = Record("second", [.. plain, "initial.from=first"]);
        string whole = Record("whole", [.. plain, "time.duration=100"]);
        Assert.Equal(Export(whole, "state").Output, Export(second, "state").Output);
    }

    [Fact]
    public void Analyzing_again_gives_what_a_run_with_those_settings_gives_and_says_what_it_cannot()
    {
        string[] other =
        [
            "analysis.burstGap=30",
            "time.transient=400",
            "time.duration=900",
            """analysis.measures=["spikeDistances"]""",
        ];
        string recording = Record("a");
        Result again = Hrnet(["analyze", recording, "--json", .. Set(other)]);
        Assert.Contains("chi cannot be given again", again.Error);

        JsonObject fresh = Info(Record("b", other));
        fresh["metrics"]!["chi"] = null;
        Assert.Equal($"{fresh["metrics"]}", $"{again.Json["metrics"]}");
        Assert.Equal(fresh["bursts"].Int(), again.Json["bursts"].Int());

        Assert.Equal(Hrnet("info", recording, "--json").Output, Hrnet("analyze", recording, "--json").Output);
        Attempt("analyze", recording, "--set", "analysis.spikeThreshold=0").Fails(2, "takes a new run");
    }

    [Theory]
    [InlineData("rnu", "Did you mean \"run\"?")]
    [InlineData("run a.json --plto", "Did you mean \"--plot\"?")]
    [InlineData("run missing.json", "missing.json")]
    [InlineData("plot a --from 1,5", "a number such as 1.5")]
    [InlineData("export a spiks", "spikes")]
    [InlineData("examples smallworld", "Did you mean \"small-world\"?")]
    [InlineData("dynamics synthesize", "dynamics.target")]
    public void A_usual_mistake_gets_exit_code_two_and_a_hint(string command, string hint) =>
        Attempt(command.Split(' ')).Fails(2, hint);

    [Fact]
    public void Every_help_has_an_example_that_parses()
    {
        static IEnumerable<Command> All(Command command) => command.Subcommands.SelectMany(All).Prepend(command);
        Assert.All(All(Program.Root()), command =>
        {
            string example = command.Description!.Split("Example:\n  hrnet ")[1];
            string firstCommand = example.Split(" && ")[0];
            Assert.Empty(Program.Root().Parse(firstCommand).Errors);
        });
        Assert.Contains("Example:", Hrnet("dynamics", "msf", "--help").Output);
    }
}
