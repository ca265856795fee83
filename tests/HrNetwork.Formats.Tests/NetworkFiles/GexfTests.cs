namespace HrNetwork.Formats.Tests.NetworkFiles;

public sealed class GexfTests : GraphFileTest
{
    private const string OfGephi = """
        <?xml version="1.0" encoding="UTF-8"?>
        <gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">
        <graph defaultedgetype="directed" mode="static">
        <attributes class="node">
          <attribute id="0" title="Modularity Class" type="integer"><default>4</default></attribute>
        </attributes>
        <attributes class="edge"><attribute id="0" title="delay" type="double"><default>6</default></attribute>
        </attributes>
        <nodes>
          <node id="11" label="c"><viz:size value="9"/></node>
          <node id="2" label="a"><attvalues><attvalue for="0" value="7"/></attvalues></node>
          <node id="5" label="b"/>
        </nodes>
        <edges>
          <edge id="0" source="5" target="2"><attvalues><attvalue for="0" value="1.5"/></attvalues></edge>
          <edge id="1" source="5" target="11" type="mutual" weight="2.0"/>
          <edge id="2" source="2" target="11" type="undirected" weight="3.0"/>
        </edges></graph></gexf>
        """;

    [Fact]
    public void Labels_classes_defaults_and_each_edges_direction_are_read()
    {
        Network network = ReadText(OfGephi);
        Assert.Equal(["a", "b", "c"], network.Labels.Names!);
        Assert.Equal(["7", "4", "4"], CommunitiesOf(network));
        Assert.Equal([(0, 2, 3), (1, 0, 1), (1, 2, 2), (2, 0, 3), (2, 1, 2)], EdgesOf(network));
        Assert.Equal([1.5, 6, 6, 6, 6], network.EachEdge().Select(edge => edge.Length).Order());
        Assert.Empty(Warnings);
    }

    [Fact]
    public void An_edges_kind_is_its_type()
    {
        string text = Graph("<edge source='1' target='0' kind='chemical'/><edge source='1' target='2' kind='gap'/>");
        Assert.Equal([(1, 0, 1)], EdgesOf(ReadLayer(Scratch.Write("g.gexf", text), "chemical")));
    }

    [Theory]
    [InlineData("<edge source='0' target='1' start='3'/>")]
    [InlineData("<edge source='0' target='1'><spells><spell end='3'/></spells></edge>")]
    [InlineData("<edge source='0' target='1'><attvalue for='weight' value='1' timestamp='3'/></edge>")]
    public void Times_are_not_dropped_without_a_warning(string edge)
    {
        Assert.Equal([(0, 1, 1)], EdgesOf(ReadText(Graph(edge))));
        Assert.Contains("dynamic", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("<edge source='0' target='1' weight='2'><attvalue for='weight' value='3' end='1'/></edge>", "several")]
    [InlineData("<node id='a'><nodes><node id='b'/></nodes></node>", "hierarchy")]
    [InlineData("<node id='a'/><node id='b' pid='a'/>", "hierarchy")]
    [InlineData("<node id='a'/><edge source='a' target='b'/>", "does not declare")]
    public void What_is_no_plain_network_is_refused(string content, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => ReadText(Graph(content))));

    [Fact]
    public void Entities_and_deep_nesting_are_refused()
    {
        string withEntity = "<!DOCTYPE gexf [<!ENTITY x 'a'>]>" + Graph("<node id='&x;'/>");
        Assert.Contains("never expanded", Refusal.Of(() => ReadText(withEntity)));
        Assert.Contains("64", Refusal.Of(() => ReadText(Graph(string.Concat(Enumerable.Repeat("<a>", 1000))))));
    }

    [Fact]
    public void A_mutant_gives_a_graph_or_a_clear_error() => SurvivesMutants(OfGephi);

    private static string Graph(string content) => $"<gexf><graph>{content}</graph></gexf>";
}
