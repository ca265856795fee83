using HrNetwork.Experiments;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Sweeps;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Sweeps;

/// <summary>Sweeps that meet in one folder.</summary>
public sealed class SharedFolderTests : ToolTest
{
    private const string Grid = "sweep.parameters.coupling.electrical.strength=[0,0.05,0.1]";

    [Fact]
    public async Task Of_different_sweeps_that_start_together_exactly_one_gets_the_folder()
    {
        SweepPlan[] plans = [Plan(Grid, "neuron.I=2.5"), Plan(Grid, "neuron.I=3.3"), Plan(Grid, "neuron.I=3")];
        for (int round = 0; round < 30; round++)
        {
            var folder = new SweepFolder(Here[$"{round}"]);
            Exception?[] problems = await Together(plans, plan => FolderClaim.Take(folder, plan, _ => { }).Dispose());

            int winner = Array.IndexOf(problems, null);
            Assert.Equal(2, problems.Count(problem => problem?.Message.Contains("another experiment") == true));
            Assert.Equal(
                plans[winner].Base.Given["neuron"]!["I"].Number(),
                SweepDescription.Read(folder)!.FirstPoint["neuron"]!["I"].Number()
            );
        }
    }

    [Fact, Slow]
    public void While_a_sweep_runs_its_copy_may_join_it_but_another_grid_is_refused()
    {
        string[] other = Command("a", Grid, "sweep.parameters.neuron.I=[3,3.25]");
        using (FolderClaim.Take(new SweepFolder(Here["a"]), Plan(Grid), _ => { }))
        {
            Hrnet(Command("a", Grid));
            Attempt(other).Fails(2, "in use by a sweep over another grid");
        }

        Hrnet(other);
    }

    [Fact]
    public async Task Copies_of_a_sweep_with_recordings_all_end_with_whole_ones()
    {
        string[] command = Command("a", Grid, "sweep.recordings=true");

        Exception?[] problems = await Together([command, command, command], copy => Hrnet(copy));

        Assert.All(problems, Assert.Null);
        Hrnet(Command("alone", Grid, "sweep.recordings=true"));
        Assert.Equal(File.ReadAllText(Here["alone/results.csv"]), File.ReadAllText(Here["a/results.csv"]));
        Assert.Equal(3, Directory.GetFiles(Here["a/points"]).Length);
        foreach (string name in Csv.Parse(File.ReadAllText(Here["a/results.csv"])).Select(row => row["recording"]))
            Assert.Equal(Everything(Here[$"alone/{name}"]), Everything(Here[$"a/{name}"]));
    }

    [Fact]
    public void A_copy_that_is_stopped_late_leaves_the_table_of_one_that_has_finished()
    {
        SweepPlan plan = Plan(Grid);
        var behind = new Sweep(plan, plan.Check(cancellation: Cancel), new SweepFolder(Here["a"]));
        Hrnet(Command("a", Grid));
        string finished = File.ReadAllText(Here["a/results.csv"]);

        behind.Collect(results: [], computed: 0, Cancel);

        Assert.Equal(finished, File.ReadAllText(Here["a/results.csv"]));
    }

    private static async Task<Exception?[]> Together<T>(T[] inputs, Action<T> work)
    {
        using var start = new Barrier(inputs.Length);
        Exception? Attempted(T input)
        {
            start.SignalAndWait(Cancel);
            return Xunit.Record.Exception(() => work(input));
        }

        return await Task.WhenAll(inputs.Select(input => OwnThread.Start(() => Attempted(input), Cancel)));
    }

    private string[] Command(string folder, params string[] settings) =>
        ["sweep", Small, "-o", Here[folder], .. Set([QuickStart, .. settings])];

    private SweepPlan Plan(params string[] settings)
    {
        var plan = new SweepPlan(Config.Load(Small).With([QuickStart, .. settings]));
        plan.Check(cancellation: Cancel);
        return plan;
    }
}
