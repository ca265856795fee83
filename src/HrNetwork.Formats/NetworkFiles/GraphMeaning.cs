using HrNetwork.Core.Networks;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>Turns what a file states into a network, with one counted warning for each kind of change.</summary>
internal static class GraphMeaning
{
    /// <param name="graph">The file.</param>
    /// <param name="choice">The edges to take.</param>
    /// <param name="lengths">A matrix of lengths over the same neurons.</param>
    /// <param name="warn">Is told what was changed.</param>
    public static Network ToNetwork(FileGraph graph, EdgeChoice choice, FileGraph? lengths, Action<string> warn)
    {
        var directions = new Directions(graph, choice);
        EdgeClass[] taken = [.. graph.Classes.Where(choice.Takes)];
        EdgeClass[] oneWay = [.. taken.Where(directions.ActOneWay)];
        EdgeClass[] twoWay = [.. taken.Where(part => !directions.ActOneWay(part))];
        foreach (string warning in directions.Warnings(taken))
            warn(warning);

        var merger = new EdgeMerger(graph.Neurons);
        EdgeList arcs = merger.Merge(EdgeClass.Join(oneWay), directed: true, keepLoops: choice.Loops ?? true);
        EdgeList junctions = merger.Merge(EdgeClass.Join(twoWay), directed: false, keepLoops: choice.Loops ?? false);
        merger.Report(warn);

        bool hasGapJunctions = taken.Any(part => graph.SynapseOf(part.Type) == Synapse.Electrical);
        bool wantsArcs = choice.LayerIsDirected ?? (choice.FileIsDirected == true && !hasGapJunctions);
        bool isDirected = oneWay.Length > 0 || wantsArcs;
        EdgeList edges = isDirected ? AllAsArcs(arcs, junctions, graph.Neurons) : junctions;
        if (lengths is not null)
            edges = new EdgeLengths(lengths).AddTo(edges, isDirected, warn);

        Adjacency adjacency = edges.ToAdjacency(graph.Neurons, isDirected);
        return Network.Of(Path.GetFileName(graph.Name), adjacency, isDirected, FileLabels.Of(graph));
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
