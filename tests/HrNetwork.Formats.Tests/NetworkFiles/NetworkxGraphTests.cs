using System.Text;

namespace HrNetwork.Formats.Tests.NetworkFiles;

public sealed class NetworkxGraphTests : GraphFileTest
{
    public static TheoryData<string> Circuits =>
        [
            "circuit.graphml",
            "defaults.graphml",
            "circuit.gml",
            "circuit-1.1.gexf",
            "circuit-1.2.gexf",
            "links.json",
            "edges.json",
            "adjacency.json",
            "cytoscape.json",
        ];

    [Theory, MemberData(nameof(Circuits))]
    public void What_networkx_writes_is_read_whole_however_it_is_saved_again(string name)
    {
        string text = File.ReadAllText(Written(name)).ReplaceLineEndings("\r\n");
        byte[][] versions =
        [
            File.ReadAllBytes(Written(name)),
            Encoding.UTF8.GetBytes($"\uFEFF{text}"),
            Encoding.Unicode.GetBytes($"\uFEFF{text}"),
            Samples.Gzip(Encoding.UTF8.GetBytes(text)),
        ];
        foreach (byte[] version in versions)
        {
            Network network = Read(Scratch.Write(name, version));
            Assert.True(network.Directed);
            Assert.Equal([(0, 1, 2.5), (1, 2, 1), (3, 2, 4)], EdgesOf(network));
            Assert.Equal(["a", "b", "c", "d"], network.Labels.Names!);
            Assert.Equal(["visual", "motor & more", "visual", "höher"], CommunitiesOf(network));
            Assert.Empty(Warnings);
        }
    }

    [Theory, MemberData(nameof(Circuits))]
    public void A_mutant_gives_a_graph_or_a_clear_error(string name) =>
        SurvivesMutants(File.ReadAllText(Written(name)));

    [Theory]
    [InlineData("undirected.gexf")]
    [InlineData("undirected-links.json")]
    [InlineData("undirected-adjacency.json")]
    public void An_undirected_edge_counts_once(string name)
    {
        Network network = Read(Written(name));
        Assert.False(network.Directed);
        Assert.Equal([(0, 1, 2.5), (1, 2, 1), (2, 3, 4)], EdgesOf(network));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("typed.gexf")]
    [InlineData("typed.json")]
    public void Parallel_edges_keep_their_types(string name)
    {
        Assert.Equal([(0, 1, 2.5), (1, 2, 1), (3, 2, 4)], EdgesOf(ReadLayer(Written(name), "chemical")));
        Assert.Equal([(0, 1, 7)], EdgesOf(ReadLayer(Written(name), "electrical")));
    }

    [Fact]
    public void A_tuple_is_named_as_Python_prints_it() =>
        Assert.Equal(["(0, 0)", "(0, 1)", "(1, 'x')", "7"], Read(Written("tuples.json")).Labels.Names!);

    [Fact]
    public void A_weight_that_is_true_is_1() =>
        Assert.Equal([(0, 1, 1), (1, 2, 1), (3, 2, 1)], EdgesOf(Read(Written("boolean.graphml"))));

    [Fact]
    public void A_list_is_no_weight() =>
        Assert.Contains("several values", Refusal.Of(() => Read(Written("list-weight.gml"))));
}
