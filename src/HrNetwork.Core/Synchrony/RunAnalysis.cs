using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// What the measures of one run share. Each reads the data afresh as a stream and keeps a few numbers a neuron,
/// so memory does not grow with the length of the run.
/// </summary>
internal sealed class RunAnalysis
{
    private const int LeastSpikesForHelp = 50_000;

    private readonly Lazy<BurstGap.Finding> gap;
    private readonly Lazy<IntervalHistogram> intervals;
    private Replay? replay;

    /// <param name="neurons">The size of the network.</param>
    /// <param name="samples">Its origin and its last step are the window of the metrics.</param>
    /// <param name="settings">How to find bursts.</param>
    /// <param name="data">The run.</param>
    public RunAnalysis(int neurons, SampleGrid samples, AnalysisSettings settings, IRunData data)
    {
        Neurons = neurons;
        Samples = samples;
        Settings = settings;
        Data = data;
        gap = new(() => BurstGap.Find(this));
        intervals = new(() => new IntervalHistogram(this));
        Spikes = new EventTrains(this, "spike", data.Spikes);
        Bursts = new EventTrains(this, "burst", Onsets);
    }

    public int Neurons { get; }

    public SampleGrid Samples { get; }

    public AnalysisSettings Settings { get; }

    public IRunData Data { get; }

    public NeuronLabels Labels { get; init; } = new();

    public TraceSettings? Traces { get; init; }

    /// <summary>The name of the model's first variable.</summary>
    public string Potential { get; init; } = Model.HindmarshRose.Potential;

    /// <summary>Those of the values in <see cref="Sample.Extras"/>.</summary>
    public string[] ExtraNames { get; init; } = [];

    /// <summary>Whether the user gave the initial state, which may then hold order of its own.</summary>
    public bool StartIsChosen { get; init; }

    /// <summary>What was run. A recording that is only being read does not have it at hand.</summary>
    public PreparedRun? Run { get; init; }

    /// <summary>Makes the run of a recording again, should a <see cref="Replay"/> need it.</summary>
    public Func<PreparedRun>? Rebuild { get; set; }

    /// <summary>What was found over this same window while the run was made, which spares a replay.</summary>
    public IReadOnlyList<Metric> Observed { get; set; } = [];

    /// <summary>For a replay.</summary>
    public Hardware Hardware { get; set; } = new(1);

    public CancellationToken Cancellation { get; init; }

    /// <summary>mean_i Var_t(x_i) over the window, if it is known.</summary>
    public double? MeanVariance { get; init; }

    /// <summary>Is given R(t) of bursts and of spikes as it is computed.</summary>
    public Action<string, OrderSeries>? OrderObserver { get; set; }

    public double Start => Samples.Origin;

    public double End => Samples.Steps * Samples.Dt;

    /// <summary>The power of ten by which spikes last longer than the classic neuron's.</summary>
    public double TimeScale => Settings.TimeScale ?? 1;

    public double SpikeKernel => Settings.SpikeKernel ?? TimeScale;

    /// <summary>The spread of the potentials over the window.</summary>
    public SyncError SyncError => field ??= new SyncError(this);

    public EventTrains Spikes { get; }

    public EventTrains Bursts { get; }

    /// <summary>The events that analysis.phase chooses.</summary>
    public EventTrains Phased => Settings.PhaseOfSpikes ? Spikes : Bursts;

    public IntervalHistogram Intervals => intervals.Value;

    public double? Gap => gap.Value.Gap;

    /// <summary>Spikes a burst, the period and the duty cycle.</summary>
    public Average[] BurstShape => field ??= Synchrony.BurstShape.Of(this);

    /// <summary>The mean time from onset to onset. NaN if there is no whole burst.</summary>
    public double BurstPeriod => BurstShape[1].Value;

    /// <summary>The mean time from burst to burst, or else from spike to spike. Null if there is none.</summary>
    public double? Cycle
    {
        get
        {
            if (Silent is not null)
                return null;
            double cycle = Gap is null ? (End - Start) * Spikes.ActiveInWindow / Spikes.InWindow : BurstPeriod;
            return double.IsFinite(cycle) ? cycle : null;
        }
    }

    // The obstacles that measures share. Each is the reason to give, or null if it does not stand in the way.

    public string? Alone => Neurons < 2 ? "synchrony takes two neurons or more" : null;

    public string? NoRing => Labels.Columns is null ? null : "it is defined along a ring, not on a lattice";

    public string? NoWindow => End > Start ? null : "the run ends within its transient";

    public string? Silent =>
        NoWindow ?? (Spikes.InWindow == 0 ? "the network is silent: there are no spikes after the transient" : null);

    public string? NoGap => gap.Value.Reason;

    public string? NoPhase
    {
        get
        {
            if ((Alone ?? Silent) is string reason)
                return reason;
            if (Settings.PhaseOfSpikes || NoGap is null)
                return null;
            return $"{NoGap}; analysis.phase \"spikes\" takes the phases of spikes";
        }
    }

    public static RunAnalysis Of(
        PreparedRun run,
        IRunData data,
        double? meanVariance,
        CancellationToken cancellation = default
    ) =>
        new(run.Network.Neurons, run.Samples, run.Analysis, data)
        {
            MeanVariance = meanVariance,
            Labels = run.Network.Labels,
            Traces = run.Traces,
            Potential = run.Model.Potential,
            ExtraNames = [.. ExtraSeries.Of(run).Select(series => series.Name)],
            StartIsChosen = run.Recipe.Initial.IsChosen && run.Continuation is null,
            Run = run,
            Cancellation = cancellation,
        };

    public Metric ObservedMetric(string name) =>
        Observed.FirstOrDefault(metric => metric.Name == name) ?? (replay ??= new Replay(this)).Measure(name);

    public TimeAverage NewAverage() => new(Start, End);

    public TimeMoments NewMoments() => new(Start, End);

    /// <summary>The moments over the window of something that each sample gives.</summary>
    public TimeMoments MomentsOfSamples(Func<Sample, double> value)
    {
        TimeMoments moments = NewMoments();
        foreach (Sample sample in SamplesInWindow())
            moments.Add(sample.Step * Samples.Dt, value(sample));
        return moments;
    }

    public IEnumerable<Sample> SamplesInWindow()
    {
        long first = Samples.StepOf(0);
        return Data.Samples().Where(sample => sample.Step >= first && sample.Step <= Samples.Steps);
    }

    /// <summary>
    /// The spikes that follow more than the gap of silence, which for a neuron's first is counted from t = 0.
    /// </summary>
    public IEnumerable<ArraySegment<Spike>> Onsets()
    {
        if (Gap is not double silence)
            yield break;
        double[] last = new double[Neurons];
        Spike[] onsets = [];
        foreach (ArraySegment<Spike> batch in Data.Spikes())
        {
            if (onsets.Length < batch.Count)
                onsets = new Spike[2 * batch.Count];
            int count = 0;
            foreach (Spike spike in batch.AsSpan())
            {
                // Every spike is written and only an onset is kept, which spares a branch that is hard to predict.
                onsets[count] = spike;
                count += spike.Time - last[spike.Neuron] > silence ? 1 : 0;
                last[spike.Neuron] = spike.Time;
            }

            yield return new ArraySegment<Spike>(onsets, 0, count);
        }
    }

    /// <param name="helped">
    /// Whether a second thread may take the measures after the orders, whose observer wants them in sequence.
    /// </param>
    public RunSummary Summarize(bool helped = false)
    {
        // The totals also fill in the counts and the gap, which both threads then only read.
        long spikes = Spikes.Total;
        long bursts = Bursts.Total;
        Metric[] metrics = helped && spikes > LeastSpikesForHelp ? TakeOnTwoThreads() : Take(Measure.All);

        var summary = new RunSummary(spikes, bursts, metrics);
        (bool? settled, string? drift) = Settling.Of(summary, this);
        return summary with
        {
            Metrics = [.. metrics.Select(metric => metric with { Course = null })],
            Verdict = Verdict.Of(summary, Spikes.ActiveInWindow, Neurons, SyncError.OfComplete),
            Settled = settled,
            Drift = drift,
            Silence = SilentNeurons.Note(this, summary),
            OrderAtStart = StartIsChosen ? OrderAtStart.Of(summary, this) : null,
        };
    }

    private Metric[] Take(IEnumerable<Measure> measures) => [.. measures.SelectMany(measure => measure.Of(this))];

    private Metric[] TakeOnTwoThreads()
    {
        int throughOrders = Measure.All.TakeWhile(measure => measure != BurstGap.Measure).Count();
        Task<Metric[]> rest = Task.Run(() => Take(Measure.All.Skip(throughOrders)));
        Metric[] first = Take(Measure.All.Take(throughOrders));
        return [.. first, .. rest.GetAwaiter().GetResult()];
    }
}
