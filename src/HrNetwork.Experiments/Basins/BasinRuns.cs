using HrNetwork.Core.Basins;
using HrNetwork.Core.Integration;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;
using HrNetwork.Experiments.Runs;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Basins;

/// <summary>Computes the runs of a search for basins, always in memory.</summary>
internal static class BasinRuns
{
    /// <summary>A picture shows so many neurons, at so many moments.</summary>
    private const int MostShownNeurons = 4;
    private const int MostShownMoments = 100_000;

    private const double DurationsBeforeLater = 4;

    /// <summary>One run, or several that share their <see cref="Experiment.LaneKey"/>.</summary>
    public static PointResult[] WithSignatures(
        Experiment[] runs,
        Hardware hardware,
        Action<double> progress,
        CancellationToken cancellation,
        BatchCheckpoint? checkpoint = null
    )
    {
        // Only a costly measure has any use for traces.
        if (runs[0] is { Traces: not null, Analysis.Measures.Count: 0 })
            runs = [.. runs.Select(run => run with { Traces = null })];

        RunInMemory[] data = [.. runs.Select(_ => new RunInMemory())];

        // The usual metrics of a tiny network take several times as long as its steps.
        bool wantsMetrics = runs[0].Analysis is { Measures.Count: > 0 } or { Averages.Count: > 0 };
        using var simulator = new Simulator(runs, data, hardware) { TakesSamples = wantsMetrics };
        var watch = new SignatureWatch(simulator, runs);
        IEnumerable<StateArray> observed = StateArray.OfEachRun(data.Select(own => own.State)).Concat(watch.State);
        return checkpoint?.Around(simulator, observed, progress, Compute) ?? Compute(progress);

        PointResult[] Compute(Action<double> report) => [.. watch.RunToEnd(report, cancellation).Select(ResultOf)];

        PointResult ResultOf(Signature signature, int lane)
        {
            Experiment run = runs[lane];
            if (simulator.Divergences[lane] is Divergence divergence)
                return PointResult.Diverged(divergence.Describe(run));

            if (!signature.Values.Concat(signature.Errors).All(double.IsFinite))
                return PointResult.Diverged("The run diverged: a variable grew too large to be averaged.");

            var analysis = RunAnalysis.Of(run, data[lane], simulator.MeanVariance(lane), cancellation);
            RunSummary summary = wantsMetrics ? WithMetrics(analysis) : WithCounts(analysis);
            return new PointResult(summary) { Signature = signature };
        }
    }

    /// <summary>
    /// The signature over a window of the same length, long after the run's end. Null if it diverges.
    /// </summary>
    public static Signature? Later(Experiment run)
    {
        double delay = DurationsBeforeLater * run.Time.Duration;
        TimeGrid time = run.Time with { Transient = run.Time.Transient + delay, Duration = run.Time.Duration + delay };
        return WithSignatures([run with { Time = time }], new Hardware(), _ => { }, CancellationToken.None)[
            0
        ].Signature;
    }

    /// <summary>Runs an example again, for its path over the later half of the window.</summary>
    public static Orbit Follow(Experiment run, Hardware hardware, CancellationToken cancellation)
    {
        long from = run.Time.Steps - SignatureWatch.StepsInWindow(run) / 2;
        long stride = (run.Time.Steps - from) / MostShownMoments + 1;
        int neurons = Math.Min(MostShownNeurons, run.Network.Neurons);
        string[] variables = [.. run.Model.Variables];
        using var simulator = new Simulator([run with { Traces = null }], [new RunInMemory()], hardware)
        {
            TakesSamples = false,
        };

        double[] Now(string variable)
        {
            NeuronView values = simulator.Integrator.Values(variable);
            return [.. Enumerable.Range(0, neurons).Select(neuron => values[neuron])];
        }

        List<OrbitPoint> points = [];
        for (long step = from; !simulator.Finished; step += stride)
        {
            while (simulator.Step < step && !simulator.Finished)
            {
                cancellation.ThrowIfCancellationRequested();
                simulator.Advance(latest: step);
            }
            points.Add(new OrbitPoint(simulator.Step * run.Time.Dt, Array.ConvertAll(variables, Now)));
        }
        return new Orbit(variables, neurons, points);
    }

    /// <summary>The starts are the very subject here, so the order that they hold needs no warning.</summary>
    private static RunSummary WithMetrics(RunAnalysis analysis) => analysis.Summarize() with { OrderAtStart = null };

    private static RunSummary WithCounts(RunAnalysis analysis) =>
        new(analysis.Spikes.Total, analysis.Bursts.Total, Metrics: []);
}
