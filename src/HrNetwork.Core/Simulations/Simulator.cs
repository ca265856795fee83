using System.Runtime.InteropServices;
using HrNetwork.Core.Integration;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Simulations;

/// <summary>
/// Takes an integrator from one sample or trace to the next, and hands the data to each run's observer.
/// </summary>
internal sealed class Simulator : IDisposable
{
    private readonly IReadOnlyList<Experiment> runs;
    private readonly IReadOnlyList<IRunObserver> observers;
    private readonly SampleGrid samples;
    private readonly SampleGrid? traces;
    private readonly List<Spike> found = new(1024);
    private readonly SpikeSorter sorter = new();
    private readonly double[] traced;
    private readonly int mostSteps;
    private readonly ExtraSeries[][] extras;
    private long nextSample;
    private long nextTrace;
    private int diverged;

    /// <param name="runs">
    /// Checked experiments that share their <see cref="Experiment.LaneKey"/>: one, or up to as many as there are lanes.
    /// </param>
    /// <param name="observers">One for each run.</param>
    /// <param name="hardware">Threads and width.</param>
    public Simulator(IReadOnlyList<Experiment> runs, IReadOnlyList<IRunObserver> observers, Hardware hardware)
    {
        this.runs = runs;
        this.observers = observers;
        samples = runs[0].Samples;
        extras = [.. runs.Select(ExtraSeries.Of)];
        traces = runs[0].Traces is TraceSettings settings ? samples with { Origin = 0, Every = settings.Every } : null;
        traced = new double[runs.Max(run => run.Traces?.Neurons.Length * run.Traces?.Variables.Length) ?? 0];
        nextSample = samples.First;

        // Short enough that a request to stop is seen soon.
        double work =
            (double)runs[0].Network.Neurons * runs.Count
            + runs[0].Couplings.Sum(layer => (layer.Network ?? runs[0].Network).StoredArcs) / 4;
        mostSteps = (int)Math.Clamp(5e8 / work, 1, Integrator.MostStepsAtOnce);
        Divergences = new Divergence?[runs.Count];
        Integrator = Integrator.Create(runs, hardware);
    }

    public Integrator Integrator { get; }

    /// <summary>Whether to stop for samples, which for a tiny network costs more than the steps between them.</summary>
    public bool TakesSamples { get; init; } = true;

    public long Step => Integrator.Step;

    /// <summary>A run that has diverged gets no more data; those beside it go on.</summary>
    public Divergence?[] Divergences { get; }

    public bool Finished => Step >= samples.Steps || diverged == runs.Count;

    /// <summary>The integrator's, and which of the runs have diverged.</summary>
    public IEnumerable<StateArray> State =>
        Integrator.State.Concat(StateArray.OfEachRun(runs.Select((_, run) => new[] { DivergenceState(run) })));

    /// <summary>
    /// Continues after a step whose data has been observed, once the integrator's state has been loaded.
    /// </summary>
    public void Restart(long step)
    {
        Integrator.Restart(step);
        diverged = Divergences.Count(divergence => divergence is not null);
        nextSample = samples.FirstFromStep(step + 1);
        nextTrace = traces?.FirstFromStep(step + 1) ?? 0;
    }

    /// <param name="latest">A step after the present one, beyond which it does not go.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Advance(long latest = long.MaxValue)
    {
        long from = Step;
        long sampleStep = TakesSamples ? samples.StepOf(nextSample) : long.MaxValue;
        long traceStep = traces?.StepOf(nextTrace) ?? long.MaxValue;
        long to = Math.Min(Math.Min(sampleStep, traceStep), Math.Min(samples.Steps, from + mostSteps));
        to = Math.Min(to, latest);
        Integrator.Advance((int)(to - from), to == sampleStep ? Math.Max(0, ++nextSample) : null);
        if (to == traceStep)
            nextTrace++;

        for (int run = 0; run < runs.Count; run++)
        {
            found.Clear();
            Divergence? divergence = Integrator.TakeSpikes(run, found);
            if (Divergences[run] is not null)
                continue;
            Span<Spike> spikes = sorter.Sort(CollectionsMarshal.AsSpan(found), from * samples.Dt, to * samples.Dt);
            if (divergence is { Step: long last })
            {
                Divergences[run] = divergence;
                diverged++;
                while (!spikes.IsEmpty && spikes[^1].Time > last * samples.Dt)
                    spikes = spikes[..^1];
                observers[run].AddSpikes(last, spikes);
                continue;
            }

            if (to == sampleStep)
                observers[run].AddSample(SampleOf(run));

            if (to == traceStep && runs[run].Traces is TraceSettings settings)
                Trace(run, settings);
            observers[run].AddSpikes(to, spikes);
        }
    }

    public void RunToEnd(CancellationToken cancellation, Action<double>? progress = null)
    {
        while (!Finished)
        {
            cancellation.ThrowIfCancellationRequested();
            Advance();
            progress?.Invoke((double)Step / samples.Steps);
        }
    }

    /// <summary>
    /// mean_i Var_t(x_i) over the samples after the transient, the one part of a metric that the observed data cannot
    /// give.
    /// </summary>
    public double? MeanVariance(int run) =>
        nextSample > 0 ? Integrator.Sampler.SquaredDeviations(run) / nextSample / runs[run].Network.Neurons : null;

    public void Dispose() => Integrator.Dispose();

    private ListState<char> DivergenceState(int run)
    {
        return new("(divergence)", () => [.. Divergences[run]?.ToText() ?? ""], TryLoad);

        bool TryLoad(char[] text)
        {
            Divergences[run] = text.Length == 0 ? null : Divergence.Parse(new string(text));
            return true;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private Sample SampleOf(int run)
    {
        (double mean, double spread) = Integrator.Sampler.Population(run);
        double[] values = extras[run].Length == 0 ? [] : new double[extras[run].Length];
        for (int index = 0; index < values.Length; index++)
            values[index] = extras[run][index].Take(Integrator, run);
        return new Sample(Step, mean, spread) { Extras = values };
    }

    [MethodImpl(AggressiveOptimization)]
    private void Trace(int run, TraceSettings settings)
    {
        int width = settings.Variables.Length;
        for (int variable = 0; variable < width; variable++)
        {
            NeuronView values = Integrator.Values(settings.Variables[variable], run);
            for (int place = 0; place < settings.Neurons.Length; place++)
                traced[place * width + variable] = values[settings.Neurons[place]];
        }

        observers[run].AddTraces(Step, traced.AsSpan(0, width * settings.Neurons.Length));
    }
}
