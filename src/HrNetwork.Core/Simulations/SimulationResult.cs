using HrNetwork.Core.Preparation;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;

namespace HrNetwork.Core.Simulations;

/// <summary>What a run showed.</summary>
public sealed class SimulationResult
{
    private readonly RunAnalysis analysis;

    internal SimulationResult(MeasuredRun measured, LiveRun ended)
    {
        (analysis, RunSummary? summary) = measured;
        PreparedRun run = ended.Run;
        Failure = ended.Failure;
        Metrics = (summary?.Metrics ?? []).ToDictionary(metric => metric.Name);
        Verdict = summary?.Verdict;
        SpikeThreshold = run.SpikeThreshold;
        MissedPeaks = summary?.MissedPeaks;
        string?[] doubts = [summary?.MissedPeaks, summary?.Drift, summary?.OrderAtStart, summary?.Silence];
        Warnings = [.. RunWarnings.Of(run).Concat(doubts.OfType<string>())];
        FinalState = run.Model.Variables.ToDictionary(
            name => name,
            IReadOnlyList<double> (name) => ended.Values(name).ToArray()
        );
        FinalWeights = [.. run.Couplings.Select(layer => layer.Plasticity is null ? [] : ended.Weights(layer.Name))];
    }

    /// <summary>Why the run diverged, or null. If it did, it has the data from before, and no metrics.</summary>
    public string? Failure { get; }

    /// <summary>All spikes from t = 0, by time and then neuron.</summary>
    public IReadOnlyList<Spike> Spikes => field ??= [.. analysis.Data.Spikes().SelectMany(batch => batch)];

    /// <summary>The spikes that begin a burst.</summary>
    public IReadOnlyList<Spike> BurstOnsets => field ??= [.. analysis.Onsets().SelectMany(batch => batch)];

    /// <summary>The level that was taken for a spike.</summary>
    public double SpikeThreshold { get; }

    /// <summary>The metrics by name, such as chi, syncError, burstOrder and spikeOrder.</summary>
    public IReadOnlyDictionary<string, Metric> Metrics { get; }

    /// <summary>The kind of synchrony, such as "burst-synchronized". Null where the metrics cannot tell.</summary>
    public string? Verdict { get; }

    /// <summary>What should be known before the metrics are believed, as sentences.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The mean of the potential over the neurons, at each sample from t = 0.</summary>
    public IReadOnlyList<(double Time, double Value)> MeanField =>
        field ??= [.. analysis.Data.Samples().Select(sample => (TimeOf(sample.Step), sample.Mean))];

    /// <summary>For each variable of the model, its last value in each neuron.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> FinalState { get; }

    /// <summary>
    /// For each layer, its last weights in order of target and then source. Empty for one that is not plastic.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> FinalWeights { get; }

    internal string? MissedPeaks { get; }

    /// <summary>One of the experiment's <see cref="Experiment.Traces"/>.</summary>
    /// <param name="variable">A variable or a named expression that was traced.</param>
    /// <param name="neuron">A neuron that was traced.</param>
    /// <exception cref="InvalidInputException">It was not traced.</exception>
    public IReadOnlyList<(double Time, double Value)> Trace(string variable, int neuron)
    {
        string[] variables = analysis.Traces?.Variables ?? [];
        int column = Array.IndexOf(variables, variable);
        int row = Array.IndexOf(analysis.Traces?.Neurons ?? [], neuron);
        Require.That(
            column >= 0 && row >= 0,
            $"{Wording.Quote(variable)} of neuron {neuron} is not among the experiment's Traces."
        );
        return [.. analysis.Data.Traces().Select(at => (TimeOf(at.Step), at.Values[row * variables.Length + column]))];
    }

    private double TimeOf(long step) => SampleGrid.Written(step, analysis.Samples.Dt);
}
