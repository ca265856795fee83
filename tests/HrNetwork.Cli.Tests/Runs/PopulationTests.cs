using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Runs;

public sealed class PopulationTests : ToolTest
{
    [Fact, Slow]
    public void With_Nengo_s_settings_the_decoding_errors_are_Nengo_s()
    {
        JsonObject metrics = Metrics(Run("populations/lorenz-nengo", "time.duration=0.01"));
        double[] nengo = [0.15, 1.8, 1.8];
        Assert.All(nengo, (error, axis) => Assert.Equal(1, metrics[$"decodingError{axis}"].Number() / error, 0.15));
    }

    [Fact, Slow]
    public void The_shipped_Lorenz_population_keeps_switching_lobes_with_the_right_spread()
    {
        string recording = Run("lorenz-population", "time.duration=40");
        Assert.InRange(Crossings(Trace(recording), 3).Length, 10, 100);

        JsonObject metrics = Metrics(recording);
        double Ratio(int axis) => metrics[$"deviation{axis}"].Number() / metrics[$"exactDeviation{axis}"].Number();
        Assert.All([0, 1, 2], axis => Assert.Equal(1, Ratio(axis), 0.25));
    }

    [Theory, Slow]
    [InlineData("oscillator")]
    [InlineData("hindmarsh-rose-oscillator")]
    public void An_oscillator_holds_its_frequency_for_ten_cycles(string name)
    {
        double[] crossings = Crossings(Trace(Run($"populations/{name}")), 0.2);
        double[] rises = [.. crossings.Where((_, index) => index % 2 == 0)];
        Assert.InRange(rises.Length, 11, 13);
        Assert.All(rises.Zip(rises.Skip(1)), cycle => Assert.Equal(1, cycle.Second - cycle.First, 0.1));
    }

    [Fact]
    public void An_integrator_sums_its_input_and_holds_it()
    {
        (double Time, double Value)[] trace = Trace(Run("populations/integrator"));
        double At(double time) => trace.Single(point => point.Time == time).Value;
        Assert.Equal(0, At(0.4), 0.05);
        Assert.Equal(0.7, At(2.9), 0.05);
        Assert.Equal(-0.5, At(6), 0.05);
    }

    [Theory, Slow]
    [InlineData("oscillator")]
    [InlineData("hindmarsh-rose-oscillator")]
    public void The_same_seed_gives_the_same_bytes_on_a_narrower_processor_with_one_core(string name)
    {
        // Without AVX2 each fused multiply-add is a call, so the population is small.
        string[] smaller = ["time.duration=0.5", "population.neurons=150", "population.evaluationPoints=450"];
        string wide = Run($"populations/{name}", smaller);
        string[] again = ["population", wide, "-o", Here["narrow"]];
        Spawn(again, ("DOTNET_EnableAVX2", "0"), ("DOTNET_PROCESSOR_COUNT", "1")).Succeeds();
        Spawn(["population", wide, "-o", Here["again"]]).Succeeds();
        Assert.Equal(File.ReadAllBytes(Here["again"]), File.ReadAllBytes(Here["narrow"]));

        Assert.StartsWith("time,v0,v1\n", Export(wide, "traces").Output);
        Assert.All(["raster", "decoded"], kind =>
        {
            string figure = Hrnet("plot", wide, kind, "-o", Here["a.svg"]).Output.Trim();
            Assert.Contains("<text", File.ReadAllText(figure));
        });
    }

    /// <summary>When the value passes from beyond a level to beyond its negative, or back.</summary>
    private static double[] Crossings((double Time, double Value)[] trace, double level)
    {
        (double Time, double Value)[] far = [.. trace.Where(point => Math.Abs(point.Value) > level)];
        var changes = far.Zip(far.Skip(1)).Where(pair => pair.First.Value * pair.Second.Value < 0);
        return [.. changes.Select(pair => pair.Second.Time)];
    }

    private static (double Time, double Value)[] Trace(string recording) =>
        [.. Export(recording, "traces").Rows.Select(row => (row.Number("time"), row.Number("v0")))];

    private string Run(string config, params string[] settings)
    {
        Hrnet(["population", Repository.File($"configs/{config}.json"), "-o", Here["run"], .. Set(settings)]);
        return Here["run"];
    }
}
