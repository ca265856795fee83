using System.Text.RegularExpressions;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>What the comments above a table say of it, as PyNN, SNAP, KONECT and MRtrix write them.</summary>
internal static partial class Declarations
{
    /// <summary>Null if they do not say.</summary>
    public static bool? Directed(Table table)
    {
        if (PyNnColumns(table) is not null)
            return true;
        if (table.Comments.Any(Undirected().IsMatch))
            return false;
        return table.Comments.Any(OneWay().IsMatch) ? true : null;
    }

    /// <summary>PyNN's first two columns are the ends, whether or not it lists them as i and j.</summary>
    public static string[]? PyNnColumns(Table table)
    {
        if (First(table, ColumnList()) is not string list)
            return null;
        string[] names = [.. list.Split(',').Select(name => name.Trim(' ', '\'', '"')).Where(name => name != "")];
        if (names.Any(EdgeAttributes.IsSource) && names.Any(EdgeAttributes.IsTarget))
            return names;
        return ["source", "target", .. names.Where(name => name is not ("i" or "j"))];
    }

    public static int? Neurons(Table table) => int.TryParse(First(table, NodeCount()), out int count) ? count : null;

    public static bool IsBipartite(Table table) => table.Comments.Any(Bipartite().IsMatch);

    private static string? First(Table table, Regex pattern) =>
        table
            .Comments.Select(comment => pattern.Match(comment))
            .FirstOrDefault(match => match.Success)
            ?.Groups[1]
            .Value;

    [GeneratedRegex(@"^\s*columns\s*=\s*[\[(]([^\])]*)[\])]")]
    private static partial Regex ColumnList();

    [GeneratedRegex(
        @"^\s*(undirected( \w+)? (graph|network)\b|undirected\s*$|directed\s*[:=]\s*false|sym \w*weighted)"
            + @"|\btck2connectome\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Undirected();

    [GeneratedRegex(
        @"^\s*(directed( \w+)? (graph|network)\b|directed\s*$|directed\s*[:=]\s*true|asym \w+)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OneWay();

    [GeneratedRegex(@"^\s*Nodes:\s*([0-9]+)")]
    private static partial Regex NodeCount();

    [GeneratedRegex(@"^\s*bip \w+\s*$")]
    private static partial Regex Bipartite();
}
