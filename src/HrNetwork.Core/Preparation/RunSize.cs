using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Preparation;

/// <summary>What a run costs, roughly.</summary>
/// <param name="Neurons">The size of the network.</param>
/// <param name="Work">
/// Its steps, times its neurons and a share for its arcs. One unit takes a nanosecond or two.
/// </param>
/// <param name="Listed">Whether its edges are a list, and not a ring or a lattice.</param>
/// <param name="StateBytes">The memory for the simulation.</param>
/// <param name="DataBytes">A guess at the memory for its spikes, samples and traces.</param>
internal sealed record RunSize(int Neurons, double Work, bool Listed, double StateBytes, double DataBytes)
{
    /// <summary>What a step costs however small the network is, in neurons.</summary>
    private const int Overhead = 8;

    private const int ArcsPerNeuron = 4;

    /// <summary>What an arc with a delay of its own costs, in plain arcs.</summary>
    private const int CostOfDelayedArc = 10;

    private const double SpikeBytesPerNeuronAndTime = 2;
    private const double BytesPerSample = 48;

    /// <summary>The share of the machine's memory that runs may take together.</summary>
    private const double UsableMemory = 0.8;

    // Lanes spare the gathering of listed edges, and the overhead of short loops. Beyond these sizes they only overflow
    // the cache.
    private const int MostListedNeuronsInLanes = 5000;
    private const int MostRegularNeuronsInLanes = 500;
    private const double MostBytesInLanes = 1e8;

    public static RunSize Of(PreparedRun run)
    {
        Network NetworkOf(Coupling layer) => layer.Network ?? run.Network;

        int neurons = run.Network.Neurons;
        bool listed = run.Couplings.Any(layer => NetworkOf(layer) is { StoredArcs: > 0, Labels.Columns: null });
        double arcs = run.Couplings.Sum(layer =>
            NetworkOf(layer).StoredArcs * (layer.Speed is null ? 1 : CostOfDelayedArc)
        );
        double work = (neurons + Overhead + arcs / ArcsPerNeuron) * run.Time.Steps;
        return new RunSize(neurons, work, listed, run.EstimatedBytes, run.Time.Duration * DataBytesPerTime(run))
        {
            Lanes = new Hardware().FormatFor(run.Time.Precision).Lanes,
        };
    }

    /// <summary>How many such runs go side by side in one vector.</summary>
    public int Lanes { get; init; }

    public bool SuitsLanes =>
        Neurons <= (Listed ? MostListedNeuronsInLanes : MostRegularNeuronsInLanes) && StateBytes < MostBytesInLanes;

    /// <summary>How many workers of this size the memory holds: at least one, and no more than are wanted.</summary>
    public static int WorkersThatFit(double bytesEach, int wanted) =>
        (int)Math.Clamp(UsableMemory * Limits.Memory / bytesEach, 1, wanted);

    private static double DataBytesPerTime(PreparedRun run)
    {
        // Only a costly measure keeps the traces in memory.
        double traceBytes = run is { Traces: TraceSettings kept, Analysis.Measures.Count: > 0 }
            ? 8.0 * kept.Neurons.Length * kept.Variables.Length / kept.Every
            : 0;
        double spikeBytes = SpikeBytesPerNeuronAndTime * run.Network.Neurons;
        return spikeBytes + BytesPerSample / run.Analysis.SampleEvery + traceBytes;
    }
}
