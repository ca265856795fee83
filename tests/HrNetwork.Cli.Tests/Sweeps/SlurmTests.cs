using System.Text.RegularExpressions;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Sweeps;

[Slow]
public sealed class SlurmTests : ToolTest
{
    private const string Awkward = "it's a \"map\" $(touch run) 100%j";

    private static readonly string[] Grid = Set(
        """network={"file": "e.csv"}""",
        """sweep.parameters.coupling.electrical.strength={"from": 0, "to": 0.1, "count": 8}""",
        "sweep.parameters.time.duration=[500,600,700]",
        QuickStart
    );

    /// <summary>
    /// Without the throw-away cluster, Slurm's commands are kept out of reach, since they would ask a real one.
    /// </summary>
    private static readonly (string, string)[] OnlyTheLocalCluster = Machine.HasLocalCluster
        ? []
        : [("PATH", AppContext.BaseDirectory)];

    public SlurmTests() => Here.Write("e.csv", "source,target\na,b\nb,c\nc,a\nc,d");

    [Fact]
    public void With_a_task_cancelled_and_the_command_run_again_Slurm_gives_the_table_of_a_local_sweep()
    {
        Machine.NeedsLocalCluster();
        Result held = Submit("--partition=main", "--time=5", "--concurrency=2", "--tasks=3", "--sbatch=--hold")
            .Succeeds();
        string job = Regex.Match(held.Error, @"job (\d+): 24 runs in 3 tasks").Groups[1].Value;
        Assert.Contains("24 pending", Submit().Succeeds().Output);
        Assert.Equal(3, Slurm("squeue", "--noheader", "--array", "--jobs", job).Length);

        // The held tasks must not see this change.
        Slurm("scancel", $"{job}_1");
        File.Move(Here["e.csv"], Here["kept.csv"]);
        Slurm("scontrol", "release", job);
        Until(() => !Slurm("squeue", "--noheader", "--format=%F").Contains(job), pause: 200);
        File.Move(Here["kept.csv"], Here["e.csv"]);
        Assert.Contains(": 8 runs in", Submit("--wait").Succeeds().Error);

        Hrnet(["sweep", Small, "-o", Here["local"], .. Grid]);
        Assert.Equal(File.ReadAllBytes(Here["local/results.csv"]), File.ReadAllBytes(Here[$"{Awkward}/results.csv"]));
    }

    [Fact]
    public void The_flags_beat_the_user_s_variables_and_the_wait_finds_its_job()
    {
        Machine.NeedsLocalCluster();
        string[] chain = ["sweep", Small, .. Set(QuickStart, "sweep.parameters.neuron.I=[3,3.1]", "sweep.continue=up")];
        string[] onSlurm = [.. chain, "-o", Here["cluster"], "--slurm", "--partition=main", "--wait"];

        Spawn(onSlurm, ("SBATCH_PARTITION", "absent"), ("SBATCH_JOB_NAME", "mine"), ("SBATCH_ARRAY_INX", "5"))
            .Succeeds();

        Hrnet([.. chain, "-o", Here["local"]]);
        Assert.Equal(File.ReadAllBytes(Here["local/results.csv"]), File.ReadAllBytes(Here["cluster/results.csv"]));
    }

    [Fact]
    public void The_printed_script_has_the_options_and_keeps_an_awkward_path_as_text()
    {
        Machine.NeedsUnix();
        string[] options = ["--account", "my lab", "--time", "1:00:00", "--concurrency", "4", "--tasks", "2"];
        string script = Submit(["--print-script", .. options]).Succeeds().Output;
        Assert.Contains("#SBATCH --array=0-1%4\n", script);
        Assert.Contains("#SBATCH --account=\"my lab\"\n", script);
        Assert.Contains("#SBATCH --time=1:00:00\n", script);

        string path = Here.Write("job.sh", script);
        for (int task = 0; task < 2; task++)
            new Child("/bin/sh", [path], Here.Folder, ("SLURM_ARRAY_TASK_ID", $"{task}")).Succeeds();
        Assert.Matches(@"computed now +0\n", Hrnet(["sweep", Small, "-o", Here[Awkward], .. Grid]).Output);
        Assert.False(File.Exists(Here["run"]));

        Result twoLines = Submit("--print-script", "--partition", "a\ntouch run", "--set", "sweep.replicates=2");
        twoLines.Fails(2, "cannot be passed to sbatch");
    }

    private static string[] Slurm(string command, params string[] arguments) =>
        new Child(command, arguments).Succeeds().Lines;

    private Result Submit(params string[] options)
    {
        string[] command = ["sweep", Small, "-o", Here[Awkward], "--slurm", .. Grid, .. options];
        return new Child(Executable, command, Here.Folder, OnlyTheLocalCluster).Wait();
    }
}
