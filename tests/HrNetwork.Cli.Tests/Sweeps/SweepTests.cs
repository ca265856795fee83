using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Sweeps;

public sealed class SweepTests : ToolTest
{
    private const string Strength = "coupling.electrical.strength";
    private const string Grid = $"sweep.parameters.{Strength}";

    [Fact, Slow]
    public void Each_row_has_the_bits_of_a_run_with_its_values_and_seed()
    {
        Sweep(
            "a",
            $$"""{{Grid}}={"from": 0, "to": 0.3, "step": 0.1}""",
            "sweep.parameters.noise.amplitude=[0,0.02]",
            "sweep.replicates=2",
            "seed=5"
        );
        Dictionary<string, string>[] rows = Table("a");
        var expected =
            from strength in new[] { "0", "0.1", "0.2", "0.3" }
            from noise in new[] { "0", "0.02" }
            from seed in new[] { "5", "6" }
            select (strength, noise, seed, "done");
        Assert.Equal(expected, rows.Select(row => (row[Strength], row["noise.amplitude"], row["seed"], row["status"])));

        string[] swept = [Strength, "noise.amplitude", "seed"];
        Assert.All(rows, (row, index) =>
        {
            string[] settings = [.. swept.Select(path => $"{path}={row[path]}")];
            JsonObject info = Info(Record($"{index}", settings));
            Assert.Equal(info["spikes"]!.ToJsonString(), row["spikes"]);
            foreach ((string metric, JsonNode? value) in info["metrics"].Entries())
                Assert.Equal(value?.ToJsonString() ?? "", row[metric]);
        });
    }

    [Fact]
    public void A_point_that_diverges_is_a_row_and_those_in_the_other_lanes_are_unharmed()
    {
        Result result = Hrnet([.. Command("with", $"{Grid}=[0.01,0.02,900,0.03,0.04,0.05]"), "--threads=1"]);
        Assert.Contains("stability limit", result.Error);
        Assert.Equal("diverged", Table("with")[2]["status"]);
        Assert.Equal("", Table("with")[2]["chi"]);

        Sweep("without", $"{Grid}=[0.01,0.02,0.03,0.04,0.05]");
        Assert.Equal(Table("without"), Table("with").Where((_, index) => index != 2));
    }

    [Fact]
    public void Every_point_is_checked_before_the_first_runs()
    {
        Attempt(Command("a", "sweep.parameters.network.neighbors=[2,4,5]")).Fails(2, "at network.neighbors=5");
        Assert.False(Directory.Exists(Here["a"]));
    }

    [Fact, Slow]
    public void Run_again_it_does_only_what_is_missing_however_the_grid_grew()
    {
        string[] grown = [$"{Grid}=[0,0.05,0.1]", "sweep.replicates=2", "sweep.parameters.neuron.I=[3,3.25]"];
        Assert.Matches(@"computed now +2\n", Sweep("a", $"{Grid}=[0.05,0.1]").Output);
        Assert.Matches(@"computed now +0\n", Sweep("a", $"{Grid}=[0.05,0.1]").Output);
        Assert.Matches(@"computed now +10\n", Sweep("a", grown).Output);
        Sweep("fresh", grown);
        Assert.Equal(TableText("fresh"), TableText("a"));
    }

    [Fact]
    public void A_folder_that_holds_another_experiment_is_refused_and_left_as_it_is()
    {
        string[] own = Command("a", $"{Grid}=[0.1]", """network={"file": "e.csv"}""");
        Here.Write("e.csv", "source,target\n0,1");
        Hrnet(own);
        string before = TableText("a");
        Attempt([.. own, "--set", "time.duration=900"]).Fails(2, "time.duration is 1000 there and 900 here");
        Attempt([.. own, "--set", "sweep.parameters.neuron.I=[1,2]"]).Fails(2, "another experiment");
        Here.Write("e.csv", "source,target\n0,1\n1,2");
        Attempt(own).Fails(2, "has changed");
        Assert.Equal(before, TableText("a"));
    }

    [Fact]
    public void A_damaged_part_is_reported_and_computed_again()
    {
        Sweep("a", $"{Grid}=[0,0.1]");
        string before = TableText("a");
        string part = Assert.Single(Directory.GetFiles(Here["a/parts"]));
        byte[] bytes = File.ReadAllBytes(part);
        bytes[200] ^= 0xFF;
        File.WriteAllBytes(part, bytes);

        Assert.Contains("damaged", Sweep("a", $"{Grid}=[0,0.1]").Error);
        Assert.Equal(before, TableText("a"));
    }

    [Fact]
    public void Recordings_are_kept_on_request()
    {
        Sweep("a", $"{Grid}=[0.05]");
        Assert.False(Directory.Exists(Here["a/points"]));
        Sweep("a", $"{Grid}=[0.05]", "sweep.recordings=true");
        Assert.Equal(Everything(Record("alone")), Everything(FirstRecording("a")));
    }

    [Fact, Slow]
    public void A_recording_that_was_cut_off_is_finished_though_its_row_is_there()
    {
        string[] unrecorded = Command("a", $"{Grid}=[0.05]", "time.duration=20000", "record=null");
        string[] recorded = [.. unrecorded, "--set", "sweep.recordings=true"];
        Hrnet(unrecorded);
        bool HasBegun() => Directory.Exists(Here["a/points"]) && Directory.GetFiles(Here["a/points"]).Length > 0;
        using (Spawn(recorded))
            Until(HasBegun, pause: 1);

        Assert.Matches(@"computed now +1\n", Hrnet(recorded).Output);
        Assert.True(Info(FirstRecording("a"))["complete"].Flag());
    }

    [Fact, Slow]
    public void Many_points_make_few_files()
    {
        Sweep("a", $$"""{{Grid}}={"from": 0, "to": 1, "count": 5000}""", """time={"duration": 0.1}""", QuickStart);
        Assert.Equal(5000, Table("a").Count(row => row["status"] == "done"));

        // Three tables, the description, the claim and the lock, and then a part for about 2,000 points.
        Assert.InRange(Directory.GetFiles(Here["a"], "*", SearchOption.AllDirectories).Length - 6, 1, 4);
    }

    [Fact]
    public void One_command_takes_a_grid_to_its_figure()
    {
        string[] command = Command("drawn", [$"{Grid}=[0, 0.1]", QuickStart]);
        Attempt([.. command, "--metric", "chi"]).Fails(2, "Add --plot");
        Hrnet([.. command, "--plot", "--metric", "chi"]);
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(Here["drawn/chi.png"])[1..4]);
    }

    [Fact, Slow]
    public void Killed_at_twenty_random_moments_a_sweep_ends_with_the_table_of_an_uninterrupted_one()
    {
        const string Strengths = $$"""{{Grid}}={"from": 0, "to": 0.1, "count": 48}""";
        var random = new Random(1);
        int replicates = 2;
        string[] Settings() => [Strengths, $"sweep.replicates={replicates}", QuickStart];

        // Only a kill before the end counts. A machine that is fast enough to reach the end gets more replicates.
        int kills = 0;
        while (kills < 20)
        {
            // Every fourth kill aims at the start, where the folder is read and the table is written anew.
            bool early = kills % 4 == 3;
            using Child sweep = Spawn([.. Command("killed", Settings()), "--threads=1"]);
            bool HasBegun() => sweep.Error.Contains("Sweeping") || (early && sweep.Error.Contains("already"));
            Until(() => HasBegun() || sweep.HasExited, pause: 1);
            Thread.Sleep(random.Next(early ? 100 : 800));
            if (sweep.HasExited)
            {
                sweep.Succeeds();
                replicates *= 2;
            }
            else
            {
                kills++;
            }
        }

        Sweep("killed", Settings());
        Sweep("whole", Settings());
        Assert.Equal(TableText("whole"), TableText("killed"));
        Assert.Equal(
            File.ReadAllBytes(Here["whole/results.msgpack"]),
            File.ReadAllBytes(Here["killed/results.msgpack"])
        );
    }

    private string TableText(string folder) => File.ReadAllText(Here[$"{folder}/results.csv"]);

    private Dictionary<string, string>[] Table(string folder) => Csv.Parse(TableText(folder));

    private string FirstRecording(string folder) => Here[$"{folder}/{Table(folder)[0]["recording"]}"];

    private string[] Command(string folder, params string[] settings) =>
        ["sweep", Small, "-o", Here[folder], .. Set(settings)];

    private Result Sweep(string folder, params string[] settings) => Hrnet(Command(folder, settings));
}
