using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>Reads what networkx's write_adjlist writes: on each line a neuron, and then its targets.</summary>
internal static class AdjacencyListReader
{
    private const StringSplitOptions Tidily = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    /// <summary>
    /// networkx begins an adjacency list, and no other file, with the command, the time and the name.
    /// </summary>
    public static bool Fits(InputFile file)
    {
        if (!file.Bytes.StartsWith("#"u8))
            return false;
        ReadOnlySpan<byte> second = file.Bytes[(file.Bytes.IndexOf((byte)'\n') + 1)..];
        ReadOnlySpan<byte> third = second[(second.IndexOf((byte)'\n') + 1)..];
        return second.StartsWith("# GMT "u8) && third.StartsWith("#"u8);
    }

    /// <summary>Whether each neuron has one row, with two others in it that might be a target and a weight.</summary>
    public static bool MayBe(Table table)
    {
        string[][] rows = table.Sample;
        bool holdsThreeIds = rows.All(row => row.Length == 3 && row.All(NeuronIds.IsWholeNumber) && row[1] != row[2]);
        HashSet<string> sources = [.. rows.Select(row => row[0])];
        return table.SampleIsWhole
            && holdsThreeIds
            && sources.Count == rows.Length
            && rows.All(row => row.All(sources.Contains) && row[0] != row[2]);
    }

    public static FileGraph Read(InputFile file, ReadOptions options)
    {
        if (options.WeightColumn is not null)
            throw file.Error("an adjacency list has no weights to choose from.");
        RequireOneLineEach(file);

        var graph = new FileGraph(file);
        var ids = new NeuronIds(file);
        foreach ((long line, string[] cells) in Rows(file))
        {
            int source = ids.Of(cells[0], line);
            foreach (string target in cells.AsSpan(1))
                graph.AddEdge(source, ids.Of(target, line), weight: 1, length: null, type: [], directed: null);
        }

        graph.Renumber(ids.Order(options));
        return graph;
    }

    private static IEnumerable<TextRow> Rows(InputFile file)
    {
        char[] gaps = GapsOf(file);
        using StreamReader reader = file.Reader();
        for (long line = 1; reader.ReadLine() is string text; line++)
        {
            string content = WithoutComment(text);
            if (content.AsSpan().IndexOfAny("{[(\":") is >= 0 and int mark)
                throw file.Error(line, WhyRefused(content[mark]));

            string[] cells = content.Split(gaps, Tidily);
            if (cells.Length > 0)
                yield return new TextRow(line, cells);
        }
    }

    /// <summary>With a delimiter other than the space, names may hold spaces.</summary>
    private static char[] GapsOf(InputFile file)
    {
        using StreamReader reader = file.Reader();
        while (reader.ReadLine() is string text)
        {
            string content = WithoutComment(text);
            int mark = content.AsSpan().IndexOfAny(",;|\t");
            if (mark < 0)
                continue;

            bool spacesPartNumbers = content.Split([' ', content[mark]], Tidily).All(NeuronIds.IsWholeNumber);
            return spacesPartNumbers ? [' ', content[mark]] : [content[mark]];
        }

        return [' '];
    }

    private static string WithoutComment(string text) => TableRow.Trim(text.Split('#', 2)[0]).ToString();

    private static string WhyRefused(char mark) =>
        mark == '{'
            ? "it has attributes, as a multiline adjacency list does. That is not read: save it with write_graphml."
            : $"the mark {mark} leaves it unclear where a name ends. Give the nodes plain names, or use write_graphml.";

    /// <summary>
    /// A multiline list has a neuron with its number of targets, and then a line for each of those. Without attributes,
    /// only that pattern tells it, and that some neuron begins two lines.
    /// </summary>
    private static void RequireOneLineEach(InputFile file)
    {
        HashSet<string> sources = [];
        bool repeats = false;
        long awaited = 0;
        foreach ((_, string[] cells) in Rows(file))
        {
            repeats |= !sources.Add(cells[0]);
            if (awaited > 0 && cells.Length == 1)
                awaited--;
            else if (awaited > 0 || cells.Length != 2 || !long.TryParse(cells[1], out awaited))
                return;
        }

        if (repeats && awaited == 0)
            throw file.Error("it looks like a multiline adjacency list. That is not read: save it with write_graphml.");
    }
}
