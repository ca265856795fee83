using System.Runtime.InteropServices;
using HrNetwork.Core.Networks;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>A graph as a file states it: repeats, self-loops and both directions of an edge are still there.</summary>
internal sealed class FileGraph(InputFile file)
{
    public const int MostTypes = 100;

    public string Name => file.Name;

    public int Neurons { get; private set; }

    /// <summary>Null if the neurons are only numbered.</summary>
    public string[]? Names { get; set; }

    /// <summary>Each neuron's community, as the file calls it.</summary>
    public string[]? Communities { get; set; }

    /// <summary>The lengths of the edges, where the file brings a matrix of them.</summary>
    public FileGraph? Lengths { get; set; }

    /// <summary>
    /// Whether the file lists its neurons in an order, as a matrix does, and does not call them by ids.
    /// </summary>
    public bool NumberedByPosition { get; private set; }

    /// <summary>Whether its header speaks of presynaptic neurons, which suggests a direction.</summary>
    public bool NamesSynapses { get; init; }

    public List<EdgeClass> Classes { get; } = [];

    public string[] Types => [.. Classes.Select(part => part.Type).OfType<string>().Distinct()];

    public Synapse SynapseOf(string? type) => SynapseWords.Of(type, Types);

    public string[] TypesOf(Synapse kind) => [.. Types.Where(type => SynapseOf(type) == kind)];

    /// <summary>Its name, or else its number.</summary>
    public string IdOf(int neuron) => Names?[neuron] ?? $"{neuron}";

    public void Warn(string warning) => file.Warn(warning);

    public InvalidInputException Error(string problem) => file.Error(problem);

    /// <summary>The list for the edges of a type and direction. An empty type is none.</summary>
    public EdgeList Edges(ReadOnlySpan<char> type, bool? directed)
    {
        foreach (EdgeClass known in Classes)
        {
            if (known.Directed == directed && type.Equals(known.Type, StringComparison.OrdinalIgnoreCase))
                return known.Edges;
        }

        if (Classes.Count == MostTypes)
            throw Error($"it has more than the limit of {MostTypes} types of edge.");
        var added = new EdgeClass(type.IsEmpty ? null : type.ToString().ToLowerInvariant(), directed, new EdgeList());
        Classes.Add(added);
        return added.Edges;
    }

    /// <summary>Adds an edge with the values that its columns or attributes give it.</summary>
    public void AddEdge(int source, int target, double weight, double? length, ReadOnlySpan<char> type, bool? directed)
    {
        if (length < 0)
            throw Error($"an edge has the length {length}, but a length must be 0 or more.");

        // Gephi's type column holds directions.
        EdgeList edges;
        if (type.Equals("directed", StringComparison.OrdinalIgnoreCase))
            edges = Edges(type: [], directed: true);
        else if (type.Equals("undirected", StringComparison.OrdinalIgnoreCase))
            edges = Edges(type: [], directed: false);
        else
            edges = Edges(type, directed);
        edges.Add(source, target, weight, length);
    }

    /// <summary>For a format that states its size and numbers its neurons by position.</summary>
    public void SetSize(long neurons, ReadOptions options)
    {
        if (neurons is < 1 or > NeuronIds.MostNeurons)
            throw Error($"it has {neurons:N0} neurons, but a file must have from 1 to {NeuronIds.MostNeurons:N0}.");
        if (options.Neurons is int given && given != neurons)
            throw Error($"it has {neurons} neurons, but \"neurons\" is {given}.");
        Neurons = (int)neurons;
        NumberedByPosition = true;
    }

    /// <summary>Labels become the neurons' names if they tell them apart, and are not just their numbers.</summary>
    public void UseLabels(string[] labels)
    {
        if (labels.Distinct().Count() < labels.Length)
            Warn("some nodes have the same label, so the labels are not used as names.");
        else
            Names = labels.CountFrom(0) ? null : labels;
    }

    /// <summary>Moves the ends of all edges to their final neurons.</summary>
    public void Renumber(NeuronOrder order)
    {
        if (order.Count == 0)
            throw Error("it holds no neurons and no edges.");
        foreach (EdgeClass part in Classes)
        {
            Renumber(part.Edges.Sources, order.NeuronOfId);
            Renumber(part.Edges.Targets, order.NeuronOfId);
        }

        Neurons = order.Count;
        Names = order.Names;
    }

    /// <summary>
    /// Renumbers this graph to the neurons of another: by name where both have names, and otherwise by position.
    /// </summary>
    public void AlignTo(int neurons, string[]? names)
    {
        if (names is null || (Names is null && NumberedByPosition))
        {
            if (Neurons != neurons)
                throw Error($"it has {Neurons} neurons, but the network has {neurons}.");
            return;
        }

        Dictionary<string, int> places = names.Places();
        int[] theirs = new int[Neurons];
        for (int neuron = 0; neuron < Neurons; neuron++)
        {
            if (!places.TryGetValue(IdOf(neuron), out int place))
                throw Error($"it has the neuron {Wording.Quote(IdOf(neuron))}, which the network has not.");
            theirs[neuron] = place;
        }

        var order = new NeuronOrder(theirs, neurons, names);
        Renumber(order);
        Lengths?.Renumber(order);
    }

    /// <summary>A matrix says nothing of direction but through its symmetry.</summary>
    public void DirectIfAsymmetric()
    {
        for (int index = 0; index < Classes.Count; index++)
        {
            EdgeClass part = Classes[index];
            if (part.Directed is null && !EdgeMerger.IsSymmetric(part.Edges, Neurons))
                Classes[index] = part with
                {
                    Directed = true,
                    IsTriangle = NumberedByPosition && IsTriangle(part.Edges),
                };
        }
    }

    /// <summary>For a file that says whether it is directed, which leaves no doubt about a triangular matrix.</summary>
    public void SettleTriangles(bool directed)
    {
        for (int index = 0; index < Classes.Count; index++)
        {
            if (Classes[index].IsTriangle || (!directed && IsOnOneSide(Classes[index].Edges)))
                Classes[index] = Classes[index] with { Directed = directed, IsTriangle = false };
        }
    }

    public void Transpose()
    {
        Lengths?.Transpose();
        foreach (EdgeList edges in Classes.Select(part => part.Edges))
        {
            for (int edge = 0; edge < edges.Count; edge++)
                (edges.Sources[edge], edges.Targets[edge]) = (edges.Targets[edge], edges.Sources[edge]);
        }
    }

    private static void Renumber(List<int> ends, int[] neuronOfId)
    {
        foreach (ref int end in CollectionsMarshal.AsSpan(ends))
            end = neuronOfId[end];
    }

    private static bool IsOnOneSide(EdgeList edges)
    {
        IEnumerable<int> sides = edges.Sources.Zip(edges.Targets, (source, target) => source.CompareTo(target));
        return !(sides.Contains(-1) && sides.Contains(1));
    }

    /// <summary>A driver with its followers is triangular too, but a chain or a tree has fewer edges.</summary>
    private bool IsTriangle(EdgeList edges) =>
        IsOnOneSide(edges) && edges.Sources.Zip(edges.Targets).Count(ends => ends.First != ends.Second) >= Neurons;
}
