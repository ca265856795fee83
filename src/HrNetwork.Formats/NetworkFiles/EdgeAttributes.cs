using System.Text.RegularExpressions;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>Which of the columns or attributes of a file's edges mean what.</summary>
internal sealed partial class EdgeAttributes
{
    /// <summary>The index for a role that no column has.</summary>
    public const int None = -1;

    // The name of an end is a word for it with some others around, as in "pre_root_id", or a numbered one: "node1".
    private const string Before = "(bodyid|id|neuron|node|cell)?";
    private const string After = "(pt)?(root|body|node|neuron|cell|vertex|area|region|n)?(id|name|index|idx|label)?";
    private const string Numbered = "(node|neuron|cell|vertex|area|region|id)";
    private const string SourceWord = "(source|src|from|pre|presyn|presynaptic|origin|sender|sending)";
    private const string TargetWord =
        "(target|tgt|trg|dst|dest|destination|to|post|postsyn|postsynaptic|receiver|receiving)";

    // In order of preference.
    private static readonly string[] Weights =
    [
        "weight",
        "weights",
        "value",
        "synapses",
        "nsynapses",
        "numsynapses",
        "numberofsynapses",
        "synapsecount",
        "syncount",
        "edgeweight",
        "strength",
        "conductance",
        "count",
        "w",
        "nbr",
        "numberofconnections",
    ];

    private static readonly string[] Lengths =
    [
        "delay",
        "length",
        "tractlength",
        "distance",
        "delayms",
        "lengthmm",
        "tractlengthmm",
        "distancemm",
    ];

    private static readonly string[] Types = ["type", "synapsetype", "edgetype", "connectiontype", "kind", "nttype"];

    /// <summary>Finds the roles, and warns of the columns that have none.</summary>
    /// <param name="names">The columns or attributes.</param>
    /// <param name="options">May name the columns of weights and types.</param>
    /// <param name="file">For messages.</param>
    /// <param name="ends">The columns that hold the ends of the edges, or number the rows.</param>
    public EdgeAttributes(IReadOnlyList<string> names, ReadOptions options, InputFile file, params int[] ends)
    {
        string[] simple = [.. names.Select(Simplify)];
        Weight = FindChosen(options.WeightColumn) ?? Find(simple, Weights);

        // The user may have chosen the column of lengths for the weights.
        int length = Find(simple, Lengths);
        Length = length == Weight ? None : length;
        Type = FindChosen(options.TypeColumn) ?? Find(simple, Types);
        WarnOfUnused(names, used: [.. ends, Weight, Length, Type], file);

        int? FindChosen(string? chosen)
        {
            if (chosen is null)
                return null;
            int column = Find(simple, [Simplify(chosen)]);
            if (column == None)
                throw file.Error($"its edges have no column {Wording.Quote(chosen)}. {Wording.Suggest(chosen, names)}");
            return column;
        }
    }

    public int Weight { get; }

    public int Length { get; }

    public int Type { get; }

    /// <summary>In lower case, with nothing but letters and digits, and without a unit in brackets.</summary>
    public static string Simplify(string name)
    {
        string withoutUnit = name.Split('(', '[')[0];
        return string.Concat(withoutUnit.Where(char.IsLetterOrDigit)).ToLowerInvariant();
    }

    public static bool IsSource(string name) => Source().IsMatch(Simplify(name));

    public static bool IsTarget(string name) => Target().IsMatch(Simplify(name));

    /// <summary>Whether it is a usual name for weights, lengths or types.</summary>
    public static bool HasRole(string name) => Weights.Concat(Lengths).Concat(Types).Contains(Simplify(name));

    private static int Find(string[] names, string[] preferred) =>
        preferred.Select(name => Array.IndexOf(names, name)).FirstOrDefault(index => index >= 0, None);

    private void WarnOfUnused(IReadOnlyList<string> names, int[] used, InputFile file)
    {
        string[] unused = [.. Enumerable.Range(0, names.Count).Except(used).Select(Shown)];
        if (unused.Length == 0)
            return;

        string warning = $"not used: {Wording.List(unused)}.";
        if (Weight == None)
            warning += " Every weight is 1; \"weightColumn\" (--weight-column) names a column of weights.";
        file.Warn(warning);

        string Shown(int index) => names[index] == "" ? $"column {index + 1}" : names[index];
    }

    [GeneratedRegex($"^({Before}{SourceWord}{After}|{Numbered}(1|a))$")]
    private static partial Regex Source();

    [GeneratedRegex($"^({Before}{TargetWord}{After}|{Numbered}(2|b))$")]
    private static partial Regex Target();
}
