using HrNetwork.Experiments.Runs;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Sweeps;
using Microsoft.Extensions.Logging.Abstractions;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Sweeps;

/// <summary>Points that are too small to be recorded, however long they take.</summary>
public sealed class SweepCheckpointTests : ToolTest
{
    private const string Grid = "sweep.parameters.coupling.electrical.strength";

    [Theory]
    [InlineData($"{Grid}=[0.05]")]
    [InlineData($"{Grid}=[0,0.05,900,0.1]", "analysis.measures=[\"chimera\"]", "analysis.averages=[\"z\"]")]
    [InlineData($"{Grid}=[0,0.05]", "sweep.continue=up")]
    [InlineData("sweep.basins=true", "sweep.replicates=4", "noise=null", "network.neurons=6", "network.seed=1")]
    public void A_batch_that_is_stopped_again_and_again_goes_on_each_time_and_ends_with_the_same_bits(
        params string[] settings
    )
    {
        string[] all = [QuickStart, .. settings];
        Hrnet(["sweep", Small, "-o", Here["whole"], .. Set(all)]);
        var plan = new SweepPlan(Config.Load(Small).With(all));
        var sweep = new Sweep(plan, plan.Check(cancellation: Cancel), new SweepFolder(Here["stopped"]));
        var runner = new BatchRunner(
            sweep,
            new BegunBatches(sweep, []),
            new Runner(NullLogger<Runner>.Instance),
            NullLogger.Instance
        );

        // Each attempt is stopped after a fixed number of reports, so only one that goes on from the last can get
        // further.
        List<double> reached = [];
        for (int attempt = 0; attempt < 3; attempt++)
        {
            using var stop = new CancellationTokenSource();
            int reports = 0;
            void Report(double fraction)
            {
                if (++reports != (plan.Keys.Basins ? 1 : 150))
                    return;
                reached.Add(fraction);
                stop.Cancel();
            }

            runner.Cancellation = stop.Token;
            SweepPoint[] batch = plan.Study.Batches(sweep.Points, runner.Begun, workers: 1)[0];
            Assert.ThrowsAny<OperationCanceledException>(() => plan.Study.Run(batch, runner, Report).ToArray());
        }

        Hrnet(["sweep", Small, "-o", Here["stopped"], .. Set(all)]);
        Assert.True(reached[0] < reached[1] && reached[1] < reached[2]);
        Assert.Equal(File.ReadAllText(Here["whole/results.csv"]), File.ReadAllText(Here["stopped/results.csv"]));
        Assert.Empty(Directory.GetFiles(Here["stopped/checkpoints"]));
    }

    [Fact, Slow]
    public void SIGTERM_leaves_a_checkpoint_and_so_does_the_clock()
    {
        Machine.NeedsUnix();
        string[] Command(string folder) =>
            [
                "sweep",
                Small,
                "-o",
                Here[folder],
                .. Set(QuickStart, $"{Grid}=[0.05]", "time.duration=1e5", "time.dt=0.001"),
            ];
        bool HasCheckpoint(string folder) => new SweepFolder(Here[folder]).KeysWithCheckpoints().Any();

        using Child terminated = Spawn([.. Command("signal"), NoCheckpoints]);
        Until(() => terminated.Error.Contains("Sweeping"));
        Thread.Sleep(1500);
        terminated.Signal("TERM").Fails(143, "The same command continues");
        Assert.True(HasCheckpoint("signal"));

        using Child running = Spawn([.. Command("clock"), "--checkpoint-every=0.1"]);
        Until(() => HasCheckpoint("clock") || running.HasExited);
        Assert.True(HasCheckpoint("clock"));
    }
}
