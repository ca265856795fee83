namespace HrNetwork.Formats.Tests.NetworkFiles;

public sealed class GraphMlTests : GraphFileTest
{
    private const string Nested = """
        <graphml xmlns:y="http://www.yworks.com/xml/graphml">
        <key id="c" attr.name="community"><default>rest</default></key>
        <key id="w" for="edge" attr.name="weight"><default>3</default></key>
        <key id="w" for="node" attr.name="size"><default>9</default></key>
        <key id="g" for="node" yfiles.type="nodegraphics"/>
        <graph edgedefault="undirected">
        <node id="n0"><port name="p"><data key="c">of a port</data></port>
          <data key="g"><y:ShapeNode><y:NodeLabel>AVAL<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
        <data key="c">of the graph</data>
        <node id="n1"><port name="p"/><data key="c">own</data></node>
        <node id="n2"/>
        <edge source="n1" target="n0" directed="true"><data key="w">2</data></edge>
        <edge source="n1" target="n2"/>
        <data key="w">8</data>
        </graph></graphml>
        """;

    private const string TwoGraphs = """
        <graphml>
        <graph id="young" edgedefault="directed"><edge source="0" target="1"/></graph>
        <graph id="adult" edgedefault="directed"><edge source="1" target="0" weight="5"/></graph>
        </graphml>
        """;

    [Fact]
    public void A_value_belongs_to_the_element_around_it_and_a_default_fills_the_rest()
    {
        Network network = ReadText(Nested);
        Assert.Equal(["rest", "own", "rest"], CommunitiesOf(network));
        Assert.Equal(["AVAL", "n1", "n2"], network.Labels.Names!);
        Assert.Equal([(1, 0, 2), (1, 2, 3), (2, 1, 3)], EdgesOf(network));
    }

    [Fact]
    public void One_of_several_graphs_is_picked_by_its_id()
    {
        Assert.Matches("young.*adult.*dataset", Refusal.Of(() => ReadText(TwoGraphs)));
        Assert.Equal([(1, 0, 5)], EdgesOf(ReadText(TwoGraphs, "dataset=adult")));
    }

    [Fact]
    public void Communities_are_not_pieced_together_from_different_keys()
    {
        Network network = ReadText("graph [ node [ id 0 module 1 ] node [ id 1 group 1 ] edge [ source 0 target 1 ] ]");
        Assert.Null(network.Labels.Communities);
        Assert.Contains("\"module\" is not used", Assert.Single(Warnings));
    }

    [Fact]
    public void The_drawing_of_a_GML_node_or_edge_gives_it_no_values()
    {
        const string Text = """
            graph [ directed 1
              node [ graphics [ id 5 name "box" ] id 0 label "a" ]
              node [ id 1 label "b" LabelGraphics [ label "c" ] ]
              edge [ graphics [ weight 9 source 0 ] source 1 target 0 weight "_networkx_list_start" weight 2 ] ]
            """;
        Network network = ReadText(Text);
        Assert.Equal(["a", "b"], network.Labels.Names!);
        Assert.Equal([(1, 0, 2)], EdgesOf(network));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("<graphml><graph><node id='a'><graph><node id='b'/></graph></node></graph></graphml>", "nested")]
    [InlineData("<graphml><graph><hyperedge><endpoint node='a'/></hyperedge></graph></graphml>", "hyperedges")]
    [InlineData("<graphml><graph><node id='a'/><locator/></graph></graphml>", "another file")]
    [InlineData("graph [ node [ id 0 ] graph [ node [ id 1 ] ] ]", "nested")]
    [InlineData("graph [ node [ id 0 isGroup 1 ] node [ id 1 gid 0 ] ]", "groups")]
    [InlineData("graph [ edge [ source 0 target 1 weight [ mean 2 ] ] ]", "the weight is")]
    public void What_is_no_plain_network_is_refused(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => ReadText(text)));

    [Fact]
    public void A_file_has_at_most_a_thousand_graphs() =>
        Assert.Contains(
            "1,000",
            Refusal.Of(() => ReadText($"<graphml>{string.Concat(Enumerable.Repeat("<graph/>", 1001))}"))
        );

    [Theory]
    [InlineData(Nested)]
    [InlineData(TwoGraphs)]
    public void A_mutant_gives_a_graph_or_a_clear_error(string text) => SurvivesMutants(text);
}
