using HrNetwork.Service.Api;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Service;

public sealed class ApiTests : ToolTest
{
    [Fact, Slow]
    public void A_run_is_followed_to_its_end_and_gives_what_the_command_line_gives()
    {
        using var service = new RunningService(Here["data"], ("CheckpointSeconds", "1000"));
        string id = service.Submit(SmallWith());
        string job = $"/api/jobs/{id}";
        string[] events = service.DownloadText($"{job}/events").TrimEnd().Split("\n\n");
        Assert.Contains("\"status\":\"done\"", events[^1]);

        string local = Here["local"];
        Spawn(["run", Small, "-o", local, NoCheckpoints]).Succeeds();
        string figure = Hrnet("plot", local, "order", "--from", "100").Output.Trim();
        Assert.True(JsonNode.DeepEquals(Metrics(local), service.Job(id)["metrics"]));
        Assert.Equal(File.ReadAllBytes(local), service.Download($"{job}/recording"));
        Assert.Equal(Export(local, "spikes").Output, service.DownloadText($"{job}/export/spikes"));
        Assert.Equal(File.ReadAllBytes(figure), service.Download($"{job}/figure?kind=order&from=100"));

        service.Expect(400, "GET", $"{job}/figure?kind=rastre");
        service.Expect(409, "POST", $"{job}/cancel");
        service.Expect(204, "DELETE", job);
        service.Expect(404, "GET", job);
        Assert.Empty(Directory.GetDirectories(Here["data/jobs"]));

        JsonObject routes = service.Expect(200, "GET", "/openapi/v1.json")["paths"].Entries();
        Assert.Contains("/api/jobs/{id}/recording", routes.Select(route => route.Key));
        string[] log = service.Process.Error.TrimEnd().Split('\n');
        Assert.All(log, line => Assert.NotNull(JsonNode.Parse(line)!["LogLevel"]));
    }

    [Fact, Slow]
    public void Submit_sends_a_sweep_with_its_files_and_a_point_of_it_can_be_run()
    {
        using var service = new RunningService(Here["data"]);
        string[] submit = ["submit", Small, "--server", service.Address, "--wait"];
        Here.Write("nets/é \"1\".csv", "source,target\na,b\nb,c");
        string[] settings = Set(
            """network={"file": "nets/../nets/é \"1\".csv"}""",
            "sweep.parameters.neuron.I=[2,3]",
            "sweep.replicates=2"
        );
        string id = Hrnet([.. submit, "--json", .. settings]).Json["id"].Text();
        Hrnet(["sweep", Small, "-o", Here["local"], .. settings]);
        string table = Here["local/results.csv"];
        Assert.Equal(File.ReadAllBytes(table), service.Download($"/api/jobs/{id}/results"));

        string point = service.Expect(202, "POST", $"/api/jobs/{id}/points/3")["id"].Text();
        JsonNode metrics = service.Finishes(point)["metrics"]!;
        Assert.Equal(Csv.Read(table)[3]["chi"], metrics["chi"]!.ToJsonString());

        Attempt([.. submit, "--set", "coupling.electrical.strength=900"]).Fails(1, "diverged");
        service.Finishes(service.Submit(SmallWith()));
    }

    [Fact, Slow]
    public void A_wrong_config_gets_the_command_line_s_message_and_reads_nothing_outside()
    {
        using var service = new RunningService(Here["data"]);
        string ofCommand = Attempt("run", Small, "--set", "time.dtt=1").Error.Trim();
        string ofService = service.Refuses(400, SmallWith("time.dtt=1"));
        Assert.Equal(ofCommand, $"error: {Small}{ofService["config".Length..]}");

        var absolute = new JsonObject { ["file"] = Here.Write("secret.csv", "source,target\n0,1") };
        string[] reachingOut =
        [
            """network={"file": "../../secret.csv"}""",
            $"network={absolute}",
            """neuron.I={"file": "../queue.db"}""",
            "initial.from=../../small.json",
        ];
        Assert.All(reachingOut, setting =>
            Assert.Contains("not among the uploaded files", service.Refuses(400, SmallWith(setting)))
        );

        service.Expect(400, "PUT", "/api/files/..%2Fqueue.db", "x");
        service.Expect(201, "PUT", "/api/files/e.csv", "source,target\n0,1");
        service.Finishes(service.Submit(SmallWith("""network={"file": "e.csv"}""")));
        Assert.Equal(1, service.JobCount());
    }

    [Fact]
    public void A_key_that_is_sent_again_gets_the_same_job_only_for_the_same_config()
    {
        using var service = new RunningService(Here["data"]);
        string config = SmallWith("seed=1");
        (string, string) key = ("Idempotency-Key", "a");
        (string, string) emptyKey = ("Idempotency-Key", "");
        Assert.Equal(service.Submit(config, key), service.Submit(config, key));
        Assert.Contains("another config", service.Refuses(409, SmallWith("seed=2"), key));
        Assert.NotEqual(service.Submit(config, emptyKey), service.Submit(config, emptyKey));
    }

    [Fact, Slow]
    public void Limits_on_cores_the_queue_memory_and_size_hold()
    {
        using var service = new RunningService(
            Here["data"],
            ("Cores", "1"),
            ("MaxQueued", "2"),
            ("MaxUploadBytes", "5000"),
            ("MemoryBytes", "100000000")
        );
        Assert.Contains("gives its jobs", service.Refuses(400, SmallWith("network.neurons=1000000")));
        service.Expect(413, "POST", "/api/jobs", new string(' ', 6000));
        service.Expect(413, "PUT", "/api/files/big", new string(' ', 6000));

        string endless = service.Submit(SmallWith("time.duration=1e8"));
        Until(() => service.Status(endless) == "running");
        string second = service.Submit(SmallWith());
        string third = service.Submit(SmallWith());
        service.Expect(429, "POST", "/api/jobs", SmallWith());
        Assert.Equal([second, endless], service.JobIds("?offset=1&limit=2"));

        Assert.All([second, endless], id =>
            Assert.Equal("cancelled", service.Expect(200, "POST", $"/api/jobs/{id}/cancel")["status"].Text())
        );
        Assert.Equal("cancelled", service.Ended(second)["status"].Text());
        service.Finishes(third);
    }

    [Fact, Slow]
    public void Other_hosts_other_sites_and_clients_without_the_token_are_refused()
    {
        using var service = new RunningService(Here["data"], ("Token", "sesame"));
        (string, string) bearer = ("Authorization", "Bearer sesame");
        service.Expect(200, "GET", "/health");
        service.Expect(401, "GET", "/api/jobs");
        service.Expect(401, "GET", "/API/jobs", null, ("Authorization", "Bearer sesam"));
        service.Expect(403, "GET", "/api/jobs", null, bearer, ("Host", "other.example"));
        Assert.All(["http://other.example", "null", "http://127.0.0.1:1"], origin =>
            service.Expect(403, "POST", "/api/jobs", SmallWith(), bearer, ("Origin", origin))
        );
        service.Submit(SmallWith(), bearer, ("Origin", service.Address));

        string[] submit = ["submit", Small, "--server", service.Address];
        Attempt(submit).Fails(2, "token");
        Assert.Contains("burstOrder", Hrnet([.. submit, "--token", "sesame", "--wait"]).Output);
    }

    [Theory]
    [InlineData("http://0.0.0.0:5080")]
    [InlineData("http://*:5080")]
    [InlineData("http://lab.example:5080")]
    public void Any_address_but_loopback_needs_a_token(string address) =>
        Assert.Contains("needs a token", Refusal.Of(() => new Guard(new(), ["http://127.0.0.1:0", address])));
}
