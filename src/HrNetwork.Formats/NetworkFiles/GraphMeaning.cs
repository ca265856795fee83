using HrNetwork.Core.Networks;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>Turns what a file states into a network, with one counted warning for each kind of change.</summary>
internal static class GraphMeaning
{
    public const string Electrical = "electrical";
    public const string Chemical = "chemical";
    public const string AllTypes = "all";

    /// <summary>
    /// The kind of synapse that a value in a type column stands for, if it is one of the usual words.
    /// </summary>
    public static string? SynapseOf(string? type) =>
        EdgeAttributes.Simplify(type ?? "") switch
        {
            "electrical" or "electric" or "elec" or "electricalsynapse" => Electrical,
            "gap" or "gapjunction" or "gapjunctions" or "gj" or "ej" => Electrical,
            "chemical" or "chem" or "chemicalsynapse" or "synapse" or "send" => Chemical,
            _ => null,
        };

    /// <param name="graph">The file.</param>
    /// <param name="types">The types of edge to take, or null for all.</param>
    /// <param name="directed">
    /// What the user says, which holds for all edges but those typed electrical or chemical.
    /// </param>
    /// <param name="loops">Whether to keep self-loops. Null keeps those of directed edges.</param>
    /// <param name="lengths">A matrix of lengths over the same neurons.</param>
    /// <param name="warn">Is told what was changed.</param>
    public static Network ToNetwork(
        FileGraph graph,
        string[]? types,
        bool? directed,
        bool? loops,
        FileGraph? lengths,
        Action<string> warn
    )
    {
        EdgeClass[] taken = [.. graph.Classes.Where(part => types is null || types.Contains(part.Type))];
        EdgeClass[] oneWay = [.. taken.Where(part => ActsOneWay(part, directed))];
        EdgeClass[] twoWay = [.. taken.Where(part => !ActsOneWay(part, directed))];
        WarnIfOverruled(twoWay, directed, warn);

        var merger = new EdgeMerger(graph.Neurons);
        EdgeList arcs = merger.Merge(EdgeClass.Join(oneWay), directed: true, keepLoops: loops ?? true);
        EdgeList junctions = merger.Merge(EdgeClass.Join(twoWay), directed: false, keepLoops: loops ?? false);
        merger.Report(warn);

        bool hasGapJunctions = taken.Any(part => SynapseOf(part.Type) == Electrical);
        bool isDirected = oneWay.Length > 0 || (directed == true && !hasGapJunctions);
        EdgeList edges = isDirected ? AllAsArcs(arcs, junctions, graph.Neurons) : junctions;
        if (lengths is not null)
            edges = new EdgeLengths(lengths).AddTo(edges, isDirected, warn);

        Adjacency adjacency = edges.ToAdjacency(graph.Neurons, isDirected);
        var labels = FileLabels.Of(graph);
        return Network.Of(Path.GetFileName(graph.Name), adjacency, isDirected, labels);
    }

    /// <summary>The kind of synapse decides first, then a file that says "undirected", then the user.</summary>
    private static bool ActsOneWay(EdgeClass part, bool? directed)
    {
        if (SynapseOf(part.Type) is string synapse)
            return synapse == Chemical;
        if (part.Directed == false)
            return false;
        return directed ?? part.Directed ?? false;
    }

    private static void WarnIfOverruled(EdgeClass[] twoWay, bool? directed, Action<string> warn)
    {
        if (directed == false && twoWay.Any(part => part.Directed == true))
            warn("its edges are directed, but \"directed\" is false, so each acts both ways.");
        if (directed == true && twoWay.Any(part => part.Directed == false))
            warn("it declares its edges undirected, so each became an arc both ways.");
    }

    /// <summary>In a directed network a junction is an arc each way, which adds to an arc that is there.</summary>
    private static EdgeList AllAsArcs(EdgeList arcs, EdgeList junctions, int neurons)
    {
        if (junctions.Count == 0)
            return arcs;
        junctions.AddReverses();
        return new EdgeMerger(neurons).Merge(EdgeList.Join(arcs, junctions), directed: true, keepLoops: true);
    }
}
