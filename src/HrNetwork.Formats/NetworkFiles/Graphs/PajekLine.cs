using System.Text.RegularExpressions;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>A line of a Pajek file that is neither blank nor a comment.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Text">Trimmed.</param>
internal readonly partial record struct PajekLine(long Number, string Text)
{
    /// <summary>In lower case, if the line begins a section.</summary>
    public string? Keyword => Text[0] == '*' ? Heading().Match(Text).Value.ToLowerInvariant() : null;

    /// <summary>What follows the keyword.</summary>
    public PajekLine Rest => this with { Text = Text[(Keyword?.Length ?? 0)..].Trim() };

    public static IEnumerable<PajekLine> AllOf(InputFile file)
    {
        using StreamReader reader = file.Reader();
        long number = 0;
        while (reader.ReadLine() is string whole)
        {
            number++;
            string text = TableRow.Trim(whole).ToString();
            if (text is not ("" or "\"\"") && !TableLines.IsComment(text))
                yield return new PajekLine(number, text);
        }
    }

    /// <summary>Without their quotes.</summary>
    public string[] Words() => [.. Word().Matches(Text).Select(word => TableRow.Trim(word.Value.Trim('"')).ToString())];

    [GeneratedRegex(@"^\*\w*")]
    private static partial Regex Heading();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
