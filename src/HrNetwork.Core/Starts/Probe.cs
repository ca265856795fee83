using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Starts;

/// <summary>A neuron that is run alone, on behalf of members whose parameters are the same or nearly so.</summary>
internal sealed class Probe(ArraySegment<int> members, double[] parameters, double[] state, Scales scales)
{
    /// <summary>
    /// Members of one probe share a trajectory, so even identical neurons get a probe for every so many.
    /// </summary>
    private const int MembersOfOne = 64;
    private const int FewestOfIdentical = 8;

    public ArraySegment<int> Members => members;

    public double[] Parameters => parameters;

    /// <summary>Where it is now.</summary>
    public double[] State { get; } = state;

    public double Time { get; set; }

    public CycleCounter Cycles { get; } = new(scales);

    /// <summary>About as many as are allowed at most. Each begins where its first member would in the box.</summary>
    public static Probe[] For(Experiment run, Scales scales, int[] neurons, int most)
    {
        Func<int, double[]> startOf = LoneNeuron.Starts(run, scales);
        int wanted = Math.Clamp(neurons.Length / MembersOfOne, Math.Min(FewestOfIdentical, most / 4), most / 4);
        int largest = (neurons.Length + wanted - 1) / wanted;
        List<Probe> probes = [];
        foreach (ParameterCell cell in ParameterCell.Partition(LoneNeuron.Held(run), neurons, most))
        {
            for (int first = 0; first < cell.Members.Count; first += largest)
            {
                ArraySegment<int> members = cell.Members.Slice(first, Math.Min(largest, cell.Members.Count - first));
                probes.Add(new Probe(members, cell.Centre, startOf(members[0]), scales));
            }
        }

        return [.. probes];
    }
}
