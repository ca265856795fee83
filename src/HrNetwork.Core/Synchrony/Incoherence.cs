using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The strength of incoherence and the discontinuity measure (Gopal, Chandrasekar, Venkatesan and Lakshmanan). The ring
/// is cut into bins, and a bin is coherent if the time mean of the root mean square of x_i - x_(i+1) in it is below a
/// threshold. The strength is the fraction of incoherent bins, and the discontinuity is the number of incoherent
/// stretches: (0, 0) is coherence, (1, 0) incoherence, and anything between with a discontinuity of 1 a chimera.
/// </summary>
internal static class Incoherence
{
    public static Measure Measure { get; } =
        new(["incoherence", "discontinuity"], Obstacle, Of) { Request = "chimera" };

    private static string? Obstacle(RunAnalysis run)
    {
        if ((run.Silent ?? run.NoRing) is string reason)
            return reason;
        if (run.Neurons < 2 * run.Settings.Bins)
            return "it takes two neurons or more for each of analysis.bins";
        if (run.Traces?.Neurons.Length != run.Neurons || !run.Traces.Variables.Contains(run.Potential))
            return $"it takes {run.Potential} of every neuron, which a run keeps with record.traces.neurons \"all\"";
        return null;
    }

    private static Average[] Of(RunAnalysis run)
    {
        Moments[] roughness = RoughnessOfBins(run);
        if (roughness[0].Count == 0)
            return [double.NaN, double.NaN];

        int bins = roughness.Length;
        double threshold = run.Settings.CoherenceThreshold ?? AnalysisSettings.UsualCoherence;
        bool[] incoherent = Array.ConvertAll(roughness, bin => bin.Mean >= threshold);
        double strength = (double)incoherent.AsSpan().Count(true) / bins;
        int stretches = Enumerable.Range(0, bins).Count(bin => incoherent[bin] && !incoherent[(bin + 1) % bins]);
        return [strength, stretches];
    }

    private static Moments[] RoughnessOfBins(RunAnalysis run)
    {
        int bins = run.Settings.Bins;
        var roughness = new Moments[bins];
        if (run.Traces is not TraceSettings traces)
            return roughness;

        int[] places = PlacesOf(run.Potential, traces);
        long firstStep = run.Samples.StepOf(0);
        foreach ((long step, double[] row) in run.Data.Traces())
        {
            if (step < firstStep)
                continue;
            for (int bin = 0; bin < bins; bin++)
                roughness[bin].Add(Roughness(row, places, FirstNeuron(bin), FirstNeuron(bin + 1)));
        }

        return roughness;

        int FirstNeuron(int bin) => (int)((long)bin * run.Neurons / bins);
    }

    /// <summary>Where each neuron's potential stands in a row of the traces.</summary>
    private static int[] PlacesOf(string potential, TraceSettings traces)
    {
        int offset = Array.IndexOf(traces.Variables, potential);
        int[] places = new int[traces.Neurons.Length];
        for (int index = 0; index < places.Length; index++)
            places[traces.Neurons[index]] = index * traces.Variables.Length + offset;
        return places;
    }

    /// <summary>
    /// The root mean square of x_i - x_(i+1). Around a ring the differences sum to 0, so there is no mean to take off.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static double Roughness(double[] row, int[] places, int first, int end)
    {
        double squares = 0;
        for (int neuron = first; neuron < end; neuron++)
        {
            double difference = row[places[neuron]] - row[places[(neuron + 1) % places.Length]];
            squares += difference * difference;
        }

        return Math.Sqrt(squares / (end - first));
    }
}
