using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Exports;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Formats.Tests.NetworkFiles;

public sealed class DirectionTests : NetworkFileTest
{
    private const string Both = """{ "chemical": { "strength": 1 }, "electrical": { "strength": 1 } }""";
    private const string Chemical = """{ "chemical": { "strength": 1 } }""";
    private const string Electrical = """{ "electrical": { "strength": 1 } }""";

    private const string WormAtlas = """
        Neuron 1,Neuron 2,Type,Nbr,
        A,B,EJ,2,
        B,A,EJ,2,
        C,A,S,1,
        C,A,Sp,3,
        A,C,R,1,
        a,c,Rp,3,
        B,C,Sp,0,
        D,NMJ,NMJ,11,
        """;

    [Theory]
    [InlineData("pynn-delay-only.conn", 7)]
    [InlineData("pynn-weight-delay.conn", 3.25)]
    [InlineData("pynn-five-columns.conn", 3.25)]
    [InlineData("ij-with-pandas-index.csv", 3.25, "directed=true")]
    public void A_list_is_read_by_the_columns_that_it_declares(string name, double weight, params string[] keys)
    {
        Network network = Read(Input(name), keys);
        Assert.True(network.Directed);
        Assert.Equal(5, network.Neurons);
        Assert.Equal(7, network.Edges);
        Assert.Equal(weight, network.EachEdge().Sum(arc => arc.Weight));
        Assert.Equal(14, network.EachEdge().Sum(arc => arc.Length));
    }

    [Theory]
    [InlineData("# Directed graph (each unordered pair of nodes is saved once): x.txt", true)]
    [InlineData("# Directed graph,,", true)]
    [InlineData("% asym unweighted", true)]
    [InlineData("# Undirected graph: x.txt", false)]
    [InlineData("# directed by the second author", false)]
    public void A_comment_may_declare_the_direction(string comment, bool directed) =>
        Assert.Equal(directed, Read(Scratch.Write("e.txt", $"{comment}\n# Edges: 3\n0\t1\n1\t2\n3\t2")).Directed);

    [Fact]
    public void MRtrix_s_triangle_is_undirected()
    {
        Network network = Read(Input("upper-triangle.csv"));
        Assert.False(network.Directed);
        Assert.Equal(6, network.Edges);
        Assert.Equal(4.9618, NetworkReport.Of(network)["lambda2"].Number(), 1e-4);
    }

    [Theory]
    [InlineData("0,.5,2\n0,0,3\n0,0,0")]
    [InlineData("0,0,0\n.5,0,0\n2,3,0")]
    [InlineData(",a,b,c\na,,.5,2\nb,,,3\nc,,,")]
    public void A_triangular_matrix_gives_gap_junctions_both_ways_and_synapses_one_way(string text)
    {
        Network[] layers = Layers(text, Both);
        Assert.True(layers[0].Directed);
        Assert.False(layers[1].Directed);
        Assert.Equal([(0, 1, .5), (0, 2, 2), (1, 2, 3)], EdgesOf(layers[1]));
        Assert.Equal(2, Warnings.Count(warning => warning.Contains("triangular")));
        Assert.False(Layers(text, Electrical)[0].Directed);
        Assert.True(Layers(text, Electrical, "network.directed=true")[0].Directed);
    }

    [Fact]
    public void An_electrical_layer_on_one_way_arcs_is_warned_of_unless_the_layer_asks_for_them()
    {
        const string Chain = "0,.5,0\n0,0,3\n0,0,0";
        Assert.True(Layers(Chain, Electrical)[0].Directed);
        Assert.Contains("2 one-way arcs", Assert.Single(Warnings));
        Assert.True(Layers(Chain, Electrical, "coupling.electrical.directed=true")[0].Directed);
        Assert.Empty(Warnings);
        Assert.False(Layers(Chain, Electrical, "coupling.electrical.directed=false")[0].Directed);
    }

    [Fact]
    public void Pre_and_post_give_synapses_their_direction_beside_undirected_gap_junctions()
    {
        const string Text = "post,pre,synapses\nB,A,2\nA,B,4";
        Network[] layers = Layers(Text, Both);
        Assert.Equal([(0, 1, 2), (1, 0, 4)], EdgesOf(layers[0]));
        Assert.Equal([(0, 1, 3)], EdgesOf(layers[1]));
        Assert.Equal([(0, 1, 2), (1, 0, 4)], EdgesOf(Layers(Text, Chemical)[0]));
        Assert.Empty(Warnings);
        Assert.False(Layers(Text, Chemical, "network.directed=false")[0].Directed);
    }

    [Fact]
    public void B_inhibits_A_and_not_the_reverse()
    {
        const string Signed = """
            {
              "excitatory": { "type": "chemical", "strength": 1 },
              "inhibitory": { "type": "chemical", "strength": 1, "reversal": -2 }
            }
            """;
        string text = File.ReadAllText(Input("excitatory-inhibitory.csv"));
        Network[] layers = Layers(text, Signed);
        Assert.Equal([(0, 1, 2), (1, 2, 1), (2, 1, 3)], EdgesOf(layers[0]));
        Assert.Equal([(1, 0, 4)], EdgesOf(layers[1]));
        Assert.True(layers[1].Directed);
        Assert.Empty(Warnings);
        Assert.Contains("edgeType", Refusal.Of(() => Layers(text, Chemical)));
    }

    [Theory]
    [InlineData("chemical", "electrical")]
    [InlineData("C", "E")]
    [InlineData("x", "ej", "coupling.chemical.edgeType=x", "coupling.chemical.directed=true")]
    [InlineData("x", "ej", "coupling.chemical.edgeType=x", "network.directed=true")]
    public void Synapses_keep_their_direction_in_a_file_that_is_declared_undirected(
        string chemical,
        string electrical,
        params string[] settings
    )
    {
        string text = $"""
            <graphml><key id="t" for="edge" attr.name="synapse_type"/><graph edgedefault="undirected">
            <node id="a"/><node id="b"/>
            <edge source="b" target="a"><data key="t">{chemical}</data></edge>
            <edge source="b" target="a"><data key="t">{electrical}</data></edge>
            </graph></graphml>
            """;
        Network[] layers = Layers(text, Both, settings);
        Assert.Equal([(1, 0, 1)], EdgesOf(layers[0]));
        Assert.True(layers[0].Directed);
        Assert.False(layers[1].Directed);
    }

    [Fact]
    public void A_layer_takes_one_transmitter_several_or_all()
    {
        const string Text = "pre_root_id,post_root_id,syn_count,nt_type\n1,2,5,ACH\n2,3,6,GABA\n3,1,7,GLUT\n1,3,8,";
        Assert.Equal([(1, 2, 6)], EdgesOf(Layers(Text, Chemical, "coupling.chemical.edgeType=gaba")[0]));
        Network several = Layers(Text, Chemical, """coupling.chemical.edgeType=["GABA","GLUT"]""")[0];
        Assert.Equal([(1, 2, 6), (2, 0, 7)], EdgesOf(several));
        Assert.Equal(4, Layers(Text, Chemical)[0].Edges);
        Assert.Contains("all transmitters", Assert.Single(Warnings));
        Assert.Contains(
            "\"gabba\"",
            Refusal.Of(() => Layers(Text, Chemical, """coupling.chemical.edgeType=["gabba"]"""))
        );
    }

    [Fact]
    public void Any_column_can_be_named_as_that_of_the_types()
    {
        const string Text = "source,target,class\na,b,gap\nc,b,chemical";
        Assert.Equal([(2, 1, 1)], EdgesOf(Layers(Text, Both, "network.typeColumn=class")[0]));
        Assert.Contains("Did you mean", Refusal.Of(() => Layers(Text, Both, "network.typeColumn=clas")));
    }

    [Fact]
    public void WormAtlas_s_synapses_are_those_sent_and_its_gap_junctions_count_once()
    {
        Network[] layers = Layers(WormAtlas, Both);
        Assert.Equal(["A", "B", "C"], layers[0].Labels.Names!);
        Assert.Equal([(2, 0, 4)], EdgesOf(layers[0]));
        Assert.Equal([(0, 1, 2)], EdgesOf(layers[1]));

        NetworkSource looked = NetworkSource.Of(NetworkSource.Load(Scratch["network.txt"]));
        Assert.Equal([(2, 0, 4)], EdgesOf(looked.Layers["chemical"]));
    }

    private static string Input(string name) => Repository.File($"tests/networks/inputs/{name}");

    /// <summary>The network of each layer, in the order of their names.</summary>
    private Network[] Layers(string text, string layers, params string[] settings)
    {
        Scratch.Write("network.txt", text);
        string config = $$"""
            { "network": { "file": "network.txt" }, "coupling": {{layers}}, "time": { "duration": 1 } }
            """;
        Experiment run = Plan(config, settings);
        return [.. run.Couplings.Select(layer => layer.Network ?? run.Network)];
    }
}
