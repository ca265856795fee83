using System.Text.RegularExpressions;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.NetworkFiles.Graphs;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>Reads what networkx's write_edgelist writes by default: <c>0 1 {'weight': 2}</c>.</summary>
internal static partial class NetworkxReader
{
    private const string EndsAsWords = @"(?<source>[^\s,;]+)[\s,;]+(?<target>[^\s,;]+)[\s,;]+";
    private const string EndsWithSpaces = @"(?<source>[^,;\t{]+)[,;\t](?<target>[^,;\t{]+)[,;\t]";

    public static bool Fits(string firstLine) => Edge().IsMatch(firstLine);

    public static FileGraph Read(InputFile file, ReadOptions options)
    {
        var graph = new AttributedGraph(file, options);
        using StreamReader reader = file.Reader();
        long line = 0;
        while (reader.ReadLine() is string text)
        {
            line++;
            if (TableLines.IsBlankOrComment(text))
                continue;

            Match edge = Edge().Match(text);
            if (!edge.Success)
                throw file.Error(line, $"{Wording.Quote(text)} is not of the form: source target {{attributes}}.");
            string source = edge.Groups["source"].Value.Trim();
            string target = edge.Groups["target"].Value.Trim();
            graph.AddEdge(source, target, directed: null, AttributesIn(edge.Groups["attributes"].Value), line);
        }

        return graph.Finish(directed: null);
    }

    private static List<GraphAttribute> AttributesIn(string text) =>
        [.. KeyAndValue().Matches(text).Select(pair => new GraphAttribute(pair.Groups[1].Value, pair.Groups[2].Value))];

    [GeneratedRegex(@"^\s*(?:" + EndsAsWords + "|" + EndsWithSpaces + @")\{(?<attributes>.*)\}\s*$")]
    private static partial Regex Edge();

    // NumPy 2 writes its numbers as np.float64(0.5).
    [GeneratedRegex(@"'([^']{1,200})': *(?:np\.\w{1,12}\()?'?([^,')]*)")]
    private static partial Regex KeyAndValue();
}
