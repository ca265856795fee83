using HrNetwork.Formats.Files;
using HrNetwork.Formats.NetworkFiles;

namespace HrNetwork.Formats.Tests.NetworkFiles;

public sealed class PackedFileTests() : BinaryFileTest("books")
{
    [Theory]
    [InlineData("matrix.xlsx")]
    [InlineData("edges.xlsx")]
    [InlineData("edges.xls")]
    [InlineData("edges.zip")]
    [InlineData("edges.csv.bz2")]
    public void The_only_table_within_a_file_is_read(string name)
    {
        Network network = Read(Written(name), "directed=true");

        Assert.Equal(Circuit, EdgesOf(network));
        Assert.Equal(Names, network.Labels.Names);
    }

    [Fact]
    public void Several_sheets_are_listed_and_a_key_picks_one()
    {
        string refusal = Refusal("two.xlsx");

        Assert.All(["\"gap\"", "\"chemical\"", "--dataset"], word => Assert.Contains(word, refusal));
        Assert.Equal(Circuit, EdgesOf(Read(Written("two.xlsx"), "dataset=chemical", "directed=true")));
    }

    [Theory]
    [InlineData("tvb.zip")]
    [InlineData("tvb-packed.zip")]
    [InlineData("tvb.zip.bz2")]
    public void A_connectivity_of_The_Virtual_Brain_has_targets_as_rows_with_labels_and_lengths(string name)
    {
        Network network = Read(Written(name));

        Assert.Equal(Circuit, EdgesOf(network));
        Assert.Equal(Names, network.Labels.Names);
        Assert.Equal([25, 10, 40], LengthsOf(network));
    }

    [Fact]
    public void An_adjacency_list_has_a_source_and_its_targets_on_each_line()
    {
        string ambiguous = Repository.File("tests/networks/inputs/adjacency-list.txt");

        Assert.Equal([(0, 1, 1), (1, 2, 1), (3, 2, 1)], EdgesOf(Read(Written("circuit.adjlist"), "directed=true")));
        Assert.Equal(16, Read(ambiguous, "format=adjacency-list", "directed=true").Edges);
        Assert.Equal(8, Read(ambiguous).Edges);
        Assert.Contains(Warnings, warning => warning.Contains("could be an adjacency list"));
    }

    [Theory]
    [InlineData("formula.xlsx", "the formula in C5 was never calculated")]
    [InlineData("long-ids.xlsx", "rounded")]
    [InlineData("multiline.adjlist", "multiline")]
    public void What_would_be_misread_is_refused(string name, string cause) => Assert.Contains(cause, Refusal(name));

    [Theory]
    [InlineData("swelling.bz2")]
    [InlineData("swelling.zip")]
    public void A_small_file_that_swells_past_the_limit_is_refused(string name)
    {
        void ReadWithinLimit() =>
            NetworkFile.Read(InputFile.Open(Written(name), [], name, 2_000_000), new ReadOptions());

        Assert.Contains("limit of 2 MB", Assert.Throws<InvalidInputException>(ReadWithinLimit).Message);
    }

    [Theory]
    [InlineData("edges.xlsx")]
    [InlineData("edges.xls")]
    [InlineData("tvb.zip")]
    [InlineData("edges.csv.bz2")]
    [InlineData("circuit.adjlist")]
    public void A_damaged_file_is_read_or_refused(string name) => SurvivesMutants(name);
}
