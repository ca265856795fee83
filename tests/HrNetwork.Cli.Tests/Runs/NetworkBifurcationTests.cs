using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Runs;

public sealed class NetworkBifurcationTests : ToolTest
{
    private const string Strengths = """sweep.parameters.coupling.electrical.strength={"from":0,"to":1,"step":0.1}""";

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, -1)]
    public void Each_neuron_of_a_leaky_pair_rests_where_the_coupling_puts_it(int neuron, int side)
    {
        JsonArray points = Diagram(Oscillators.Leaky, "--neuron", $"{neuron}", "--set", Strengths).Json[
            "points"
        ]!.AsArray();
        Assert.Equal(11, points.Count);
        Assert.All(points, point =>
        {
            double rest = (1 / 0.3 + side / (0.3 + 2 * point!["value"].Number())) / 2;
            Assert.Equal(rest, point["peaks"]![0].Number(), 1e-9);
        });
    }

    [Theory]
    [InlineData("peaks")]
    [InlineData("intervals")]
    public void An_oscillator_in_a_network_has_its_own_amplitude_and_period(string show)
    {
        string[] settings = Set("sweep.parameters.neuron.w=[0.5,1,2]", "initial.x=[1,3]", "initial.y=0");
        Result result = Diagram(Oscillators.Harmonic, ["--neuron", "1", "--show", show, .. settings]);
        Assert.All(result.Json["points"]!.AsArray(), point =>
        {
            double expected = show == "peaks" ? 3 : 2 * Math.PI / point!["value"].Number();
            JsonArray found = point![show]!.AsArray();
            Assert.InRange(found.Count, 29, 122);
            Assert.All(found, value => Assert.Equal(expected, value.Number(), 1e-6));
        });
    }

    [Fact]
    public void A_point_that_diverges_is_empty_and_leaves_its_neighbour_alone()
    {
        Result result = Diagram(Oscillators.Leaky, "--set", "sweep.parameters.coupling.electrical.strength=[-5,0]");
        Assert.Contains("1 point diverged", result.Error);
        Assert.Empty(result.Json["points"]![0]!["peaks"]!.AsArray());
        Assert.Equal(1 / 0.3, result.Json["points"]![1]!["peaks"]![0].Number(), 1e-9);
    }

    [Theory]
    [InlineData("dynamics.neuron", "--neuron", "2")]
    [InlineData("dynamics.show", "--show", "troughs")]
    [InlineData("noise", "--set", "noise.amplitude=0.1")]
    [InlineData("one path or two", "--set", "sweep.parameters.neuron.a=[1,2]", "--set", "sweep.parameters.seed=[1,2]")]
    public void A_diagram_that_would_mislead_is_refused(string message, params string[] flags) =>
        Diagram(Oscillators.Leaky, ["--set", Strengths, .. flags]).Fails(2, message);

    private Result Diagram(string config, params string[] flags) =>
        Attempt(["dynamics", "bifurcation", Here.Write("pair.json", config), "--json", .. flags]);
}
