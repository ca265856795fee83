namespace HrNetwork.Formats.Tests.NetworkFiles;

public sealed class ArrayFileTests() : BinaryFileTest("arrays")
{
    [Theory]
    [InlineData("plain.npz")]
    [InlineData("csr.npz")]
    [InlineData("csc.npz")]
    [InlineData("coo.npz")]
    [InlineData("bsr.npz")]
    [InlineData("dia.npz")]
    [InlineData("nan-diagonal.npy")]
    [InlineData("dense.mat")]
    [InlineData("sparse.mat")]
    [InlineData("dense-7.3.mat")]
    [InlineData("sparse-7.3.mat")]
    [InlineData("plain.h5")]
    public void The_only_matrix_is_taken_with_rows_as_sources(string name) =>
        Assert.Equal(Circuit, EdgesOf(Read(Written(name))));

    [Theory]
    [InlineData("named.npz")]
    [InlineData("named.mat")]
    [InlineData("named.h5")]
    [InlineData("tvb.h5")]
    public void A_list_of_strings_beside_the_matrix_names_its_neurons(string name)
    {
        Network network = Read(Written(name));

        Assert.Equal(Circuit, EdgesOf(network));
        Assert.Equal(Names, network.Labels.Names);
    }

    [Theory]
    [InlineData("two.npz")]
    [InlineData("two.mat")]
    [InlineData("two.h5")]
    public void Several_matrices_are_listed_and_a_key_picks_one(string name)
    {
        string refusal = Refusal(name);
        Network network = Read(Written(name), "dataset=weights", "lengthsDataset=lengths");

        Assert.All(["\"weights\"", "\"lengths\"", "--dataset"], word => Assert.Contains(word, refusal));
        Assert.Equal(Circuit, EdgesOf(network));
        Assert.Equal([25, 10, 40], LengthsOf(network));
    }

    [Fact]
    public void An_array_of_three_columns_is_an_edge_list()
    {
        Assert.Equal(
            [(0, 1, 2.5), (0, 3, 7), (1, 2, 1), (3, 2, 4)],
            EdgesOf(Read(Written("edges.npy"), "directed=true"))
        );
        Assert.Equal(Circuit, EdgesOf(Read(Written("three-edges.npy"), "directed=true", "format=edges")));

        Read(Written("three-edges.npy"));
        Assert.Contains(Warnings, warning => warning.Contains("could be 3 edges"));
    }

    [Fact]
    public void Booleans_and_unsigned_integers_are_weights()
    {
        Assert.Equal([(0, 1, 1), (1, 2, 1), (3, 2, 1)], EdgesOf(Read(Written("boolean.npy"))));
        Assert.Equal([(0, 1, 5), (1, 2, 2), (3, 2, 8)], EdgesOf(Read(Written("unsigned.mtx"))));
    }

    [Theory]
    [InlineData("stack.mat", "Save one slice")]
    [InlineData("complex.mat", "real part")]
    [InlineData("huge.h5", "larger than the limit")]
    [InlineData("link.h5", "link.h5")]
    public void What_is_no_plain_matrix_of_this_file_is_refused(string name, string cause) =>
        Assert.Contains(cause, Refusal(name));

    [Fact]
    public void A_dataset_is_not_ignored_where_there_is_none_to_pick() =>
        Assert.Contains("no dataset \"weights\"", Refusal("boolean.npy", "dataset=weights"));

    [Theory]
    [InlineData("edges.npy")]
    [InlineData("csr.npz")]
    [InlineData("named.mat")]
    [InlineData("sparse.mat")]
    [InlineData("sparse-7.3.mat")]
    [InlineData("named.h5")]
    public void A_damaged_file_is_read_or_refused(string name) => SurvivesMutants(name);
}
