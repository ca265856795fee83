using HrNetwork.Core.Preparation;

namespace HrNetwork.Core.Basins;

/// <summary>
/// The order of the features that tell attractors apart. First come the mean and the spread of each variable in each
/// neuron. Then, for each link, the spread of the difference of the two potentials, and how far the first one leads.
/// </summary>
internal sealed class FeatureLayout(int variables, int neurons, (int First, int Second)[] links)
{
    /// <summary>Up to so many neurons, all pairs are links.</summary>
    private const int MostForAllPairs = 8;

    /// <summary>Each neuron is linked to so many of those that follow it, and of its sources in each layer.</summary>
    private const int Reach = 2;

    public int Variables => variables;

    public int Neurons => neurons;

    /// <summary>The variables of all neurons.</summary>
    public int Cells => variables * neurons;

    public (int First, int Second)[] Links => links;

    public int Count => 2 * (Cells + Links.Length);

    /// <summary>
    /// Neurons that can lock are linked, however they are numbered. Release 2 went by their numbers alone.
    /// </summary>
    public static FeatureLayout Of(PreparedRun run)
    {
        int neurons = run.Network.Neurons;
        bool isByNumber = run.Scales.Release2 is not null;
        int reach = neurons <= MostForAllPairs && !isByNumber ? neurons : Reach;
        IEnumerable<(int, int)> following =
            from first in Enumerable.Range(0, neurons)
            from second in Enumerable.Range(first + 1, reach)
            where second < neurons
            select (first, second);
        IEnumerable<(int, int)> coupled =
            from layer in isByNumber ? [] : run.Couplings
            from target in layer
                .Edges(run.Network)
                .AllArcs()
                .Where(arc => arc.Source != arc.Target)
                .GroupBy(arc => arc.Target)
            from arc in target.Take(Reach)
            select (Math.Min(arc.Source, arc.Target), Math.Max(arc.Source, arc.Target));
        return new(run.Model.Variables.Count, neurons, [.. following.Union(coupled)]);
    }

    public int Mean(int variable, int neuron) => 2 * (variable * neurons + neuron);

    public int Spread(int variable, int neuron) => Mean(variable, neuron) + 1;

    public int Difference(int link) => 2 * (Cells + link);

    public int Lead(int link) => Difference(link) + 1;

    /// <summary>The variable in whose units a feature is.</summary>
    public int VariableOf(int feature) => feature < 2 * Cells ? feature / (2 * neurons) : 0;
}
