using HrNetwork.Cli.Tests.Service;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests;

/// <summary>
/// What users stored with each format version must open whole. The samples in tests/stored are never made again.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly Scratch here = new();

    public StoredFormatTests()
    {
        CopySamples("1", into: "");
        CopySamples("2", into: "2");
    }

    [Fact]
    public void A_sweep_of_version_2_is_known_to_be_finished() => AssertFinished("2/config.json", "2/sweep");

    [Theory]
    [InlineData("run", "spikes")]
    [InlineData("run", "bursts")]
    [InlineData("run", "traces")]
    [InlineData("run", "state")]
    [InlineData("run", "series")]
    [InlineData("run", "network")]
    [InlineData("population", "spikes")]
    [InlineData("population", "traces")]
    public void A_recording_of_version_1_exports_what_it_did(string name, string part)
    {
        string expected = File.ReadAllText(here[$"exports/{name}-{part}.csv"]);
        Assert.Equal(expected, Export(here[$"{name}.msgpack"], part).Output);
    }

    [Theory]
    [InlineData("spikes")]
    [InlineData("state")]
    [InlineData("series")]
    [InlineData("weights")]
    public void A_recording_with_a_typed_model_and_plasticity_exports_what_it_did(string part)
    {
        string expected = File.ReadAllText(here[$"2/exports/plastic-{part}.csv"]);
        Assert.Equal(expected, Export(here["2/plastic.msgpack"], part).Output);
    }

    [Fact]
    public void A_recording_with_a_typed_model_and_plasticity_can_be_drawn_and_extended()
    {
        string run = here["2/plastic.msgpack"];
        Assert.True(File.Exists(Hrnet("plot", run, "weights").Output.Trim()));

        Assert.Contains("at t = 100", Hrnet("run", run, "--resume", "--set", "time.duration=200").Error);
        Assert.StartsWith(File.ReadAllText(here["2/exports/plastic-spikes.csv"]), Export(run, "spikes").Output);
        Assert.NotEqual(File.ReadAllText(here["2/exports/plastic-weights.csv"]), Export(run, "weights").Output);
    }

    [Fact]
    public void A_recording_of_version_1_can_be_drawn_and_extended()
    {
        string run = here["run.msgpack"];
        Assert.True(File.Exists(Hrnet("plot", run).Output.Trim()));
        Assert.True(File.Exists(Hrnet("plot", here["population.msgpack"]).Output.Trim()));

        Result extended = Hrnet("run", run, "--resume", "--set", "time.duration=700");
        Assert.Contains("at t = 600", extended.Error);
        Assert.StartsWith(File.ReadAllText(here["exports/run-spikes.csv"]), Export(run, "spikes").Output);
    }

    [Fact]
    public void Work_of_release_1_goes_on_with_the_start_that_it_had()
    {
        string config = here["config.json"];
        Result extended = Hrnet("run", config, "-o", here["run.msgpack"], "--resume", "--set", "time.duration=700");
        Assert.Contains("at t = 600", extended.Error);

        // The folder remembers its start after this version has written to it.
        Hrnet("sweep", config, "-o", here["sweep"], "--set", "sweep.replicates=3");
        Hrnet("sweep", config, "-o", here["sweep"], "--set", "sweep.replicates=4");
        Hrnet("sweep", config, "-o", here["box"], "--set", "sweep.replicates=4", "--set", "initial={}");
        IEnumerable<string> ChiOfNewRuns(string folder) =>
            Table(folder).Where(row => row["seed"] is "3" or "4").Select(row => row["chi"]);
        Assert.Equal(ChiOfNewRuns("box"), ChiOfNewRuns("sweep"));
    }

    /// <summary>
    /// Its model is in millivolts and seconds and names no spike level, so that release 2 had other defaults for it.
    /// </summary>
    [Fact]
    public void A_run_of_release_2_is_extended_and_made_again_with_the_values_that_it_began_with()
    {
        string config = here["2/units/config.json"];
        string expected = File.ReadAllText(here["2/units/whole-spikes.csv"]);
        Hrnet("run", here["2/units/half.msgpack"], "-o", here["again"], "--set", "time.duration=0.6");
        Hrnet("run", config, "-o", here["2/units/half.msgpack"], "--resume");
        Assert.Equal(expected, Export(here["again"], "spikes").Output);
        Assert.Equal(expected, Export(here["2/units/half.msgpack"], "spikes").Output);
    }

    [Theory]
    [InlineData("sweep", "sweep.replicates=2")]
    [InlineData("walk", "sweep.replicates=2", "sweep.continue=up")]
    public void A_sweep_of_release_2_gains_the_rows_that_it_would_have_given(string name, params string[] settings)
    {
        Result grown = Hrnet(["sweep", here["2/units/config.json"], "-o", here[$"2/units/{name}"], .. Set(settings)]);
        Assert.Matches(@"computed now +2\n", grown.Output);
        string[] columns = ["seed", "spikes", "chi", "spikeRateVariance"];
        Assert.Equal(
            Csv.Read(here[$"2/units/whole-{name}.csv"]).SelectMany(row => columns.Select(column => row[column])),
            Table($"2/units/{name}").SelectMany(row => columns.Select(column => row[column]))
        );
    }

    [Fact]
    public void A_sweep_of_version_1_is_drawn_and_known_to_be_finished()
    {
        Hrnet("plot", here["sweep"]);
        AssertFinished("config.json", "sweep");
    }

    [Fact]
    public void A_service_s_folder_of_version_1_keeps_its_finished_job_and_runs_its_waiting_one()
    {
        using var service = new RunningService(here["service"]);
        JsonNode[] jobs = [.. service.JobIds().Select(service.Ended)];
        Assert.Equal(["waiting", "finished"], jobs.Select(job => job["name"].Text()));
        Assert.Equal(["done", "done"], jobs.Select(job => job["status"].Text()));

        JsonNode configOfWaiting = Info(here[$"service/jobs/{jobs[0]["id"]}/run.msgpack"])["config"]!;
        Assert.Contains("uniform", configOfWaiting["initial"]!.ToJsonString());
        byte[] spikesOfFinished = service.Download($"/api/jobs/{jobs[1]["id"]}/export/spikes");
        Assert.Equal(File.ReadAllBytes(here["exports/run-spikes.csv"]), spikesOfFinished);
    }

    public void Dispose() => here.Dispose();

    private Dictionary<string, string>[] Table(string folder) => Csv.Read(here[$"{folder}/results.csv"]);

    /// <summary>Nothing is computed again, and the table keeps all its cells. It may gain columns.</summary>
    private void AssertFinished(string config, string folder)
    {
        Dictionary<string, string>[] before = Table(folder);
        Assert.Matches(@"computed now +0\n", Hrnet("sweep", here[config], "-o", here[folder]).Output);
        Assert.All(Table(folder), (row, index) => Assert.Subset(row.ToHashSet(), before[index].ToHashSet()));
    }

    private void CopySamples(string version, string into)
    {
        string stored = Repository.File($"tests/stored/{version}");
        foreach (string file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
            here.Write(Path.Combine(into, Path.GetRelativePath(stored, file)), File.ReadAllBytes(file));
    }
}
