using System.Text;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Exports;
using HrNetwork.Formats.NetworkFiles;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Formats.Tests.NetworkFiles;

public sealed class NetworkFileTests : NetworkFileTest
{
    private static readonly (int, int, double)[] Arcs = [(0, 1, 2.5), (1, 2, 1), (3, 2, 4)];

    public static TheoryData<string> Files => [.. Samples.Directed.Keys];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_format_gives_the_same_arcs_plain_gzipped_or_without_its_extension(string name)
    {
        byte[] bytes = Samples.Directed[name];
        string plain = Scratch.Write(name, bytes);
        string gzipped = Scratch.Write($"{name}.gz", Samples.Gzip(bytes));
        string bare = Scratch.Write("bare", bytes);
        Assert.All([plain, gzipped, bare], path => Assert.Equal(Arcs, EdgesOf(Read(path, "directed=true"))));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void In_every_format_an_arc_drives_its_target_and_not_its_source(string name)
    {
        Scratch.Write(name, Samples.Directed[name]);
        double[] Final(double strength)
        {
            string config = $$"""
                {
                  "network": { "file": "{{name}}", "directed": true },
                  "coupling": { "electrical": { "strength": {{strength}} } },
                  "time": { "duration": 1 }
                }
                """;
            return Plan(config).FinalPotentials();
        }

        Assert.Equal([true, false, false, true], Final(0).Zip(Final(0.5), (alone, coupled) => alone == coupled));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16", false)]
    [InlineData("latin1", false)]
    public void Names_survive_each_usual_encoding(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] preamble = mark ? encoding.GetPreamble() : [];
        byte[] text = Encoding.Convert(Encoding.UTF8, encoding, Samples.Directed["german.csv"]);
        Network network = Read(Scratch.Write("e.csv", [.. preamble, .. text]), "directed=true");
        Assert.Equal(["ä", "ö", "ü", "ß"], network.Labels.Names!);
        Assert.Equal(Arcs, EdgesOf(network));
    }

    [Theory]
    [InlineData("A B 2", 2, null)]
    [InlineData("A B 2\nB A 2", 2, null)]
    [InlineData("A B 2\nB A 4", 3, "1 pair listed both ways")]
    [InlineData("A B 2\nA B 4\nA B 1", 7, "2 repeats")]
    [InlineData("A B 2\nB B 4", 2, "1 self-loop dropped")]
    public void An_undirected_list_is_merged_with_one_counted_warning(string rows, double weight, string? warning)
    {
        Assert.Equal([(0, 1, weight)], EdgesOf(Read(Scratch.Write("e.txt", $"source target weight\n{rows}"))));
        Assert.Equal(warning is null ? 0 : 1, Warnings.Count);
        Assert.All(Warnings, given => Assert.Contains(warning!, given));
    }

    [Theory]
    [InlineData("0 1 1\n1 2 1\n2 0 1", "\"format\"")]
    [InlineData("source,target,weight\na,b,NaN", "line 2")]
    [InlineData("source,target,weight\na,b,1,5", "line 2")]
    [InlineData(",a,b\na,0,1\nb,1,0\nTotal,1,1", "totals")]
    [InlineData("0 1 0 0 0\n1 0 1 0 0\n0 1 0 1 0\n0 0 1 0 1", "square")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n4 4 3\n1 2\n", "3")]
    [InlineData("*Vertices 2000000000\n*Arcs\n1 2", "20,000,000")]
    [InlineData("  (2,1)   2\n  (3,2)   3", "MATLAB")]
    [InlineData("1.0e+03 *\n\n0 1.2\n.5 0", "MATLAB")]
    [InlineData("", "empty")]
    public void A_doubtful_file_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => Read(Scratch.Write("f.txt", text))));

    [Fact]
    public void The_option_that_an_ambiguity_names_settles_it()
    {
        string path = Scratch.Write("f.txt", "0 1 1\n1 2 1\n2 0 1");
        Assert.Equal(3, Read(path, "format=edges").Edges);
        Assert.Equal(7, Read(path, "format=matrix").Edges);
    }

    [Theory]
    [InlineData("source,target,weight,confidence\na,b,1,0.5", "confidence")]
    [InlineData("pre,post\na,b", "--directed")]
    [InlineData("left,right\nV1,V2\nV2,V4", "--header")]
    [InlineData("0 1 2 7\n1 2 2 7\n2 3 1 7\n3 0 1 7", "could be four edges")]
    public void What_may_not_be_meant_is_warned_of(string text, string warning)
    {
        Read(Scratch.Write("e.csv", text));
        Assert.Contains(warning, Assert.Single(Warnings));
    }

    [Fact]
    public void Choosing_by_position_a_number_that_is_also_a_name_is_warned_of()
    {
        Scratch.Write("e.csv", "source,target\n1,2\n2,3");
        const string Text = """
            {
              "network": { "file": "e.csv" },
              "record": { "traces": { "neurons": [1, "1"] } },
              "time": { "duration": 1 }
            }
            """;
        Assert.Equal([1, 0], Plan(Text).Traces!.Neurons);
        Assert.Contains("the file calls \"2\"", Assert.Single(Warnings));
    }

    [Fact]
    public void Networkx_s_attributes_are_read_beside_names_with_spaces() =>
        Assert.Equal([(0, 1, 2)], EdgesOf(Read(Scratch.Write("e.csv", "area 1,area 2,{'weight': 2.0}"))));

    [Fact]
    public void A_matrix_is_directed_if_it_is_asymmetric_and_may_be_transposed()
    {
        string path = Scratch.Write("m.txt", Samples.Directed["matrix.txt"]);
        Assert.True(Read(path).Directed);
        Assert.Equal([(1, 0, 2.5), (2, 1, 1), (2, 3, 4)], EdgesOf(Read(path, "transpose=true")));
        Assert.False(Read(Scratch.Write("s.txt", "0 .5 0\n.5 0 1\n0 1 0")).Directed);
    }

    [Fact]
    public void With_a_number_of_neurons_ids_are_indices_and_isolated_neurons_survive()
    {
        Network network = Read(Scratch.Write("e.csv", "source,target\n7,2"), "neurons=9");
        Assert.Equal(9, network.Neurons);
        Assert.Equal([(2, 7, 1)], EdgesOf(network));
    }

    [Fact]
    public void A_type_column_feeds_the_layers_and_companion_files_feed_the_neurons()
    {
        Scratch.Write("e.csv", "Source,Target,Weight,Type\nA , B,1,electrical\nB,C,2,Chemical\nC,C,3,chemical");
        Scratch.Write("groups.csv", "name,community\nC,motor\nA,sensory\nB,sensory");
        Scratch.Write("cells.csv", "I,name\n3,C\n2,B\n1,A");
        const string Text = """
            {
              "network": { "file": "e.csv", "communities": "groups.csv" },
              "neuron": { "I": { "file": "cells.csv" } },
              "coupling": { "electrical": { "strength": 1 }, "chemical": { "strength": 1 } },
              "time": { "duration": 1 }
            }
            """;
        Experiment run = Plan(Text);
        Assert.Equal(["chemical", "electrical"], run.Couplings.Select(layer => layer.Name));
        Network chemical = run.Couplings[0].Network!;
        Assert.True(chemical.Directed);
        Assert.Equal([(1, 2, 2), (2, 2, 3)], EdgesOf(chemical));
        Network electrical = run.Couplings[1].Network!;
        Assert.False(electrical.Directed);
        Assert.Equal([(0, 1, 1)], EdgesOf(electrical));

        Assert.Equal([1, 2, 3], run.Values("I"));
        int[] communities = run.Network.Labels.Communities!;
        Assert.Equal([true, true, false], communities.Select(community => community == communities[0]));
    }

    [Fact]
    public void The_library_reads_a_network_and_a_config_and_passes_their_warnings_on()
    {
        string edges = Scratch.Write("e.csv", "source,target,note\nb,a,x");
        Assert.True(ExperimentFiles.ReadNetwork(edges, Warnings.Add, directed: true).Directed);
        string config = Scratch.Write("c.json", """{"network": {"file": "e.csv"}, "time": {"duration": 7}}""");
        Experiment run = ExperimentFiles.ReadConfig(config, Warnings.Add);
        Assert.Equal(2, run.Network.Neurons);
        Assert.False(run.Network.Directed);
        Assert.Equal(7, run.Time.Duration);
        Assert.Equal(2, Warnings.Count(warning => warning.Contains("note")));
    }

    [Fact]
    public void Entities_are_never_expanded_or_fetched()
    {
        string secret = Scratch.Write("secret.txt", "leaked");
        string text = $"""
            <?xml version="1.0"?>
            <!DOCTYPE graphml [<!ENTITY x SYSTEM "file://{secret}"><!ENTITY y "leaked">]>
            <graphml><graph><node id="&y;"/><node id="b"><data>&x;</data></node></graph></graphml>
            """;
        Assert.DoesNotContain("leaked", Refusal.Of(() => Read(Scratch.Write("g.graphml", text))));
    }

    [Fact]
    public void Deep_nesting_and_a_cut_gzip_are_refused()
    {
        string deep = Scratch.Write("deep.gml", "graph [" + string.Concat(Enumerable.Repeat("a [", 100_000)));
        Assert.Contains("64", Refusal.Of(() => Read(deep)));
        string cut = Scratch.Write("cut.gz", Samples.Gzip(Samples.Directed["named.csv"])[..^6]);
        Assert.Throws<InvalidInputException>(() => Read(cut));
    }

    [Theory]
    [InlineData(".csv")]
    [InlineData(".tsv")]
    [InlineData(".graphml")]
    public void What_is_written_is_read_back_equal_and_a_formula_stays_text(string extension)
    {
        Network network = Read(Scratch.Write("e.csv", "source,target,weight\n=1+1,\"b,\"\"c\",0.1\n@x,=1+1,1e-9"));
        using (FileStream file = File.Create(Scratch[$"out{extension}"]))
            NetworkWriter.Write(network, file, extension, Warnings.Add);
        Network again = Read(Scratch[$"out{extension}"]);
        Assert.Equal(EdgesOf(network), EdgesOf(again));
        Assert.Equal(["=1+1", "b,\"c", "@x"], again.Labels.Names!);
        Assert.DoesNotContain("\n=", File.ReadAllText(Scratch[$"out{extension}"]));
    }

    [Theory, Slow]
    [MemberData(nameof(Files))]
    public void A_mutated_file_gives_a_network_or_a_clear_error(string name) =>
        Mutants.Survive(Samples.Directed[name], 1500, mutant => NetworkReport.Size(Read(Scratch.Write(name, mutant))));

    [Theory, Slow]
    [InlineData("values.csv", "name,I\nd,3\nb,2.5\na,1\nc,4", "neuron.I.file")]
    [InlineData("communities.txt", "0 1\n2 3", "network.communities")]
    [InlineData("lengths.txt", "0 2 0 1\n2 0 1 1\n0 1 0 3\n1 1 3 0", "network.lengths")]
    public void A_mutated_companion_gives_values_or_a_clear_error(string name, string text, string key)
    {
        Scratch.Write("named.csv", Samples.Directed["named.csv"]);
        void Load(byte[] bytes)
        {
            Scratch.Write(name, bytes);
            Plan("""{"time": {"duration": 1}, "network": {"file": "named.csv"}}""", $"{key}={name}");
        }

        byte[] original = Encoding.UTF8.GetBytes(text);
        Load(original);
        Mutants.Survive(original, 1500, Load);
    }

    [Theory]
    [InlineData("cat53_cortex.txt", 53, 826, true, 1372)]
    [InlineData("cat53_cortex.net", 53, 826, true, 1372)]
    [InlineData("celegansneural.gml", 297, 2345, true, 8819)]
    [InlineData("lesmis.gml", 77, 254, false, 820)]
    [InlineData("lesmis.graphml", 77, 254, false, 820)]
    [InlineData("chesapeake.mtx", 39, 170, false, 170)]
    [InlineData("snap_as20graph.txt", 6474, 12_572, false, 12_572)]
    [InlineData("tvb76_weights.txt", 76, 1560, true, 2988.8457)]
    public void A_published_network_has_its_published_counts(
        string name,
        int neurons,
        long edges,
        bool directed,
        double weight
    )
    {
        Network network = Read(Repository.PublishedNetwork(name));
        Assert.Equal(neurons, network.Neurons);
        Assert.Equal(edges, network.Edges);
        Assert.Equal(directed, network.Directed);
        Assert.Equal(weight, NetworkReport.Size(network)["totalWeight"].Number(), 1e-4);
    }

    [Fact]
    public void The_worm_s_connectome_runs_with_its_layers()
    {
        const string Text = """
            {
              "network": { "file": "celegans_herm_full_edgelist.csv" },
              "coupling": { "electrical": { "strength": 0.01 }, "chemical": { "strength": 0.002 } },
              "time": { "duration": 50 }
            }
            """;
        Experiment worm = Published(Text);
        Assert.Equal(448, worm.Network.Neurons);
        Assert.Equal([4681, 1345], worm.Couplings.Select(layer => layer.Network!.Edges));
        Assert.NotEmpty(Simulation.Run(worm, 1, TestContext.Current.CancellationToken).Spikes);
    }

    [Fact]
    public void A_brain_s_connectome_runs_with_the_delays_of_its_tracts()
    {
        const string Text = """
            {
              "network": { "file": "tvb76_weights.txt", "lengths": "tvb76_tract_lengths.txt", "transpose": true },
              "coupling": { "electrical": { "strength": 0.01, "delay": { "speed": 10 } } },
              "time": { "duration": 50 }
            }
            """;
        Experiment brain = Published(Text);
        Assert.Equal(13.845425, brain.Couplings[0].LongestDelay(brain.Network), 1e-6);
        Assert.NotEmpty(Simulation.Run(brain, 1, TestContext.Current.CancellationToken).Spikes);
    }

    [Fact]
    public void The_cat_s_cortex_has_its_communities_and_the_same_edges_in_two_formats()
    {
        const string Text = """
            {
              "network": { "file": "cat53_cortex.txt", "communities": "cat53_partition.txt" },
              "time": { "duration": 1 }
            }
            """;
        Network cat = Published(Text).Network;
        IEnumerable<int> sizes = cat.Labels.Communities!.CountBy(community => community).Select(size => size.Value);
        Assert.Equal([16, 7, 16, 14], sizes);
        Assert.Equal(EdgesOf(cat), EdgesOf(Read(Repository.PublishedNetwork("cat53_cortex.net"))));
    }

    [Fact]
    public void The_hub_of_a_published_network_is_warned_of()
    {
        const string Text = """
            {
              "network": { "file": "snap_as20graph.txt" },
              "coupling": { "electrical": { "strength": 0.2 } },
              "time": { "duration": 1 }
            }
            """;
        Assert.Contains("1458 inputs", Stability.Warning(PreparedRun.Of(Published(Text))));
    }

    private static Experiment Published(string json) =>
        RunPlan.Of(Config.Parse("config", json, new Inputs(Repository.PublishedNetwork("")))).Run.Recipe;
}
