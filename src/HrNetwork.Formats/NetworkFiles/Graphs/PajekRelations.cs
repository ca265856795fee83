using System.Text.RegularExpressions;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>
/// The types of a Pajek network's edges. <c>*Arcs :2 "chemical"</c> begins a section of relation 2 and names it, and
/// <c>2: 1 5</c> is one edge of it. A relation without a name goes by its number, unless it is the only one.
/// </summary>
internal sealed partial class PajekRelations
{
    /// <summary>By the relations' numbers. Empty for one without a name.</summary>
    private readonly Dictionary<string, string> names = [];

    private readonly int matrices;

    /// <param name="lines">All of the network's, since a name may come after its use.</param>
    public PajekRelations(IEnumerable<PajekLine> lines)
    {
        foreach (PajekLine line in lines)
        {
            string? keyword = line.Keyword;
            if (keyword == "*matrix")
                matrices++;

            (string number, string name) = keyword is null ? (PrefixOf(line), "") : HeadingOf(line);
            if (number != "" && names.GetValueOrDefault(number, "") == "")
                names[number] = name;
        }
    }

    /// <param name="heading">The first line of a section.</param>
    /// <param name="matrix">Which of the matrices the section is, from 1, if it is one.</param>
    public string TypeOfSection(PajekLine heading, int? matrix)
    {
        (string number, string name) = HeadingOf(heading);
        if (name != "")
            return name;
        if (number != "")
            return TypeOf(number);
        return matrix is not null && matrices > 1 ? $"matrix {matrix}" : "";
    }

    /// <summary>The type that a line gives its edges, if any, and the line without it.</summary>
    public (string? Type, PajekLine Edges) Split(PajekLine line)
    {
        string number = PrefixOf(line);
        if (number == "")
            return (null, line);
        return (TypeOf(number), line with { Text = line.Text[(line.Text.IndexOf(':') + 1)..] });
    }

    private static string PrefixOf(PajekLine line) =>
        line.Text.Contains(':') ? Prefix().Match(line.Text).Groups[1].Value : "";

    private static (string Number, string Name) HeadingOf(PajekLine line)
    {
        GroupCollection found = Heading().Match(line.Rest.Text).Groups;
        return (found["number"].Value, found["name"].Value.Trim());
    }

    [GeneratedRegex(@"^([0-9]+)\s*:")]
    private static partial Regex Prefix();

    // Without a number, only a name in quotes counts: some programs write the number of edges there.
    [GeneratedRegex("""^(:\s*(?<number>[^\s"]*)\s*("(?<name>[^"]*)"|(?<name>[^\s%]*))|"(?<name>[^"]*)")""")]
    private static partial Regex Heading();

    private string TypeOf(string number)
    {
        if (names.GetValueOrDefault(number) is { Length: > 0 } name)
            return name;
        return names.Count > 1 || matrices > 1 ? number : "";
    }
}
