using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Recordings;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Runs;

public sealed class RhythmTests : ToolTest
{
    private const double Period = 2 * Math.PI / 0.7;

    [Fact]
    public void Harmonic_oscillators_have_their_frequency_period_width_and_lag()
    {
        JsonObject metrics = Metrics(Run());
        Assert.Equal(1 / Period, metrics["peakFrequency"].Number(), 1e-5);
        Assert.Equal(Period, metrics["intervalMin"].Number(), 1e-6);
        Assert.Equal(Period, metrics["intervalMax"].Number(), 1e-6);
        Assert.Equal(Period / 3, metrics["spikeWidth"].Number(), 1e-4);
        Assert.Equal(1, metrics["phaseLag"].Number(), 1e-6);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(-2)]
    [InlineData(3)]
    public void The_lag_is_the_angle_between_two_oscillators_whichever_leads(double angle)
    {
        string path = Run($"initial.x=[1,{Math.Cos(angle)}]", $"initial.y=[0,{Math.Sin(angle)}]");
        Assert.Equal(Math.Abs(angle), Metrics(path)["phaseLag"].Number(), 1e-6);
    }

    [Fact]
    public void Detuned_oscillators_have_no_lag_and_their_periods_are_the_extreme_intervals()
    {
        JsonObject metrics = Metrics(Run("neuron.w=[0.7,1]"));
        Assert.Null(metrics["phaseLag"]);
        Assert.Equal(2 * Math.PI, metrics["intervalMin"].Number(), 1e-6);
        Assert.Equal(Period, metrics["intervalMax"].Number(), 1e-6);
    }

    [Theory]
    [InlineData("constant", "initial.x=[1,-1]", "initial.y=0")]
    [InlineData("sampleEvery", "neuron.w=8", "analysis.sampleEvery=0.5")]
    [InlineData("two cycles", "neuron.w=0.01", "analysis.sampleEvery=0.5")]
    public void A_frequency_that_the_samples_cannot_show_is_undefined(string reason, params string[] settings) =>
        Assert.Contains(reason, Info(Run(settings))["reasons"]!["peakFrequency"].Text());

    /// <summary>The mean field is cos(1/2) cos(w t - 1/2).</summary>
    [Theory]
    [InlineData(400)]
    [InlineData(15_000)]
    public void The_spectrum_of_one_segment_or_several_integrates_to_the_variance(int duration)
    {
        string path = Run(
            $"time.duration={duration}",
            "time.dt=0.05",
            "analysis.sampleEvery=0.1",
            "analysis.measures=[]"
        );
        using var recording = Recording.Open(path, cancellation: Cancel);
        var spectrum = PowerSpectrum.Of(recording.Analysis());
        Assert.Equal(Math.Pow(Math.Cos(0.5), 2) / 2, spectrum.Density.Sum() * spectrum.Spacing, 1e-3);
        Assert.Equal(1 / Period, spectrum.PeakFrequency, 1e-5);
    }

    [Fact]
    public void The_gradient_of_the_shipped_Hamilton_energy_is_orthogonal_to_the_conservative_flow()
    {
        Config config = Config.Load(Repository.File("configs/hamilton-energy.json"));
        Experiment run = RunPlan.Of(config).Run.Recipe;
        Expr energy = run.Model.Definitions["H"];
        var random = new Random(1);
        for (int trial = 0; trial < 20; trial++)
        {
            double[] state = [.. Enumerable.Range(0, 3).Select(_ => 6 * random.NextDouble() - 3)];
            double ValueOf(Expr leaf) => leaf.Op == Op.Variable ? state[leaf.Index] : run.ParameterValues(leaf.Name)(0);
            double Slope(int variable)
            {
                (Tape tape, Expr[] leaves) = Tape.OfLeaves(Derivative.Of(energy, Expr.Variable(variable)));
                return tape.Evaluate([.. leaves.Select(ValueOf)])[0];
            }

            (double x, double y, double z) = (state[0], state[1], state[2]);
            double[] flow = [y - z + 3.25, 1 - 5 * x * x, 0.006 * 4 * (x + 1.6)];
            Assert.NotEqual(0, Slope(0));
            Assert.Equal(0, flow.Select((rate, variable) => rate * Slope(variable)).Sum(), 1e-10);
        }
    }

    private string Run(params string[] settings)
    {
        Hrnet(["run", Here.Write("pair.json", Oscillators.Harmonic), "-o", Here["a"], .. Set(settings)]);
        return Here["a"];
    }
}
