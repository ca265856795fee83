using System.Collections.Concurrent;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Service;

[Slow]
public sealed class ReliabilityTests : ToolTest
{
    [Fact]
    public async Task Two_hundred_jobs_from_eight_clients_each_end_done_once_though_the_service_is_killed_five_times()
    {
        const int Jobs = 200;
        const int Clients = 8;
        const int Seeds = 10;
        using var service = new RunningService(Here["data"], ("CheckpointSeconds", "0.01"));
        static string[] Settings(int seed) => [$"seed={seed}", "time.duration=600", QuickStart];
        ConcurrentDictionary<int, string> accepted = [];

        void Client(int first)
        {
            for (int job = first; job < Jobs; job += Clients)
            {
                accepted[job] = SubmitUntilAnswered(service, SmallWith(Settings(job % Seeds)), key: $"{job}");
                Thread.Sleep(50);
            }
        }

        Task[] clients = [.. Enumerable.Range(0, Clients).Select(first => OnOwnThread(() => Client(first)))];
        int[] killsAfter = [20, 60, 100, 150, 200];
        foreach (int count in killsAfter)
        {
            Until(() => accepted.Count >= count);
            service.Restart();
        }

        await Task.WhenAll(clients);
        JsonObject[] expected =
        [
            .. Enumerable.Range(0, Seeds).Select(seed => Metrics(Record($"{seed}", Settings(seed)))),
        ];
        foreach ((int job, string id) in accepted)
            Assert.True(JsonNode.DeepEquals(expected[job % Seeds], service.Finishes(id)["metrics"]), $"Job {job}");
        Assert.Equal(Jobs, accepted.Values.Distinct().Count());
        Assert.Equal(Jobs, service.JobCount());
    }

    [Fact]
    public void SIGTERM_and_kill_both_lead_on_from_a_checkpoint_to_the_same_bits()
    {
        Machine.NeedsUnix();
        using var service = new RunningService(Here["data"], ("CheckpointSeconds", "0.02"));
        Spawn(["serve", "--data", Here["data"], "--urls", "http://127.0.0.1:0"]).Wait().Fails(2, "Another hrnet serve");

        string[] settings = ["network.neurons=400", "time.duration=6000", "record.traces.neurons=[0]"];
        string id = service.Submit(SmallWith(settings));
        Until(() => service.Job(id)["progress"].Number() > 0.1);
        service.Process.Signal("TERM").Succeeds();
        service.Restart();

        Until(() => service.Job(id)["progress"].Number() > 0.4);
        Assert.Contains("Resuming", service.Process.Error);
        service.Restart();

        service.Finishes(id);
        Assert.Contains("Resuming", service.Process.Error);
        Assert.Equal(Everything(Record("local", settings)), Everything(Here[$"data/jobs/{id}/run.msgpack"]));
    }

    [Fact]
    public void A_job_during_which_the_process_keeps_dying_is_marked_failed_and_the_next_one_runs()
    {
        using var service = new RunningService(Here["data"], ("CheckpointSeconds", "1000"), ("Cores", "1"));
        string deadly = service.Submit(SmallWith("time.duration=1e8"));
        string innocent = service.Submit(SmallWith());
        for (int death = 0; death < 6; death++)
        {
            Until(() => service.Status(deadly) == "running");
            service.Restart();
        }

        Assert.Contains("died 6 times", service.Ended(deadly)["error"].Text());
        service.Finishes(innocent);
    }

    [Fact]
    public async Task Of_different_configs_that_arrive_together_under_one_key_only_one_is_accepted()
    {
        using var service = new RunningService(Here["data"]);
        ConcurrentBag<string> accepted = [];
        void Submit(int seed) =>
            Xunit.Record.Exception(() =>
                accepted.Add(service.Submit(SmallWith($"seed={seed}"), ("Idempotency-Key", "k")))
            );

        await Task.WhenAll(Enumerable.Range(0, 6).Select(seed => OnOwnThread(() => Submit(seed))));

        Assert.Single(accepted);
    }

    /// <summary>A client that got no answer sends the same request again.</summary>
    private static string SubmitUntilAnswered(RunningService service, string config, string key)
    {
        string id = "";
        void Submit() => id = service.Submit(config, ("Idempotency-Key", key));
        Until(() => Xunit.Record.Exception(Submit) is null, pause: 100);
        return id;
    }

    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, Cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
