using System.Runtime.InteropServices;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Integration;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Stepping;

/// <summary>
/// The one loop that steps an integrator. It takes runs side by side from one stop to the next, and hands each run's
/// data to its observers.
/// </summary>
internal sealed class Simulator : IDisposable
{
    /// <summary>The operations between two stops: few enough that a request to stop is seen soon.</summary>
    private const double MostWork = 2e9;

    private readonly Integrator integrator;
    private readonly Observer[][] observers;
    private readonly TraceSettings?[] traced;
    private readonly ExtraSeries[][] extras;
    private readonly SampleGrid samples;
    private readonly SampleGrid? traces;
    private readonly bool takesSamples;
    private readonly int mostSteps;
    private readonly List<Spike> found = new(1024);
    private readonly SpikeSorter sorter = new();
    private readonly double[] tracedValues;

    /// <summary>The observers that have looks to come, each with the step of its next.</summary>
    private PlannedLook[] looks = [];
    private long nextLook;
    private long nextSample;
    private long nextTrace;
    private int diverged;

    /// <param name="watches">
    /// One, or up to as many as there are lanes, whose runs share their <see cref="PreparedRun.LaneKey"/>.
    /// </param>
    /// <param name="hardware">Threads and width.</param>
    /// <param name="cancellation">Stops the search for the start.</param>
    public Simulator(IReadOnlyList<Watch> watches, Hardware hardware, CancellationToken cancellation)
    {
        PreparedRun[] runs = [.. watches.Select(watch => watch.Run)];
        observers = [.. watches.Select(watch => watch.Observers)];
        samples = runs[0].Samples;
        takesSamples = observers.SelectMany(own => own).Any(observer => observer.TakesSamples);
        nextSample = samples.First;
        extras = Array.ConvertAll(runs, ExtraSeries.Of);
        traced = Array.ConvertAll(runs, run => run.Traces);
        traces = traced[0] is TraceSettings settings ? samples with { Origin = 0, Every = settings.Every } : null;
        tracedValues = new double[traced.Max(own => own?.Neurons.Length * own?.Variables.Length) ?? 0];

        double arcs = runs[0].Couplings.Sum(layer => layer.NetworkIn(runs[0].Network).StoredArcs);
        double work = ((double)runs[0].Network.Neurons * runs[0].Equations.Operations / 4 + arcs) * runs.Length;
        mostSteps = (int)Math.Clamp(MostWork / work, 1, Integrator.MostStepsAtOnce);

        integrator = Integrator.Create(runs, hardware, cancellation);
        Runs = [.. runs.Select((run, lane) => new LiveRun(run, integrator, lane))];
        foreach ((LiveRun run, Observer[] own) in Runs.Zip(observers))
            Array.ForEach(own, observer => observer.Begin(run));
        PlanLooks(0);
    }

    public LiveRun[] Runs { get; }

    public long Step => integrator.Step;

    /// <summary>The threads in use just now.</summary>
    public int Threads => integrator.Threads;

    public bool Finished => Step >= samples.Steps || diverged == Runs.Length;

    /// <summary>The integrator's, the observers', and which of the runs have diverged.</summary>
    public IEnumerable<StateArray> State =>
        integrator.State.Concat(
            StateArray.OfEachRun(
                Runs.Zip(observers, (run, own) =>
                    own.SelectMany(observer => observer.State).Append(DivergenceState(run))
                )
            )
        );

    /// <summary>Takes runs that can go side by side to their end.</summary>
    public static T[] Run<T>(
        Watch<T>[] watches,
        Hardware hardware,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        using var simulator = new Simulator(watches, hardware, cancellation);
        simulator.RunTo(long.MaxValue, progress, cancellation);
        return simulator.Results(watches);
    }

    public T[] Results<T>(Watch<T>[] watches) => [.. watches.Zip(Runs, (watch, run) => watch.Result(run))];

    /// <summary>Continues after a step whose data has been observed, once the state has been loaded.</summary>
    public void Restart(long step)
    {
        integrator.Restart(step);
        diverged = Runs.Count(run => run.Divergence is not null);
        nextSample = samples.FirstFromStep(step + 1);
        nextTrace = traces?.FirstFromStep(step + 1) ?? 0;
        Array.ForEach(Runs, run => run.SamplesTaken = takesSamples ? nextSample : 0);
        PlanLooks(step + 1);
    }

    /// <summary>Goes on to a step, or to the end if that comes first.</summary>
    public void RunTo(long step, Action<double>? progress, CancellationToken cancellation)
    {
        while (!Finished && Step < step)
        {
            cancellation.ThrowIfCancellationRequested();
            Advance(step);
            progress?.Invoke((double)Step / samples.Steps);
        }
    }

    /// <summary>Goes on to the next stop, where all observers are up to date.</summary>
    /// <param name="latest">A step after the present one, beyond which it does not go.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Advance(long latest = long.MaxValue)
    {
        long from = Step;
        long sampleStep = takesSamples ? samples.StepOf(nextSample) : long.MaxValue;
        long traceStep = traces?.StepOf(nextTrace) ?? long.MaxValue;
        long to = Math.Min(Math.Min(sampleStep, traceStep), Math.Min(samples.Steps, from + mostSteps));
        to = Math.Min(to, latest);
        while (nextLook < to)
        {
            integrator.Advance((int)(nextLook - Step));
            Look();
        }

        integrator.Advance((int)(to - Step), to == sampleStep ? Math.Max(0, ++nextSample) : null);
        if (nextLook == to)
            Look();
        if (to == traceStep)
            nextTrace++;
        for (int run = 0; run < integrator.Runs; run++)
        {
            found.Clear();
            Divergence? divergence = integrator.TakeSpikes(run, found);
            if (run >= Runs.Length || Runs[run].Divergence is not null)
                continue;
            if (divergence is null && to == sampleStep)
                Sample(run);
            if (divergence is null && to == traceStep && traced[run] is TraceSettings settings)
                Trace(run, settings);
            HandOverSpikes(run, from, divergence);
        }
    }

    public void Dispose() => integrator.Dispose();

    private static ListState<char> DivergenceState(LiveRun run)
    {
        return new("(divergence)", () => [.. run.Divergence?.ToText() ?? ""], TryLoad);

        bool TryLoad(char[] text)
        {
            run.Divergence = text.Length == 0 ? null : Divergence.Parse(new string(text));
            return true;
        }
    }

    private void PlanLooks(long from)
    {
        IEnumerable<PlannedLook> first = observers
            .SelectMany(own => own)
            .Select(observer => new PlannedLook(observer) { Step = observer.NextLook(from) });
        looks = [.. first.Where(look => look.Step < long.MaxValue)];
        nextLook = looks.Length == 0 ? long.MaxValue : looks.Min(look => look.Step);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Look()
    {
        long now = nextLook;
        nextLook = long.MaxValue;
        foreach (PlannedLook look in looks)
        {
            if (look.Step == now)
            {
                look.Observer.Look(now);
                look.Step = look.Observer.NextLook(now + 1);
            }

            nextLook = Math.Min(nextLook, look.Step);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void HandOverSpikes(int run, long from, Divergence? divergence)
    {
        Span<Spike> spikes =
            found.Count == 0 ? [] : sorter.Sort(CollectionsMarshal.AsSpan(found), from * samples.Dt, Step * samples.Dt);
        if (divergence is not null)
        {
            Runs[run].Divergence = divergence;
            diverged++;
            while (!spikes.IsEmpty && spikes[^1].Time > divergence.Step * samples.Dt)
                spikes = spikes[..^1];
        }

        foreach (Observer observer in observers[run])
            observer.AddSpikes(divergence?.Step ?? Step, spikes);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Sample(int run)
    {
        (double mean, double spread) = integrator.Sampler.Population(run);
        double[] values = extras[run].Length == 0 ? [] : new double[extras[run].Length];
        for (int index = 0; index < values.Length; index++)
            values[index] = extras[run][index].Take(Runs[run]);
        Runs[run].SamplesTaken = nextSample;
        foreach (Observer observer in observers[run])
            observer.AddSample(new Sample(Step, mean, spread) { Extras = values });
    }

    [MethodImpl(AggressiveOptimization)]
    private void Trace(int run, TraceSettings settings)
    {
        int width = settings.Variables.Length;
        for (int variable = 0; variable < width; variable++)
        {
            NeuronView values = Runs[run].Values(settings.Variables[variable]);
            for (int place = 0; place < settings.Neurons.Length; place++)
                tracedValues[place * width + variable] = values[settings.Neurons[place]];
        }

        foreach (Observer observer in observers[run])
            observer.AddTraces(Step, tracedValues.AsSpan(0, width * settings.Neurons.Length));
    }

    private sealed record PlannedLook(Observer Observer)
    {
        public long Step { get; set; }
    }
}
