using HrNetwork.Formats.NetworkFiles.Graphs;

namespace HrNetwork.Formats.Tests.NetworkFiles;

public sealed class NodeLinkTests : GraphFileTest
{
    private const string OfD3 = """
        {"nodes": [{"name": "NaN", "group": 5}, {"name": "b", "group": 1}, {"name": "c", "group": 2}],
         "links": [{"source": 2, "target": 0, "value": 8}], "directed": true, "size": NaN}
        """;

    [Fact]
    public void The_links_of_d3_count_places_among_the_nodes()
    {
        Network network = ReadText(OfD3);
        Assert.Equal([(2, 0, 8)], EdgesOf(network));
        Assert.Equal(["NaN", "b", "c"], network.Labels.Names!);
        Assert.Equal(["5", "1", "2"], CommunitiesOf(network));
    }

    [Theory]
    [InlineData("""{"id": "x"}, {"id": "y"}""", "", 0, 1, false)]
    [InlineData("""{"id": 1}, {"id": 0}""", """ "multigraph": false, "graph": {}, """, 0, 1, false)]
    [InlineData("""{"id": 1}, {"id": 0}""", """ "multigraph": false, "graph": [], """, 1, 0, false)]
    [InlineData("""{"id": 1}, {"id": 0}""", "", 0, 1, true)]
    [InlineData("""{"id": 2}, {"id": 1}""", "", 1, 0, true)]
    public void Ends_are_ids_or_places_with_a_warning_where_it_is_in_doubt(
        string nodes,
        string keys,
        int source,
        int target,
        bool warns
    )
    {
        string text = $$"""{"directed": true, {{keys}} "nodes": [{{nodes}}], "links": [{"source": 0, "target": 1}]}""";
        Assert.Equal([(source, target, 1)], EdgesOf(ReadText(text)));
        Assert.Equal(warns, Warnings.Exists(warning => warning.Contains("places")));
    }

    [Theory]
    [InlineData("{\"nodes\": [0, 1], \"links\": [\n\n{\"source\": 0, \"target\": 1, \"weight\": NaN}]}", "line 3")]
    [InlineData("""{"nodes": [0, 1], "links": [{"from": 0, "to": 1}]}""", "\"source\"")]
    [InlineData("""{"nodes": [0, 1], "links": [], "edges": []}""", "either")]
    [InlineData("""{"nodes": [0, 1], "links": [{"source": 0, "target": 2}]}""", "does not declare")]
    [InlineData("""{"nodes": ["\ud800"], "links": []}""", "not valid JSON")]
    [InlineData("""{"nodes": [0, 1], "links": [{"sou""", "not valid JSON")]
    [InlineData("""{"elements": [{"data": {"id": "a", "parent": "b"}}]}""", "parent")]
    public void A_faulty_graph_is_refused_as_a_graph(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => Read(Scratch.Write("g.json", text))));

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Contains("64", Refusal.Of(() => ReadText("{\"nodes\": " + new string('[', 1000))));

    [Theory]
    [InlineData("""{"graph": {"size": NaN}, "links": [], "nodes": []}""", true)]
    [InlineData("""{"nodes": 5, "network": {"type": "ring"}}""", false)]
    [InlineData("""{"time": {"nodes": 5}}""", false)]
    public void A_graph_is_told_from_a_config_by_its_outermost_keys(string text, bool isGraph) =>
        Assert.Equal(isGraph, GraphJson.IsGraph(text));

    [Fact]
    public void A_mutant_gives_a_graph_or_a_clear_error() => SurvivesMutants(OfD3);
}
