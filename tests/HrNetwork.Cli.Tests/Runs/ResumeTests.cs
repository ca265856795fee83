using HrNetwork.Experiments.Runs;
using HrNetwork.Formats.Plans;
using Microsoft.Extensions.Logging.Abstractions;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Runs;

public sealed class ResumeTests : ToolTest
{
    [Fact, Slow]
    public void Killed_at_twenty_random_moments_a_run_ends_with_the_exports_of_an_uninterrupted_one()
    {
        var random = new Random(1);
        int duration = 2000;
        string[] Settings() => ["network.neurons=600", $"time.duration={duration}", "record.traces.neurons=[0,599]"];
        string[] Resume() => ["run", Small, "-o", Here["killed"], "--resume", .. Set(Settings())];

        // Only a kill before the end counts. A machine that is fast enough to reach the end gets a longer run.
        int kills = 0;
        while (kills < 20)
        {
            using (Child run = Spawn([.. Resume(), "--checkpoint-every=0.01", $"--threads={1 + kills % 2}"]))
            {
                Until(() => run.Error.Contains("Simulating") || run.HasExited, pause: 1);

                // The first steps wait for the compiler, so half of the kills wait until data has been written.
                long begun = Length(Here["killed"]);
                if (kills % 4 >= 2)
                    Until(() => Length(Here["killed"]) > begun || run.HasExited, pause: 1);
                Thread.Sleep(random.Next(20, 130));
                if (run.HasExited)
                    run.Succeeds();
            }

            if (IsComplete(Here["killed"]))
                duration *= 2;
            else
                kills++;
        }

        Assert.Contains("Resuming", Hrnet(Resume()).Error);
        Assert.Equal(Everything(Record("whole", Settings())), Everything(Here["killed"]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(200)]
    public void A_run_that_was_stopped_before_its_first_step_keeps_its_first_sample(int transient)
    {
        string setting = $"time.transient={transient}";
        var request = new RunRequest(RunPlan.Of(Config.Load(Small).With([setting])), Here["stopped"], Existing.Refuse);
        var runner = new Runner(NullLogger<Runner>.Instance);
        Assert.Throws<OperationCanceledException>(() => runner.Run(request, new CancellationToken(canceled: true)));

        Hrnet("run", Small, "-o", Here["stopped"], "--resume", "--set", setting);

        Assert.Equal(Everything(Record("whole", setting)), Everything(Here["stopped"]));
    }

    [Theory, Slow]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void A_signal_leaves_a_readable_recording_with_a_checkpoint(string signal, int code)
    {
        Machine.NeedsUnix();
        string[] command = ["run", Small, "-o", Here["a"]];

        // A shell starts background jobs with SIGINT ignored, and they would pass that on.
        string[] endless = ["--default-signal=INT", Executable, .. command, "--set", "time.duration=1e8"];
        using var run = new Child(Machine.Needs("env"), endless);
        Until(() => Length(Here["a"]) > 100_000);
        run.Signal(signal).Fails(code, "--resume continues it");
        JsonObject info = Info(Here["a"]);
        Assert.False(info["complete"].Flag());

        double reached = info["steps"].Whole() * info["config"]!["time"]!["dt"].Number();
        string longer = $"time.duration={Math.Floor(reached) + 100}";
        Assert.Contains("Resuming", Hrnet([.. command, "--resume", "--set", longer]).Error);
        Assert.Equal(Everything(Record("whole", longer)), Everything(Here["a"]));
    }

    [Fact]
    public void A_finished_run_can_be_extended_and_no_other_experiment_can_take_its_place()
    {
        string[] resume = ["run", Small, "-o", Record("a", "time.duration=333.35"), "--resume"];
        Attempt([.. resume, "--set", "seed=2"]).Fails(2, "seed is 1 there and 2 here");
        Hrnet(resume);
        Assert.Equal(Everything(Record("whole")), Everything(Here["a"]));
        Attempt([.. resume, "--set", "time.duration=500"]).Fails(2, "can only be extended");
    }

    [Fact, Slow]
    public void A_full_disk_gives_a_clear_error_and_leaves_the_earlier_data_to_resume_from()
    {
        Machine.NeedsUnix();
        const string Longer = "time.duration=20000";
        string[] run = ["run", Small, "-o", Here["a"], "--set", Longer];

        // A limit on the size of files stands in for the disk.
        const string Limited = """ulimit -f 2000; exec "$0" "$@" """;
        using var shell = new Child("/bin/sh", ["-c", Limited, Executable, .. run, "--checkpoint-every=0"]);
        shell.Wait().Fails(1, "cannot be written");
        Assert.NotEqual(0, Info(Here["a"])["steps"].Int());

        Hrnet([.. run, "--resume"]);
        Assert.Equal(Everything(Record("whole", Longer)), Everything(Here["a"]));
        Attempt("run", Small, "-o", Path.Combine(Small, "below-a-file")).Fails(1, "cannot be written");
    }

    [Fact, Slow]
    public void Under_a_low_limit_on_files_the_runtime_still_has_room_for_its_code_and_output_past_it_is_an_error()
    {
        Machine.NeedsUnix();
        string recording = Record("a", "record.traces.every=0.1");
        const string Limited = """unset DOTNET_EnableWriteXorExecute; ulimit -f 14000; exec "$0" "$@" >traces.csv""";

        using var shell = new Child("/bin/sh", ["-c", Limited, Executable, "export", recording, "traces"], Here.Folder);

        shell.Wait().Fails(1, "largest size that is allowed");
    }

    private static long Length(string path) => File.Exists(path) ? new FileInfo(path).Length : 0;

    /// <summary>A run that was killed before its header leaves a file that cannot be read.</summary>
    private static bool IsComplete(string recording)
    {
        Result info = Attempt("info", recording, "--json");
        return info.Code == 0 && info.Json["complete"].Flag();
    }
}
