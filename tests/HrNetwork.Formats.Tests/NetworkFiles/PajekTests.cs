namespace HrNetwork.Formats.Tests.NetworkFiles;

public sealed class PajekTests : GraphFileTest
{
    private const string Matrices = """
        *Vertices 3
        *Matrix :1 "one way"
        0 2 0
        0 0 0
        0 3 0
        *Matrix :2 "both ways"
        NaN 0 5
        0 -Inf 0
        5 0 -
        """;

    private const string Prefixes = """
        *Vertices 3
        *Arcs :1 "first"
        *Arcs
        1: 1 2 2
        2: 2 3 4
        *Arcslist :1
        3 2
        2: 3 1
        """;

    private const string Project = """
        *Network young
        *Vertices 2
        *Arcs
        1 2
        *Partition sides
        *Vertices 2
        1
        2
        *Network adult
        *Vertices 2
        *Arcs
        2 1 6
        *Vector sizes
        *Vertices 2
        0.5
        0.7
        *Partition lobes
        *Vertices 2
        5
        3
        """;

    [Fact]
    public void Each_matrix_is_a_type_and_is_directed_only_if_it_is_asymmetric()
    {
        string path = Scratch.Write("m.net", Matrices);
        Assert.True(ReadLayer(path, "one way").Directed);
        Assert.Equal([(0, 1, 2), (2, 1, 3)], EdgesOf(ReadLayer(path, "one way")));
        Assert.False(ReadLayer(path, "both ways").Directed);
        Assert.Equal([(0, 2, 5)], EdgesOf(ReadLayer(path, "both ways")));
    }

    [Fact]
    public void A_relation_keeps_its_name_in_later_sections_and_on_single_lines()
    {
        string path = Scratch.Write("p.net", Prefixes);
        Assert.Equal([(0, 1, 2), (2, 1, 1)], EdgesOf(ReadLayer(path, "first")));
        Assert.Equal([(1, 2, 4), (2, 0, 1)], EdgesOf(ReadLayer(path, "2")));
    }

    [Fact]
    public void A_two_mode_matrix_joins_its_rows_to_the_vertices_after_them()
    {
        Network network = ReadText("*Vertices 5 2\n*Matrix\n1 0 2\n0 3 0");
        Assert.False(network.Directed);
        Assert.Equal([(0, 2, 1), (0, 4, 2), (1, 3, 3)], EdgesOf(network));
    }

    [Fact]
    public void A_blank_diagonal_keeps_the_other_values_in_their_columns()
    {
        Network network = ReadText("*Vertices 3\n*Matrix\n\t2\t0\n0\t\t4\n0\t3\t");
        Assert.Equal([(0, 1, 2), (1, 2, 4), (2, 1, 3)], EdgesOf(network));
        Assert.Contains(Warnings, warning => warning.Contains("blank diagonal"));
    }

    [Fact]
    public void A_network_of_a_project_is_picked_by_its_name_and_has_the_partition_after_it()
    {
        Assert.Matches("young.*adult.*dataset", Refusal.Of(() => ReadText(Project)));
        Network adult = ReadText(Project, "dataset=adult");
        Assert.Equal([(1, 0, 6)], EdgesOf(adult));
        Assert.Equal(["5", "3"], CommunitiesOf(adult));
    }

    [Fact]
    public void None_of_several_partitions_is_guessed()
    {
        Network network = ReadText(Project + "\n*Partition ages\n*Vertices 2\n1\n1", "dataset=adult");
        Assert.Null(network.Labels.Communities);
        Assert.Matches("lobes.*ages", Assert.Single(Warnings));
    }

    [Fact]
    public void A_clu_file_gives_communities()
    {
        string classes = Scratch.Write("c.clu", "% lobes\r\n*Vertices 3\r\n  5\r\n  1\r\n  5\r\n");
        Assert.Equal(["5", "1", "5"], CommunitiesOf(ReadText(Prefixes, $"communities={classes}")));
    }

    [Theory]
    [InlineData("*Vertices 2\n*Matrix\n0 1\n*Matrix\n0 1\n1 0", "1 of 2 rows")]
    [InlineData("*Vertices 2\n*Matrix\n0 1\n1 0\n1 0", "more than its 2 rows")]
    [InlineData("*Vertices 3\n*Matrix\n0 1 1\n1 0\n1 0 0", "2 values")]
    [InlineData("*Vertices 2\n*Matrix\n0 NaN\n1 0", "finite")]
    [InlineData("*Vertices 2\n*Arcs\n1 2\n*Partition p\n*Vertices 2\n1", "1 values for 2")]
    public void A_section_of_the_wrong_shape_is_refused(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => ReadText(text)));

    [Theory]
    [InlineData(Matrices)]
    [InlineData(Prefixes)]
    [InlineData("*Network n\n*Vertices 3 1\n1 \"a\"\n*Matrix\n1 2\n*Partition p\n*Vertices 3\n1\n2\n2")]
    public void A_mutant_gives_a_graph_or_a_clear_error(string text) => SurvivesMutants(text);
}
