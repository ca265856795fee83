using HrNetwork.Core.Networks;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Formats.Exports;

/// <summary>A network's description, as hrnet network prints it.</summary>
internal static class NetworkReport
{
    public static JsonObject Size(Network network) =>
        new()
        {
            ["neurons"] = network.Neurons,
            ["edges"] = network.Edges,
            ["directed"] = network.Directed,
            ["totalWeight"] = TotalWeight(network),
        };

    public static JsonObject Of(Network network)
    {
        Adjacency arcs = network.Adjacency;
        JsonObject report = Size(network);
        report["selfLoops"] = arcs.SelfLoops;
        report[network.Directed ? "inDegree" : "degree"] = Spread(InDegrees(arcs));
        if (network.Directed && arcs is not RingAdjacency)
            report["outDegree"] = Spread(OutDegrees(arcs));

        var statistics = NetworkStatistics.Of(network);
        report["components"] = statistics.Components.Length;
        report["largestComponent"] = statistics.Components[0];
        report["isolated"] = statistics.Components.Count(size => size == 1);
        report["clustering"] = statistics.Clustering;
        report["meanPath"] = statistics.MeanPath;

        var spectrum = LaplacianSpectrum.Of(arcs, network.Directed, gain: _ => 1);
        report["lambda2"] = SecondEigenvalue(spectrum, statistics);
        report["lambdaMax"] = spectrum?.Largest;

        if (network.Labels.Communities is int[] communities)
            report["communities"] = Json.Array(CommunitySizes(communities).Select(size => (JsonNode)size));
        if (network.Labels.CommunityNames is string[] names)
            report["communityNames"] = Json.Array(names);
        report["notes"] = Json.Array(Notes(network, statistics, spectrum).Select(note => (JsonNode)note));
        return report;
    }

    private static double TotalWeight(Network network) =>
        network.Adjacency.Weighted
            ? network.EachEdge().Sum(edge => edge.Weight)
            : network.Adjacency.Scale * network.Edges;

    /// <summary>In a ring, one neuron stands for all.</summary>
    private static int[] InDegrees(Adjacency arcs) =>
        arcs is RingAdjacency ? [arcs.InDegree(0)] : [.. Enumerable.Range(0, arcs.Neurons).Select(arcs.InDegree)];

    private static int[] OutDegrees(Adjacency arcs)
    {
        int[] degrees = new int[arcs.Neurons];
        foreach (Arc arc in arcs.AllArcs())
            degrees[arc.Source]++;
        return degrees;
    }

    private static JsonObject Spread(int[] degrees) =>
        new()
        {
            ["min"] = degrees.Min(),
            ["mean"] = degrees.Average(),
            ["max"] = degrees.Max(),
        };

    /// <summary>A network in several parts has a second 0, which an iteration only comes near.</summary>
    private static double? SecondEigenvalue(LaplacianSpectrum? spectrum, NetworkStatistics statistics) =>
        statistics.Components.Length > 1 && spectrum?.Second > 0 ? 0 : spectrum?.Second;

    private static IEnumerable<int> CommunitySizes(int[] communities) =>
        communities.CountBy(community => community).OrderBy(size => size.Key).Select(size => size.Value);

    private static IEnumerable<string> Notes(Network network, NetworkStatistics statistics, LaplacianSpectrum? spectrum)
    {
        if (statistics.ClusteringIsSampled)
            yield return "clustering is the mean over a sample of the neurons";
        if (statistics.MeanPathIsSampled)
            yield return "meanPath is the mean over the paths to a sample of the neurons";
        if (spectrum is { Converged: false })
            yield return "the eigenvalues have not converged: lambda2 is an upper bound and lambdaMax a lower one";
        if (!network.Directed)
            yield break;
        yield return spectrum is null
            ? $"the eigenvalues of a directed network are computed up to {LaplacianSpectrum.MostDirected:N0} neurons"
            : "the eigenvalues are real parts";
    }
}
