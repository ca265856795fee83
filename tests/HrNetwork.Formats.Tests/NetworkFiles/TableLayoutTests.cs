using System.Text;
using HrNetwork.Formats.Exports;

namespace HrNetwork.Formats.Tests.NetworkFiles;

/// <summary>The files in tests/networks/tables come from write_tables.py, and all hold the same arcs.</summary>
public sealed class TableLayoutTests : NetworkFileTest
{
    private static readonly string Folder = Repository.File("tests/networks/tables");

    private static readonly (int, int, double)[] Arcs =
    [
        (0, 1, 2.5),
        (1, 0, 1),
        (1, 2, 3),
        (2, 3, 4),
        (3, 4, 5),
        (4, 0, 6),
        (4, 2, 7),
    ];

    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_layout_gives_the_same_arcs_also_as_Windows_saves_it(string name)
    {
        string path = Path.Combine(Folder, name);
        string text = File.ReadAllText(path).ReplaceLineEndings("\r\n");
        string saved = Scratch.Write(name, [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)]);
        foreach (Network network in new[] { Read(path, "directed=true"), Read(saved, "directed=true") })
        {
            Assert.Equal(Arcs, EdgesOf(network));
            Assert.Equal(5, network.Neurons);
            if (name.Contains("named"))
                Assert.Equal(["a", "b", "c", "d", "e"], network.Labels.Names!);
        }
    }

    [Theory]
    [InlineData("blank-diagonal-4.csv", 4, 4, 10, "labels or values")]
    [InlineData("nan-diagonal.csv", 5, 6, 21, "no self-connection")]
    public void A_diagonal_without_numbers_is_no_self_connection(
        string name,
        int neurons,
        int edges,
        double weight,
        string note
    )
    {
        Network network = Read(Repository.File($"tests/networks/inputs/{name}"));
        Assert.Equal(neurons, network.Neurons);
        Assert.Equal(edges, network.Edges);
        Assert.Equal(weight, EdgesOf(network).Sum(edge => edge.Item3));
        Assert.Contains(Warnings, warning => warning.Contains(note));
    }

    [Fact]
    public void Where_labels_and_values_both_fit_the_header_key_settles_it()
    {
        string path = Scratch.Write("m.csv", ",1,2,3\n1,,4,5\n2,4,,6\n3,5,6,");
        Assert.Equal(3, Read(path).Neurons);
        Assert.Contains("--header", Assert.Single(Warnings));
        Assert.Equal(3, Read(path, "header=true").Neurons);
        Assert.Empty(Warnings);
        Assert.Equal(4, Read(path, "header=false").Neurons);
    }

    [Theory]
    [InlineData(",", 2)]
    [InlineData(",", 3)]
    [InlineData(" ", 3)]
    [InlineData(" ", 4)]
    [InlineData("\t", 4)]
    [InlineData(",", 250)]
    [InlineData("\t", 250)]
    public void A_blank_diagonal_keeps_every_neuron_at_any_size(string separator, int size)
    {
        IEnumerable<int> places = Enumerable.Range(0, size);
        IEnumerable<string> rows = places.Select(row =>
            string.Join(separator, places.Select(column => row == column ? "" : "1"))
        );
        Network network = Read(Scratch.Write("m.txt", string.Join('\n', rows)));
        Assert.Equal(size, network.Neurons);
        Assert.Equal(size * (size - 1) / 2, network.Edges);
    }

    [Theory]
    [InlineData(" ")]
    [InlineData("\t")]
    public void A_separator_after_every_cell_does_not_hide_a_blank_diagonal(string separator)
    {
        string text = "from,a,b,c,d,\na,,2,0,0,\nb,0,,3,0,\nc,0,0,,4,\nd,5,0,0,,\n".Replace(",", separator);
        Assert.Equal([(0, 1, 2), (1, 2, 3), (2, 3, 4), (3, 0, 5)], EdgesOf(Read(Scratch.Write("m.txt", text))));
    }

    [Fact]
    public void True_and_false_are_one_and_zero() =>
        Assert.Equal(
            [(0, 1, 1), (2, 0, 1)],
            EdgesOf(Read(Scratch.Write("m.csv", "False,True,False\nFALSE,FALSE,FALSE\ntrue,false,false")))
        );

    [Fact]
    public void Framed_rows_may_be_fewer_than_the_columns_and_a_heading_may_have_its_own_row()
    {
        const string Text = "Chemical,,,,,\n,,,PHARYNX,,MUSCLE\n,,,a,b,m\nPHARYNX,,,,,\n,,a,,2,\n,,b,1,,3";
        Network network = Read(Scratch.Write("m.csv", Text));
        Assert.Equal(["a", "b", "m"], network.Labels.Names!);
        Assert.Equal([(0, 1, 2), (1, 0, 1), (1, 2, 3)], EdgesOf(network));
    }

    [Theory]
    [InlineData("0,nan,0,0,0\n1,0,1,0,0\n0,1,0,1,0\n0,0,1,0,1\n0,0,0,1,0", "line 1")]
    [InlineData("0,1,0,0,0\n1,0,,0,0\n0,1,0,1,0\n0,0,1,0,1\n0,0,0,1,0", "line 2")]
    [InlineData(",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n,b,a,c", "labels below")]
    public void A_gap_off_the_diagonal_or_labels_that_disagree_are_refused(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => Read(Scratch.Write("m.csv", text))));

    [Fact]
    public void A_quoted_name_after_a_space_is_unescaped_once()
    {
        Network network = Read(Scratch.Write("e.csv", "source,target\n \"a\"\"\"\"b\" , \"c, d\""));
        Assert.Equal(["a\"\"b", "c, d"], network.Labels.Names!);
    }

    [Theory, Slow]
    [InlineData("blank.tsv")]
    [InlineData("all-around-named.csv")]
    [InlineData("last-numbered.csv")]
    [InlineData("notes.csv")]
    [InlineData("index-numbered.csv")]
    [InlineData("../inputs/pynn-five-columns.conn")]
    public void A_mutated_table_gives_a_network_or_a_clear_error(string name) =>
        Mutants.Survive(File.ReadAllBytes(Path.Combine(Folder, name)), 500, mutant =>
            NetworkReport.Size(Read(Scratch.Write("table.txt", mutant)))
        );
}
