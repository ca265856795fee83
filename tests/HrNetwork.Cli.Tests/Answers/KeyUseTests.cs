using System.CommandLine;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Shapes;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Answers;

public sealed class KeyUseTests : ToolTest
{
    [Fact]
    public void Every_key_of_the_schema_has_a_cell_for_every_command()
    {
        static IEnumerable<string> Paths(Key key) =>
            KeyUses.Rows.ContainsKey(key.Name) || key.Shape is not RecordShape section
                ? [key.Name]
                : section.Keys.Select(inner => $"{key.Name}.{inner.Name}");

        Assert.Equal(((RecordShape)Shape.Of<RunKeys>()).Keys.SelectMany(Paths).Order(), KeyUses.Rows.Keys.Order());
        Assert.All(KeyUses.Rows.Values, cells => Assert.Matches($@"^[+.LR]{{{KeyUses.Commands.Length}}}$", cells));
    }

    /// <summary>submit is run or sweep on a server, and population has keys of its own, all of which it uses.</summary>
    [Fact]
    public void Every_command_that_takes_settings_has_a_column()
    {
        IEnumerable<Command> all = Program
            .Root()
            .Subcommands.SelectMany(command => command.Subcommands.Prepend(command));
        IEnumerable<Command> withConfig = all.Where(command => command.Options.Any(option => option.Name == "--set"));
        Assert.Equal(
            KeyUses.Commands.Order(),
            withConfig.Select(command => command.Name).Except(["submit", "population"]).Order()
        );
    }

    [Theory]
    [InlineData("run does not use sweep.replicates", "run", "sweep.replicates=3")]
    [InlineData("verify does not use dynamics.count", "verify", "dynamics.count=2")]
    [InlineData("sweep does not use sweep.kick", "sweep", "sweep.kick=0.1")]
    [InlineData("network does not use time.duration and dynamics.slow", "network", "dynamics.slow=z")]
    public void A_key_without_effect_is_named(string remark, string command, string setting)
    {
        string[] output = command is "run" or "sweep" ? ["-o", Here["out"]] : [];
        Result result = Hrnet([
            command,
            Small,
            .. output,
            .. Set(QuickStart, "time.duration=210", "record=null", setting),
        ]);
        Assert.Contains($"warning: {remark}", result.Error);
    }

    [Fact]
    public void A_threshold_refuses_a_continuation()
    {
        string[] search =
        [
            "--parameter",
            "neuron.I",
            "--from",
            "1",
            "--to",
            "2",
            "--metric",
            "firingRate",
            "--level",
            "0",
        ];
        Attempt(["threshold", Small, .. search, .. Set("sweep.continue=up")]).Fails(2, "sweep.continue");
    }

    /// <summary>The current that makes a resting neuron fire comes from the stimulus alone.</summary>
    [Fact]
    public void A_map_over_two_parameters_takes_the_stimuli()
    {
        string[] settings =
        [
            "sweep.parameters.neuron.I=[0,0.5]",
            "sweep.parameters.neuron.r=[0.006]",
            """stimuli=[{"type":"step","amplitude":2}]""",
            "time.dt=0.04",
        ];
        Assert.Equal(
            "[[2],[3]]",
            Hrnet(["dynamics", "bifurcation", .. Set(settings), "--json"]).Json["spikesPerBurst"]!.ToJsonString()
        );
    }

    [Theory, Slow]
    [InlineData("fast-slow")]
    [InlineData("lyapunov")]
    [InlineData("msf")]
    [InlineData("bifurcation")]
    [InlineData("synthesize", "dynamics.target=0.007", "dynamics.values=[0.004,0.01]")]
    public void An_endless_analysis_shows_progress_and_stops_at_Ctrl_C(string analysis, params string[] settings)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        using Child child = Spawn([
            "dynamics",
            analysis,
            "--threads",
            "1",
            .. Set(["dynamics.duration=1e9", "time.duration=1e9", .. settings]),
        ]);
        Until(() => child.Error.Contains("Computing: "));
        Assert.Equal(130, child.Signal("INT").Code);
    }
}
