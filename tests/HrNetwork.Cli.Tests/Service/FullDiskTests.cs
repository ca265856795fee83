using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Service;

[Slow]
public sealed class FullDiskTests : ToolTest
{
    private static readonly string[] Run = ["time.duration=3000", QuickStart];
    private static readonly string[] Sweep = [.. Run, "sweep.parameters.neuron.I=[3,3.1]"];

    [Fact]
    public void A_full_disk_pauses_the_queue_and_with_room_its_jobs_end_with_the_same_bits()
    {
        using var disk = new SmallDisk(Here["disk"]);
        using var service = new RunningService(Here["disk/data"], ("Cores", "1"), ("CheckpointSeconds", "0.05"));
        string endless = service.Submit(SmallWith("time.duration=1e8", "record=null"));
        string run = service.Submit(SmallWith(Run));
        string sweep = service.Submit(SmallWith(Sweep));

        Until(() => service.Job(endless)["progress"].Number() > 0);
        disk.Fill();
        Until(() => Health(service)["status"].Text() != "ok" || service.Status(endless) == "failed");
        Until(() => service.Status(endless) != "running");

        Assert.Equal("The disk is full.", Health(service)["paused"]?.Text());
        Assert.All([endless, run, sweep], id => Assert.Equal("queued", service.Status(id)));
        Assert.Equal("The disk is full.", service.Job(run)["paused"].Text());

        // The queue can be managed meanwhile, and outlasts a restart.
        service.Expect(200, "POST", $"/api/jobs/{endless}/cancel");
        service.Restart();
        Until(() => Health(service)["status"].Text() == "paused");
        disk.Fill();
        Assert.Contains("The disk is full.", service.Refuses(507, SmallWith(Run)));

        disk.Empty();
        service.Finishes(run);
        service.Finishes(sweep);
        Hrnet(["sweep", Small, "-o", Here["local"], .. Set(Sweep)]);
        Assert.Equal(Everything(Record("alone", Run)), Everything(Here[$"disk/data/jobs/{run}/run.msgpack"]));
        Assert.Equal(
            File.ReadAllText(Here["local/results.csv"]),
            service.DownloadText($"/api/jobs/{sweep}/results?format=csv")
        );
        Assert.Equal("ok", Health(service)["status"].Text());
        Assert.Equal(3, service.JobCount());
    }

    [Fact]
    public void A_job_that_failed_is_retried_and_one_that_is_done_is_not()
    {
        using var service = new RunningService(Here["data"], ("Cores", "1"));
        string endless = service.Submit(SmallWith("time.duration=1e8", "record=null"));
        string id = service.Submit(SmallWith(Run));
        DirectoryInfo inTheWay = Directory.CreateDirectory(Here[$"data/jobs/{id}/run.msgpack"]);
        service.Expect(200, "POST", $"/api/jobs/{endless}/cancel");
        Assert.Equal("failed", service.Ended(id)["status"].Text());

        inTheWay.Delete();
        service.Expect(202, "POST", $"/api/jobs/{id}/retry");

        Assert.Null(service.Finishes(id)["error"]);
        Assert.Contains("is done", service.Expect(409, "POST", $"/api/jobs/{id}/retry")["detail"].Text());
    }

    private static JsonNode Health(RunningService service) => service.Expect(200, "GET", "/health");
}
