using HrNetwork.Core.Networks;
using HrNetwork.Core.Neurons;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;

namespace HrNetwork.Formats.Plans;

/// <summary>Finds the neurons that a config's keys choose.</summary>
internal sealed class NeuronChooser(Inputs inputs, Network network)
{
    /// <summary>In a list of neurons, this before a community's name stands for all its members.</summary>
    private const string CommunityPrefix = "community:";

    private readonly HashSet<string> warned = [];

    private HashSet<string> NumericNames =>
        field ??= [.. network.Labels.Names?.Where(name => char.IsAsciiDigit(name[0])) ?? []];

    /// <summary>Null if the keys say nothing of a place.</summary>
    public NeuronSet? Place(IPlace keys, string path)
    {
        if (keys.Rows is null && keys.Columns is null)
            return keys.Neurons is null
                ? null
                : Choose(keys.Neurons, $"{path}.neurons", network.Neurons, network.Labels);

        Require.That(
            keys.Neurons is null,
            $"{path} has both neurons and rows or columns, but must have one or the other."
        );
        int width = network.Labels.Columns
            ?? throw new InvalidInputException(
                $"{path} has rows or columns, but the network is no lattice. Use \"neurons\"."
            );
        NeuronSet rows = Choose(keys.Rows, $"{path}.rows", network.Neurons / width, new NeuronLabels());
        NeuronSet columns = Choose(keys.Columns, $"{path}.columns", width, new NeuronLabels());
        return NeuronSet.Rectangle(rows, columns, width);
    }

    public NeuronSet Region(RegionKeys keys, string path) =>
        Place(keys, path)
        ?? throw new InvalidInputException($"{path} must say where it is, with neurons, or rows and columns.");

    private static int[] Named(string name, string path, NeuronLabels labels)
    {
        string[]? names = labels.Names;
        if (Array.IndexOf(names ?? [], name) is >= 0 and int index)
            return [index];
        if (name.StartsWith(CommunityPrefix, StringComparison.Ordinal))
            return Members(name[CommunityPrefix.Length..].Trim(), path, labels);

        string hint = names is null ? "Here they are numbered from 0." : Wording.Suggest(name, names);
        if (labels.CommunityNames?.Contains(name) == true)
            hint += $" The community of that name is {Wording.Quote(CommunityPrefix + name)}.";
        throw new InvalidInputException($"{path} is {Wording.Quote(name)}, but no neuron has that name. {hint}");
    }

    private static int[] Members(string name, string path, NeuronLabels labels)
    {
        int[] communities = labels.Communities
            ?? throw new InvalidInputException($"{path} names a community, but there are none.");
        string[] known = [.. Enumerable.Range(0, communities.Max() + 1).Select(labels.IdOfCommunity)];
        int chosen = Array.IndexOf(known, name);
        if (chosen < 0)
        {
            string hint = Wording.Suggest(name, known);
            throw new InvalidInputException($"{path}: there is no community {Wording.Quote(name)}. {hint}");
        }

        return [.. Enumerable.Range(0, communities.Length).Where(neuron => communities[neuron] == chosen)];
    }

    private NeuronSet Choose(Selection? selection, string path, int count, NeuronLabels labels)
    {
        string[]? names = labels.Names;

        int Numbered(int number, string step)
        {
            Require.Between($"{path}.{step}", number, 0, count - 1);
            if (
                names is not null
                && names[number] != $"{number}"
                && NumericNames.Contains($"{number}")
                && warned.Add(path)
            )
            {
                inputs.Warn(
                    $"{path} counts neurons from 0, "
                        + $"so {number} is the one that the file calls {Wording.Quote(names[number])}. "
                        + $"In quotes, \"{number}\" is the one of that name."
                );
            }

            return number;
        }

        IEnumerable<int> Listed(NameOrNumber item, int place) =>
            item.Number is int number ? [Numbered(number, $"{place}")] : Named($"{item}", $"{path}.{place}", labels);

        if (selection?.Listed is NameOrNumber[] items)
        {
            // One more than there are shows a repeat, however often a large community is listed.
            int[] chosen = [.. items.SelectMany(Listed).Take(count + 1)];
            Require.That(
                chosen.Length > 0 && chosen.Distinct().Count() == chosen.Length,
                $"{path} must list one or more, and none twice."
            );
            return NeuronSet.Of(chosen);
        }

        if (selection?.Span is not SpanKeys span)
            return NeuronSet.Range(0, count - 1);
        int first = Numbered(span.From, "from");
        int last = Numbered(span.To, "to");
        Require.Value(last >= first, $"{path}.to", last, $"at least {path}.from ({first})");
        return NeuronSet.Range(first, last);
    }
}
