using HrNetwork.Formats.Files;
using HrNetwork.Formats.NetworkFiles.Arrays;
using HrNetwork.Formats.NetworkFiles.Graphs;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>
/// Companion files that say something of each neuron. Rows are matched by a column of names or ids if there is one, and
/// otherwise by position.
/// </summary>
internal static class NeuronTable
{
    /// <param name="file">A table, or a .npy array.</param>
    /// <param name="column">
    /// A name in the header, a number from 0, or null if the file has only one column of values.
    /// </param>
    /// <param name="usual">The column to take if none is named and the file has it.</param>
    /// <param name="neurons">The size of the network.</param>
    /// <param name="names">Its neurons' names.</param>
    /// <param name="mark">The decimal mark, if the user has named it.</param>
    public static double[] ReadValues(
        InputFile file,
        string? column,
        string? usual,
        int neurons,
        string[]? names,
        char? mark = null
    )
    {
        file = Unwrapped.Companion(file, decimalMark: mark);
        var network = new NeuronMatcher(file, neurons, names);
        if (NpyArray.Fits(file))
            return ReadArray(file, column, network);

        var table = new Table(file);
        if (column is null && usual is not null && HasHeading(table, usual))
            column = usual;
        TextCell[] cells = NeuronColumn.OfNumbers(file, TextRow.AllOf(table), column, network);

        NumberReader numbers = table.Numbers(mark);
        double[] values = [.. cells.Select(cell => numbers.Read(cell.Text, cell.Line, "the value"))];
        numbers.RequireOneMark();
        return values;
    }

    /// <summary>A label for each neuron, a partition of Pajek, or on each line the members of one community.</summary>
    public static string[] ReadCommunities(InputFile file, int neurons, string[]? names)
    {
        file = Unwrapped.Companion(file);
        var network = new NeuronMatcher(file, neurons, names);
        if (NpyArray.Fits(file))
        {
            double[] values = ReadArray(file, column: null, network);
            return [.. values.Select(value => $"{value}")];
        }

        if (PajekProject.HoldsPartition(file))
        {
            string[] classes = PajekProject.ReadPartition(file);
            network.RequireCount(classes.Length);
            return classes;
        }

        TextRow[] rows = TextRow.AllOf(new Table(file));
        if (ListsMembers(rows, neurons))
            return CommunitiesOfMembers(rows, network);

        TextCell[] labels = NeuronColumn.OfCommunities(file, rows, network);
        return [.. labels.Select(label => label.Text)];
    }

    private static double[] ReadArray(InputFile file, string? column, NeuronMatcher network)
    {
        var array = new NpyArray(file);
        if (column is null && array.Columns == 1)
            column = "0";
        if (!int.TryParse(column, out int index) || index < 0 || index >= array.Columns)
            throw file.Error($"\"column\" must be a number from 0 to {array.Columns - 1}.");

        network.RequireCount(array.Rows);
        return [.. Enumerable.Range(0, array.Rows).Select(row => array[row, index])];
    }

    private static bool HasHeading(Table table, string name) =>
        table.Sample.TakeWhile(row => !row.Any(NumberReader.IsNumber)).Any(row => row.Contains(name));

    private static bool ListsMembers(TextRow[] rows, int neurons)
    {
        if (rows.Length >= neurons || rows.All(row => row.Cells.Length == 1))
            return false;

        // A single line on which something repeats holds a label for each neuron.
        if (rows is [TextRow only])
            return only.Cells.Distinct().Count() == only.Cells.Length;

        // More pairs than the neurons could form are ids with labels, of which some are missing.
        bool areIdsWithLabels = rows.Length > neurons / 2 + 1 && rows.All(row => row.Cells.Length == 2);
        return !areIdsWithLabels;
    }

    private static string[] CommunitiesOfMembers(TextRow[] rows, NeuronMatcher network)
    {
        string[] members = [.. rows.SelectMany(row => row.Cells)];
        int[] communityOfMember = [.. rows.SelectMany((row, community) => row.Cells.Select(_ => community))];
        return [.. network.PlacesIn(members).Select(member => $"{communityOfMember[member]}")];
    }
}
