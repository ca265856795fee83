using HrNetwork.Core.Networks;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Plotting.Runs;

/// <summary>The orders in which a figure can show its neurons.</summary>
internal static class NeuronOrder
{
    public const string ByIndex = "index";

    public static readonly string[] All = [ByIndex, "degree", "community", "phase"];

    /// <summary>The neurons in the view's window, in the order that it asks for.</summary>
    public static int[] Of(RunView view)
    {
        int[] neurons = [.. Enumerable.Range(view.First, view.Last - view.First + 1)];
        return view.Options.Sort switch
        {
            "degree" => ByDegree(view.Recording, neurons),
            "community" => ByCommunity(view.Recording, neurons),
            "phase" => ByPhase(view, neurons),
            _ => neurons,
        };
    }

    /// <summary>The name of each community at its middle, on an axis of neurons that are sorted by community.</summary>
    public static (double Place, string Name)[] CommunityTicks(NeuronLabels labels, int[] neurons, double firstPlace)
    {
        IEnumerable<int> places = Enumerable.Range(0, neurons.Length);
        ILookup<int, int> blocks = places.ToLookup(place => labels.Communities?[neurons[place]] ?? 0);
        string NameOf(int community) => Wording.Short(labels.IdOfCommunity(community));
        return [.. blocks.Select(block => (firstPlace + block.Average(), NameOf(block.Key)))];
    }

    private static int[] ByDegree(Recording recording, int[] neurons)
    {
        Adjacency edges = recording.Inputs.Network().Adjacency;
        return [.. neurons.OrderBy(edges.InDegree)];
    }

    private static int[] ByCommunity(Recording recording, int[] neurons)
    {
        int[]? communities = recording.Inputs.Labels.Communities;
        Require.That(
            communities is not null,
            $"{recording.Name} has no communities. "
                + "A modular network has them, and network.communities names a file of them."
        );
        return [.. neurons.OrderBy(neuron => communities[neuron])];
    }

    /// <summary>
    /// The circle is cut opposite the mean phase, so that a cluster stays whole. Neurons without a phase, whose turn is
    /// negative, come last.
    /// </summary>
    private static int[] ByPhase(RunView view, int[] neurons)
    {
        EventTrains events = view.HasBursts ? view.Analysis.Bursts : view.Analysis.Spikes;
        float[] turns = PhaseSnapshots.Turns(view.Analysis, events, neurons, view.From, view.To, moments: 1)[0];
        float mean = MeanTurn(turns.Where(turn => turn >= 0));

        double TurnFromCut(int neuron)
        {
            float turn = turns[neuron - view.First];
            return turn < 0 ? -1 : (turn - mean + 1.5) % 1;
        }

        return [.. neurons.OrderByDescending(TurnFromCut)];
    }

    private static float MeanTurn(IEnumerable<float> turns)
    {
        float sin = turns.Sum(turn => float.SinPi(2 * turn));
        float cos = turns.Sum(turn => float.CosPi(2 * turn));
        return float.Atan2Pi(sin, cos) / 2;
    }
}
