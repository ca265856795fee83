using System.Runtime.Versioning;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Sweeps;

/// <summary>
/// Several clusters and limits on jobs take Slurm's accounting, so scripts stand in for its commands here.
/// </summary>
[Slow]
[UnsupportedOSPlatform("windows")]
public sealed class OtherClusterTests : ToolTest
{
    [Fact]
    public void A_job_on_another_cluster_is_looked_for_there_and_not_submitted_twice()
    {
        StandIn("sbatch", """echo "$@" >>submitted; echo '17;far'""");
        StandIn(
            "squeue",
            """
            for word; do case $word in --clusters=*) cluster=${word#*=};; --name=*) name=${word#*=};; esac; done
            if [ "$cluster" = far ]; then echo 'CLUSTER: far'; echo "$name 0"; fi
            """
        );

        Assert.Contains("job 17 on far", Submit("--sbatch=--clusters=near,far").Succeeds().Error);
        Assert.Contains("still in the queue", Submit().Succeeds().Error);
        Assert.Single(File.ReadAllLines(Here["submitted"]));
    }

    [Fact]
    public void A_refusal_for_too_many_jobs_points_to_the_option_for_fewer()
    {
        StandIn("sbatch", "echo 'sbatch: error: AssocMaxSubmitJobLimit' >&2; exit 1");
        Submit().Fails(1, "Ask for fewer with --tasks");
    }

    private void StandIn(string command, string script)
    {
        Machine.NeedsUnix();
        string path = Here.Write(command, $"#!/bin/sh\n{script}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    private Result Submit(params string[] options)
    {
        string[] command = ["sweep", Small, "-o", Here["a"], "--slurm", .. Set("sweep.replicates=1"), .. options];
        return new Child(Executable, command, Here.Folder, ("PATH", Here.Folder)).Wait();
    }
}
