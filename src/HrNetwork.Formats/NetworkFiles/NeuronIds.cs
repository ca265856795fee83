using System.Globalization;
using System.Runtime.InteropServices;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>
/// Numbers a file's ids as they appear, and then finds their final order: integers by value, names by first appearance.
/// </summary>
internal sealed class NeuronIds(InputFile file)
{
    public const int MostNeurons = 20_000_000;

    private const int LongestName = 1000;

    // Plain integers are kept apart because a list of ten million edges is mostly made of them, and they hash faster.
    private readonly Dictionary<long, int> integers = [];
    private readonly Dictionary<string, int> words = [];

    // One more than the index of each small integer, or 0. A lookup here misses the cache once at most, and the
    // dictionary's twice.
    private int[] smallIntegers = new int[256];

    private int Count => integers.Count + words.Count;

    public static bool CanBeName(string text) => text.Length is > 0 and <= LongestName;

    public static bool IsWholeNumber(string id) => WholeNumber(id) is not null;

    /// <summary>The value of a whole number however it is written, such as 12, 12.0 or 1.2e1.</summary>
    public static long? WholeNumber(string id)
    {
        if (!decimal.TryParse(id, NumberStyles.Float, null, out decimal value))
            return null;
        bool fits = value == decimal.Truncate(value) && Math.Abs(value) <= long.MaxValue;
        return fits ? (long)value : null;
    }

    /// <summary>The index of an id, in order of first appearance.</summary>
    public int Of(ReadOnlySpan<char> id, long line)
    {
        if (id.IsEmpty || id.Length > LongestName || Count > MostNeurons)
            throw file.Error(line, WhyRefused(id));

        // With a leading zero it may be a name, which must keep its spelling.
        bool hasLeadingZero = id.Length > 1 && id[0] == '0';
        if (hasLeadingZero || !long.TryParse(id, NumberStyles.None, null, out long integer))
            return OfWord(CsvText.Unguard(id), line);
        if (integer < smallIntegers.Length && smallIntegers[integer] > 0)
            return smallIntegers[integer] - 1;
        return OfInteger(integer);
    }

    public NeuronOrder Order(ReadOptions options)
    {
        if (RoundedIds.EndInZeros(integers.Keys))
            throw file.Error($"its long ids all end in zeros, so a spreadsheet rounded them. {RoundedIds.Remedy}");
        if (Values() is not long[] values)
            return ByAppearance(options);
        return WholeIds.Order(values, options, file);
    }

    private string WhyRefused(ReadOnlySpan<char> id)
    {
        if (id.IsEmpty)
            return "an edge or a neuron lacks its id.";
        if (Count > MostNeurons)
            return $"a file is limited to {MostNeurons:N0} neurons.";
        return $"{Wording.Quote(id)} is longer than the limit of {LongestName:N0} characters for a name.";
    }

    private int OfWord(ReadOnlySpan<char> word, long line)
    {
        int next = Count;
        var bySpan = words.GetAlternateLookup<ReadOnlySpan<char>>();
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(bySpan, word, out bool known);
        if (known)
            return index;

        if (TableLines.IsErrorValue(word))
            throw file.Error(line, $"a spreadsheet's error, {Wording.Quote(word)}, stands where an id should.");
        if (RoundedIds.Problem(word) is string problem)
            throw file.Error(line, problem);
        index = next;
        return index;
    }

    private int OfInteger(long integer)
    {
        int next = Count;
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(integers, integer, out bool known);
        if (!known)
            index = next;

        // What counts as small grows with the number of ids, so one huge id takes no memory.
        if (Count > smallIntegers.Length / 4 && smallIntegers.Length < MostNeurons)
            Array.Resize(ref smallIntegers, 4 * smallIntegers.Length);
        if (integer < smallIntegers.Length)
            smallIntegers[integer] = index + 1;
        return index;
    }

    /// <summary>The value of each id, or null unless all are whole numbers.</summary>
    private long[]? Values()
    {
        long[] values = new long[Count];
        foreach ((string word, int index) in words)
        {
            if (WholeNumber(word) is not long value)
                return null;
            values[index] = value;
        }

        foreach ((long value, int index) in integers)
            values[index] = value;
        return values;
    }

    private NeuronOrder ByAppearance(ReadOptions options)
    {
        RequireNames(options);
        WarnOfDoubtfulNames();

        string[] names = new string[Count];
        foreach ((long value, int index) in integers)
            names[index] = $"{value}";
        foreach ((string word, int index) in words)
            names[index] = word;
        return new NeuronOrder([.. Enumerable.Range(0, Count)], Count, names);
    }

    private void RequireNames(ReadOptions options)
    {
        // Digits alone are an id, even if they are too many for an integer.
        string? fraction = words.Keys.FirstOrDefault(word => !IsWholeNumber(word) && !word.All(char.IsAsciiDigit));
        if (fraction is not null && words.Keys.All(NumberReader.IsNumber))
        {
            throw file.Error(
                $"{Wording.Quote(fraction)} stands where an id should, but an id is a whole number or a name. "
                    + "Check the order of the columns, and that a matrix is square."
            );
        }

        if (options.Neurons is int size && size != Count)
        {
            throw file.Error(
                $"\"neurons\" is {size}, which makes the ids indices, "
                    + $"but the file has {Count} names such as {Wording.Quote(words.Keys.First())}. "
                    + "Leave \"neurons\" out."
            );
        }
    }

    private void WarnOfDoubtfulNames()
    {
        if (integers.Count > 10 * words.Count)
        {
            file.Warn(
                $"nearly all ids are integers, but because of {Wording.List(words.Keys.Take(3))} "
                    + "they were taken as names, in order of appearance."
            );
        }

        IEnumerable<string>? twins = words
            .Keys.GroupBy(word => word, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(alike => alike.Count() > 1);
        if (twins is not null)
            file.Warn($"names that differ only in case, such as {Wording.List(twins)}, are different neurons.");
    }
}
