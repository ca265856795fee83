namespace HrNetwork.Formats.Tests.NetworkFiles;

public sealed class IdTests : NetworkFileTest
{
    [Theory]
    [InlineData("7.20576E+17", "7.20576E+17")]
    [InlineData("\"7,20576E+17\"", "\"7,20577E+17\"")]
    [InlineData("7.205759406210391040e+17", "7.205759406230391040e+17")]
    [InlineData("720575940621039104.0", "720575940623039104.0")]
    [InlineData("720575940621039000", "720575940623187000")]
    [InlineData("1.23457e+06", "12")]
    public void Ids_that_were_rounded_are_refused(string source, string target) =>
        Assert.Contains("rounded", Refusal.Of(() => Read(Pair(source, target))));

    [Theory]
    [InlineData("720575940621039145", "720575940621039146")]
    [InlineData("720575940621039000", "720575940621039001")]
    [InlineData("18446744073709551614", "18446744073709551615")]
    [InlineData("1000000000000000000", "2000000000000000000")]
    [InlineData("2310009E13", "AVAL")]
    [InlineData("1e+05", "100001")]
    [InlineData("1.234567000000000000e+06", "1.234568000000000000e+06")]
    public void Long_ids_that_are_whole_stay_apart(string source, string target) =>
        Assert.Equal([(0, 1, 1)], EdgesOf(Read(Pair(source, target))));

    [Fact]
    public void A_row_whose_id_is_a_spreadsheet_s_error_is_no_comment() =>
        Assert.Contains("line 2", Refusal.Of(() => Read(Pair("#N/A", "b"))));

    [Fact]
    public void Ids_from_one_are_found_if_they_reach_the_size_and_can_be_declared()
    {
        Assert.Equal([(1, 3, 1)], EdgesOf(Read(Pair("2", "4"), "neurons=4")));
        Assert.Contains("count from 1", Assert.Single(Warnings));
        Assert.Equal([(2, 4, 1)], EdgesOf(Read(Pair("2", "4"), "neurons=6")));

        Network declared = Read(Pair("2", "4"), "neurons=6", "firstId=1");
        Assert.Equal([(1, 3, 1)], EdgesOf(declared));
        Assert.Equal(["1", "2", "3", "4", "5", "6"], declared.Labels.Names!);
        Assert.Equal(4, Read(Pair("2", "4"), "firstId=1").Neurons);
        Assert.Contains("from 1 to 4", Refusal.Of(() => Read(Pair("0", "4"), "firstId=1")));
    }

    [Fact]
    public void A_layer_s_file_may_count_from_one_beside_a_generated_network()
    {
        Pair("1", "3");
        const string Text = """
            {
              "network": { "type": "chain", "neurons": 5 },
              "coupling": { "chemical": { "strength": 1, "network": { "file": "e.csv", "firstId": 1 } } },
              "time": { "duration": 1 }
            }
            """;
        Assert.Equal([(0, 2, 1)], EdgesOf(Plan(Text).Couplings[0].Network!));
        Assert.Empty(Warnings);
    }

    private string Pair(string source, string target) => Scratch.Write("e.csv", $"source,target\n{source},{target}");
}
