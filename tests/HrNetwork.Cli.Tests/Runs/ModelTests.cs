using System.Xml.Linq;
using HrNetwork.Cli.Tests.Service;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Runs;

/// <summary>A model of the user's own, through the commands.</summary>
public sealed class ModelTests : ToolTest
{
    /// <summary>u = cos(ω t) and v = -sin(ω t), so the energy H stays 1/2.</summary>
    private const string Oscillator = """
        u′ = ω·v
        dv/dt = −ω·u
        H = (u² + v²)/2
        u(0) = 1
        v(0) = 0
        spikeThreshold = 0
        """;

    private const string OscillatorConfig = """
        {
          "network": { "type": "ring", "neurons": 3, "neighbors": 2 },
          "model": { "file": "model.txt" },
          "neuron": { "ω": [1, 2, 3] },
          "initial": {},
          "time": { "duration": 10 },
          "analysis": { "averages": ["H", "u"] },
          "record": { "traces": { "neurons": [1], "variables": ["v", "H"], "every": 1 } }
        }
        """;

    /// <summary>FitzHugh and Nagumo's neuron with V = 25 v - 1500, far from any level of the classic one.</summary>
    private const string Millivolts = """
        model={"equations": ["V' = 25*(v - v^3/3 - w + 0.5)", "w' = 0.08*(v + 0.7 - 0.8*w)", "v = (V + 1500)/25",
                             "V(0) = -1520", "w(0) = 0.21"]}
        """;

    private const string Typed = """
        model={"equations": ["v' = v - v^3/3 - w + I + 0.01*noise()", "w' = 0.08*(delay(v, 0.3) + 0.7 - 0.8*w)",
                             "P = tanh(v)*mean(w)", "I = 0.5", "v(0) = uniform(-2, 2)"]}
        """;

    private static readonly string[] TypedRun =
    [
        Typed,
        QuickStart,
        """time={"dt": 0.05, "duration": 200}""",
        """record.traces.variables=["w", "P"]""",
        """analysis.averages=["P"]""",
    ];

    [Fact]
    public void A_model_from_a_file_gives_its_variables_named_expressions_and_averages()
    {
        string recording = RunOscillator("a");

        Result state = Export(recording, "state");
        Assert.Equal("neuron,u,v", state.Lines[0]);
        Assert.All(state.Rows, row => Assert.Equal(Math.Cos(10 * (row.Number("neuron") + 1)), row.Number("u"), 1e-6));

        Result traces = Export(recording, "traces");
        Assert.Equal("time,v1,H1", traces.Lines[0]);
        Assert.All(traces.Rows, row => Assert.Equal(-Math.Sin(2 * row.Number("time")), row.Number("v1"), 1e-6));
        Assert.All(traces.Rows, row => Assert.Equal(0.5, row.Number("H1"), 1e-6));

        static double MeanU(double time) => (Math.Cos(time) + Math.Cos(2 * time) + Math.Cos(3 * time)) / 3;
        Dictionary<string, string>[] series = Export(recording, "series").Rows;
        Assert.All(series, row => Assert.Equal(MeanU(row.Number("time")), row.Number("mean_u"), 1e-6));
        Assert.Equal(0.5, Metrics(recording)["mean_H"].Number(), 1e-6);
        Assert.Equal(1.5 * Math.PI / 3, Export(recording, "spikes").Rows[0].Number("time"), 1e-4);
    }

    [Fact]
    public void A_mistake_in_a_model_file_is_refused_with_the_name_of_the_file()
    {
        Here.Write("model.txt", "# A comment\r\n\r\n  u' = 3u\r\n");

        Attempt("run", Here.Write("a.json", OscillatorConfig)).Fails(2, "model.txt, line 3, column 9: a product");
    }

    [Fact]
    public void A_printed_model_is_a_model_file_that_gives_the_run_of_its_name()
    {
        Assert.Contains("morris-lecar", Hrnet("models").Output);
        Attempt("models", "morris-lekar").Fails(2, "Did you mean \"morris-lecar\"?");
        Here.Write("classic.txt", Hrnet("models", "hindmarsh-rose").Output.ReplaceLineEndings("\r\n"));

        string printed = Record("printed", "model.file=classic.txt", "time.duration=300");

        Assert.Equal(Everything(Record("named", "time.duration=300")), Everything(printed));
    }

    [Fact]
    public void A_run_is_resumed_after_its_model_file_is_gone()
    {
        string whole = RunOscillator("whole");
        string half = RunOscillator("half", "time.duration=5");
        File.Delete(Here["model.txt"]);

        Assert.Contains("Resuming", Hrnet("run", half, "-o", half, "--resume", "--set", "time.duration=10").Error);

        Assert.Equal(Everything(whole), Everything(half));
    }

    [Fact]
    public void A_checkpoint_keeps_the_noise_and_the_history_of_a_delay()
    {
        string part = Record("part", [.. TypedRun, "time.duration=77.35"]);

        Hrnet(["run", Small, "-o", part, "--resume", .. Set(TypedRun)]);

        Assert.Equal(Everything(Record("whole", TypedRun)), Everything(part));
    }

    [Fact]
    public void The_threshold_and_the_bounds_follow_from_a_model_in_millivolts()
    {
        string[] alone = [Millivolts, "coupling={}", "noise=null", "record=null", "time.duration=400"];

        Result run = Hrnet(["run", Small, "-o", Here["a"], .. Set(alone)]);

        Assert.Contains("spikes are counted where V rises through", run.Error);
        Assert.DoesNotContain("stability", run.Error);
        double[] spikes = [.. Export(Here["a"], "spikes").Rows.Where(row => row["neuron"] == "0").Select(Time)];
        Assert.Equal(39.474415, spikes[^1] - spikes[^2], 1e-3);
    }

    [Fact]
    public void A_step_that_suits_one_model_is_too_long_for_another()
    {
        string[] settings = ["coupling={}", "record=null", """time={"dt": 0.2, "duration": 50}"""];
        Result Run(string model) => Attempt(["run", Small, "-o", Here[model], .. Set([$"model={model}", .. settings])]);

        Assert.DoesNotContain("stability", Run("morris-lecar").Succeeds().Error);
        Result stiff = Run("hodgkin-huxley");
        Assert.Contains("time.dt 0.2 is beyond RK4's stability limit", stiff.Error);
        stiff.Fails(1, "The run diverged");
    }

    [Fact]
    public void Figures_of_a_model_in_millivolts_have_its_names_and_its_scale()
    {
        string recording = Record("a", Millivolts, "coupling={}", """record.traces={"neurons": [0]}""");
        string[] Labels(string kind)
        {
            Hrnet("plot", recording, kind, "-o", Here["a.svg"]);
            IEnumerable<XElement> all = XDocument.Load(Here["a.svg"]).Descendants();
            return [.. all.Where(own => own.Name.LocalName == "text").Select(own => own.Value.Trim())];
        }

        string[] ofTraces = Labels("traces");

        Assert.Contains(ofTraces, label => label.Split(' ').Contains("V"));
        Assert.Contains(ofTraces, label => label.Replace(",", "").EndsWith("1500", StringComparison.Ordinal));
        Assert.DoesNotContain(ofTraces.Concat(Labels("raster")), label => label.Split(' ').Contains("x"));
    }

    [Fact]
    public void Regions_switching_and_stimuli_act_on_any_model()
    {
        string[] settings =
        [
            """model={"equations": ["q' = drift + gain", "clock' = 1", "drift = 0", "gain = 0"]}""",
            """regions=[{"neurons": [1], "neuron": {"drift": 2}, "initial": {"clock": 5}}]""",
            """switching={"parameter": "gain", "scheme": [{"value": 1, "steps": 3}, {"value": 5, "steps": 1}]}""",
            """stimuli=[{"type": "step", "neurons": [2], "amplitude": 3, "start": 1, "end": 3}]""",
            "neuron=null",
            "analysis=null",
            "record=null",
        ];

        Dictionary<string, string>[] state = Export(RunOscillator("a", settings), "state").Rows;

        // The gain is 2 on average, for a time of 10.
        static bool Near(double one, double other) => Math.Abs(one - other) < 1e-9;
        Assert.Equal([20, 20 + 2 * 10, 20 + 3 * 2], state.Select(row => row.Number("q")), Near);
        Assert.Equal([10, 15, 10], state.Select(row => row.Number("clock")), Near);
    }

    [Fact]
    public void Each_point_of_a_sweep_equals_its_single_run()
    {
        Hrnet(["sweep", Small, "-o", Here["sweep"], .. Set([.. TypedRun, "sweep.parameters.neuron.I=[0.4,0.6,0.8]"])]);

        Dictionary<string, string>[] points = Csv.Read(Here["sweep/results.csv"]);

        Assert.Equal(3, points.Length);
        foreach (Dictionary<string, string> point in points)
        {
            JsonObject single = Metrics(Record(point["neuron.I"], [.. TypedRun, $"neuron.I={point["neuron.I"]}"]));
            Assert.All(["chi", "syncError", "mean_P"], name => Assert.Equal(single[name].Number(), point.Number(name)));
        }
    }

    [Fact, Slow]
    public void The_service_runs_a_typed_model_and_refuses_a_wrong_one()
    {
        using var service = new RunningService(Here["data"]);

        string id = service.Submit(SmallWith(TypedRun));
        string refusal = service.Refuses(400, SmallWith("""model={"equations": ["x' = (x"]}"""));

        Assert.True(JsonNode.DeepEquals(Metrics(Record("local", TypedRun)), service.Finishes(id)["metrics"]));
        Assert.Contains("line 1, column 6: this bracket is never closed", refusal);
    }

    [Fact]
    public void Python_reads_the_variables_and_the_extra_series()
    {
        const string Script = """
            import hrnetwork, numpy as np
            from numpy.testing import assert_allclose as near
            run = hrnetwork.read("a")
            assert run.variables == ["u", "v"] and list(run.extras) == ["mean_H", "mean_u"]
            near(run.state["v"], -np.sin([10, 20, 30]), atol=1e-6)
            near(run.traces["H"], 0.5, atol=1e-6)
            near(run.extras["mean_u"], np.cos(np.outer(run.sample_times, [1, 2, 3])).mean(1), atol=1e-6)
            """;
        RunOscillator("a");

        RunPython(Script, modules: Repository.File("python"));
    }

    [Fact]
    public void The_first_release_of_the_Python_reader_reads_a_classic_recording()
    {
        const string Script = """
            import hrnetwork
            run = hrnetwork.read("a")
            print(run.metrics["chi"], len(run.spike_times), run.state["z"][29], run.traces["y"].shape[1])
            """;
        using var git = new Child(Machine.Needs("git"), ["show", "00b5af6:python/hrnetwork.py"], Repository.Root);
        Assert.SkipUnless(git.Wait().Code == 0, "The checkout lacks the history of the first release.");
        Here.Write("hrnetwork.py", git.Output);
        string recording = Record("a", QuickStart, "time.duration=300", """analysis.averages=["z"]""");

        string[] printed = RunPython(Script, modules: Here.Folder).Split(' ');

        double chi = Metrics(recording)["chi"].Number();
        double lastZ = Export(recording, "state").Rows[29].Number("z");
        Assert.Equal([chi, Export(recording, "spikes").Rows.Length, lastZ, 30], printed.Select(double.Parse));
    }

    private static double Time(Dictionary<string, string> row) => row.Number("time");

    private string RunOscillator(string name, params string[] settings)
    {
        Here.Write("model.txt", Oscillator);
        Hrnet(["run", Here.Write("oscillator.json", OscillatorConfig), "-o", Here[name], .. Set(settings)]);
        return Here[name];
    }

    private string RunPython(string script, string modules)
    {
        string python = Machine.NeedsPython("msgpack, numpy");
        using var child = new Child(python, ["-B", "-c", script], Here.Folder, ("PYTHONPATH", modules));
        return child.Succeeds().Output;
    }
}
