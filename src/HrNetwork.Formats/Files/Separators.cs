using System.Text.RegularExpressions;

namespace HrNetwork.Formats.Files;

/// <summary>Finds what parts the cells of a table. A space stands for any run of spaces and tabs.</summary>
internal static partial class Separators
{
    /// <summary>Stands for a single space, so that two in a row leave an empty cell.</summary>
    public const char OneSpace = '\u2423';

    /// <summary>The separator in Excel's "sep=;" line.</summary>
    public static char? DeclaredIn(string line) =>
        line.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char mark] ? mark : null;

    /// <summary>The declared one if it is a usual one, and otherwise the one that the first lines show.</summary>
    public static char Choose(char? declared, List<string> lines)
    {
        if (declared is ',' or ';' or '|' or '\t')
            return declared.Value;
        if (HoldsBlankDiagonal('\t'))
            return '\t';
        return HoldsBlankDiagonal(' ') ? OneSpace : Find([.. lines.Select(line => line.Trim())]);

        // Some writers put a separator after every cell.
        bool HoldsBlankDiagonal(char mark) =>
            HasBlankDiagonal(lines, mark)
            || (
                lines.All(line => line.EndsWith(mark)) && HasBlankDiagonal([.. lines.Select(line => line[..^1])], mark)
            );
    }

    /// <summary>Whether each row of a square has one empty cell, a place further on than in the row above.</summary>
    private static bool HasBlankDiagonal(List<string> lines, char mark)
    {
        return lines.Count > 1 && (From(0) || (lines.Count > 3 && From(1)));

        bool From(int firstRow)
        {
            int width = lines[firstRow].Split(mark).Length;
            int labels = Array.IndexOf(lines[firstRow].Split(mark), "");
            int rows = lines.Count - firstRow;
            bool mayBeSquare = rows == width - labels || (rows < width && width > Table.SampleRows / 2);
            return labels is 0 or 1
                && mayBeSquare
                && lines
                    .Skip(firstRow)
                    .Index()
                    .All(row => IsBlankOnlyAt(row.Item.Split(mark), labels + row.Index, width));
        }
    }

    /// <summary>An editor may have trimmed a blank last cell away.</summary>
    private static bool IsBlankOnlyAt(string[] cells, int place, int width) =>
        cells.Count(cell => cell != "") == width - 1
        && cells.Length <= width
        && (place >= cells.Length || cells[place] == "");

    /// <summary>The separator that parts most of the later lines. The first ones may be titles.</summary>
    private static char Find(List<string> lines)
    {
        string[] body = [.. lines.Skip(lines.Count / 2).Select(line => Quoted().Replace(line, "q"))];
        if (MostHave('\t') && !TabsFollowCommas(body))
        {
            bool spacesPartToo = SpacesPartNumbers(body) && !lines[0].StartsWith('\t');
            return spacesPartToo || TabsOnlyAlign(body) ? ' ' : '\t';
        }

        if (MostHave(';'))
            return ';';
        if (MostHave(',') && !body.All(CommasAreDecimal))
            return ',';
        return MostHave('|') ? '|' : ' ';

        bool MostHave(char mark) => 2 * body.Count(line => line.Contains(mark)) > body.Length;
    }

    private static bool TabsFollowCommas(string[] body) => body.All(line => line.Contains(",\t"));

    /// <summary>"0 1[tab]2" has three cells, and "Area 1[tab]Area 2" two.</summary>
    private static bool SpacesPartNumbers(string[] body)
    {
        bool onlyNumbers = body.All(line => !line.Contains("\t\t") && Words(line).All(NumberReader.IsNumber));
        return onlyNumbers && body.SelectMany(line => line.Split('\t')).Any(cell => cell.Trim().Contains(' '));
    }

    /// <summary>
    /// Two tabs in a row leave no empty cell if the lines differ in their tabs, but not in their words.
    /// </summary>
    private static bool TabsOnlyAlign(string[] body)
    {
        bool tabsRepeat = body.Any(line => line.Contains("\t\t"));
        bool tabsVary = body.DistinctBy(line => line.AsSpan().Count('\t')).Count() > 1;
        return tabsRepeat && tabsVary && body.DistinctBy(line => Words(line).Length).Count() == 1;
    }

    /// <summary>In "0 1 0,5" the comma is a decimal one.</summary>
    private static bool CommasAreDecimal(string line)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 2 && words.All(word => !word.Contains(',') || DecimalComma().IsMatch(word));
    }

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^[-+]?[0-9]+,[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex DecimalComma();
}
