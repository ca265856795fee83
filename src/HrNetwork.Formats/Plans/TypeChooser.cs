using HrNetwork.Formats.Keys;
using HrNetwork.Formats.NetworkFiles;

namespace HrNetwork.Formats.Plans;

/// <summary>Finds the values of a file's type column that a layer takes: by its key, its name or its kind.</summary>
internal sealed class TypeChooser(FileGraph graph, string name, LayerKeys layer)
{
    private const string All = "all";

    private readonly string[] types = graph.Types;

    private bool HasUntypedEdges => graph.Classes.Any(part => part.Type is null);

    private string Choices => Wording.List([.. types, All]);

    /// <summary>Says which synapses are counted but carry no current, unless the user has chosen types.</summary>
    public static void WarnOfUnused(FileGraph graph, IReadOnlyDictionary<string, LayerKeys> layers)
    {
        if (layers.Count == 0 || layers.Values.Any(layer => layer.EdgeType is not null))
            return;

        string[][] taken = [.. layers.Select(layer => new TypeChooser(graph, layer.Key, layer.Value).Implied())];
        if (taken.Any(own => own.Length == 0))
            return;

        string[] unused = [.. graph.Types.Except(taken.SelectMany(own => own)).Where(IsSynapse)];
        if (unused.Length > 0)
        {
            graph.Warn(
                $"no layer takes its edges of type {Wording.List(unused)}, so they carry no current, "
                    + "though they are counted."
            );
        }

        bool IsSynapse(string type) => graph.SynapseOf(type) != Synapse.Unknown;
    }

    /// <summary>Null for all edges.</summary>
    public string[]? Choose()
    {
        string[]? chosen = layer.EdgeType?.Words;
        if (chosen is [All] || (chosen is null && types.Length == 0))
            return null;

        string[] taken = chosen is null ? Implied() : Chosen(chosen);
        bool areTransmitters = types.Any(type => graph.SynapseOf(type) == Synapse.Transmitter);
        if (taken.Length == 0 && areTransmitters && !types.Any(IsOfAKind))
        {
            graph.Warn($"coupling.{name} takes the edges of all transmitters. Its \"edgeType\" picks of {Choices}.");
            return null;
        }

        if (HasUntypedEdges)
            WarnOfUntyped(mayBeLeftOut: chosen is not null || areTransmitters);
        if (taken.Length == 0)
            throw Missing(layer.SynapseWord);

        string[] others = [.. types.Where(type => !IsOfAKind(type))];
        if (chosen is null && Named(name).Length == 0 && others.Length > 0)
        {
            graph.Warn(
                $"coupling.{name} takes the edges of type {Wording.List(taken)}, "
                    + $"and not those of {Wording.List(others)}."
            );
        }

        return taken;
    }

    private bool IsOfAKind(string type) => graph.SynapseOf(type) is Synapse.Electrical or Synapse.Chemical;

    private string[] Named(string word) =>
        [.. types.Where(type => type.Equals(word, StringComparison.OrdinalIgnoreCase))];

    private string[] Implied() => Named(name) is [string own] && !IsOfAKind(own) ? [own] : graph.TypesOf(layer.Synapse);

    private string[] Chosen(string[] words)
    {
        Require.That(words.Length > 0, $"coupling.{name}.edgeType is an empty list.");
        return [.. words.SelectMany(Meant).Distinct()];
    }

    /// <summary>"chemical" also stands for the file's own words for it.</summary>
    private string[] Meant(string word)
    {
        string[] meant = Named(word);
        if (meant.Length == 0 && SynapseWords.Of(word) is (Synapse.Electrical or Synapse.Chemical) and var kind)
            meant = graph.TypesOf(kind);
        return meant.Length > 0 ? meant : throw Missing(word);
    }

    private void WarnOfUntyped(bool mayBeLeftOut)
    {
        const string Problem = "some of its edges have a type and others have none";
        if (!mayBeLeftOut)
            throw graph.Error($"{Problem}. Give each a type, or say coupling.{name}.edgeType \"all\".");
        graph.Warn($"{Problem}. coupling.{name} leaves those out.");
    }

    private InvalidInputException Missing(string type) =>
        graph.Error(
            $"it has no edges of the type {Wording.Quote(type)} for coupling.{name}. "
                + $"Set that layer's \"edgeType\" to one of {Choices}."
        );
}
