using System.Runtime.InteropServices;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Integration.Threads;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Integration;

/// <summary>The running state of one run, or of several that share a graph and take a lane each.</summary>
internal sealed unsafe class Integrator : IDisposable
{
    public const int MostStepsAtOnce = 4096;

    private readonly Workspace space;
    private readonly Inputs inputs;
    private readonly StageKernel kernel;
    private readonly Observables observables;
    private readonly Crew crew;
    private readonly EventRelay events;
    private readonly long firstStep;
    private long observedStep = -1;

    private Integrator(PreparedRun[] runs, Hardware hardware, CancellationToken cancellation)
    {
        double[][][] starts = [.. runs.Select(run => run.Start(hardware.Cores, cancellation))];
        space = new Workspace(runs, hardware.FormatFor(runs[0].Time.Precision));
        firstStep = runs[0].FirstStep;
        var state = new NeuronState(space);
        state.Begin(space, starts);
        inputs = new Inputs(space, state);

        // Loops add slots as they are written, so the workers, which copy the slots, come last.
        var watch = new SpikeWatch(space, state);
        var loops = new StageLoops(space, state, inputs, watch);
        kernel = new StageKernel(space, inputs, loops, hardware.ByStages);
        observables = new Observables(space, state, loops);
        Sampler = new Sampler(space, state.Values[0]);
        crew = new Crew(space, kernel, Sampler, hardware, () => new SpikeFinder(space, watch));
        events = new EventRelay(crew.Workers, [.. inputs.Parts.OfType<EventPart>()], runs.Length);

        State = [.. state.State, .. Sampler.State, .. watch.State, .. inputs.Parts.SelectMany(part => part.State)];
        Restart(0);
        if (runs[0].Continuation?.From is FinalState before)
            TakeOver(before, watch);
    }

    /// <summary>From the run's own start, as are all steps and times that are given or taken here.</summary>
    public long Step { get; private set; }

    /// <summary>The step that the equations see. It counts on from a run that this one continues.</summary>
    public long ClockStep => firstStep + Step;

    /// <summary>The threads in use just now.</summary>
    public int Threads => crew.Threads;

    /// <summary>All that a checkpoint must keep, besides the step.</summary>
    public IReadOnlyList<StateArray> State { get; }

    public Sampler Sampler { get; }

    /// <summary>1, or the lanes. Those beyond the runs that were asked for repeat the last.</summary>
    public int Runs => space.Layout.Runs;

    /// <summary>After a change to it, the integrator needs a <see cref="Restart"/>.</summary>
    public IReadOnlyList<TangentArray> Tangent => space.Tangent;

    /// <summary>The runs must share their <see cref="PreparedRun.LaneKey"/>.</summary>
    public static Integrator Create(IReadOnlyList<PreparedRun> runs, Hardware hardware, CancellationToken cancellation)
    {
        // Spare lanes repeat the last run.
        int lanes = runs.Count == 1 ? 1 : hardware.FormatFor(runs[0].Time.Precision).Lanes;
        return new Integrator([.. runs, .. Enumerable.Repeat(runs[^1], lanes - runs.Count)], hardware, cancellation);
    }

    /// <summary>Continues from the given step, after <see cref="State"/> has been overwritten.</summary>
    public void Restart(long step)
    {
        Step = step;
        observedStep = -1;
        kernel.Restart(crew.Workers[0], ClockStep);
    }

    /// <param name="steps">At most <see cref="MostStepsAtOnce"/>.</param>
    /// <param name="sample">
    /// Null for no sample at the end; 0 for one in the transient; else its number, from 1, after the transient.
    /// </param>
    [MethodImpl(AggressiveOptimization)]
    public void Advance(int steps, long? sample = null)
    {
        Clock clock = inputs.Givens.Clock;
        long end = ClockStep + steps;
        do
        {
            long until = Math.Min(end, events.NextEvent(ClockStep));
            int batch = (int)Math.Min(until - ClockStep, clock.IsUsed ? Clock.MostSteps : MostStepsAtOnce);
            clock.Wind(ClockStep, batch);
            crew.Advance(ClockStep, batch, ClockStep + batch == end ? sample : null);
            Step += batch;
            if (batch > 0)
                events.Relay(ClockStep);
        } while (ClockStep < end);
    }

    /// <summary>Moves the spikes of the last <see cref="Advance"/> to the list, in no order.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Divergence? TakeSpikes(int run, List<Spike> spikes)
    {
        int known = spikes.Count;
        events.Take(run, spikes);
        Divergence? divergence = null;
        foreach (Worker worker in crew.Workers)
            divergence = Divergence.Earlier(divergence, worker.Spikes.Divergences[run]);
        if (firstStep == 0)
            return divergence;

        TimeFromOwnStart(CollectionsMarshal.AsSpan(spikes)[known..]);
        return divergence is null ? null : divergence with { Step = divergence.Step - firstStep };
    }

    /// <summary>A variable of the model, or a named expression that the experiment traces or averages.</summary>
    public NeuronView Values(string name, int run = 0)
    {
        if (observables.Update is Lazy<LoopCode> update && observedStep != Step)
            kernel.Evaluate(crew.Workers[0], ClockStep, update.Value);
        observedStep = Step;
        return new NeuronView(observables[name] + run, space.Layout);
    }

    /// <summary>The weights of a plastic layer, in order of target and then source.</summary>
    public double[] Weights(string layer, int run) => inputs.Learners[layer].LearningOf(run)?.Weights ?? [];

    /// <summary>Sets the current into each neuron of a single driven run, for the coming steps.</summary>
    public void SetDrive(ReadOnlySpan<double> currents)
    {
        Reals drive = inputs.Drive ?? throw new InvalidOperationException("The experiment is not driven.");
        for (int neuron = 0; neuron < space.Layout.Neurons; neuron++)
            drive[neuron] = currents[neuron];
    }

    public void Dispose()
    {
        crew.Dispose();
        inputs.Dispose();
        space.Dispose();
    }

    private void TimeFromOwnStart(Span<Spike> spikes)
    {
        double dt = space.First.Time.Dt;

        // Rounding must not take a spike beyond the present.
        foreach (ref Spike spike in spikes)
            spike = spike with { Time = Math.Min(spike.Time - firstStep * dt, Step * dt) };
    }

    /// <summary>
    /// The model's variables have begun there already, and the sampler's sums and a tangent are each run's own.
    /// </summary>
    private void TakeOver(FinalState before, SpikeWatch watch)
    {
        IEnumerable<string> ownNames = space.First.Model.Variables.Concat(Sampler.State.Select(array => array.Name));

        // After a run without noise, which neurons are within a spike follows from their potentials.
        IEnumerable<StateArray> newWithNoise = watch.State.Where(array => !before.Slices.Contains(array.Name));
        IEnumerable<StateArray> carried = State.Where(array =>
            !array.Name.StartsWith(Systems.Tangent.Prefix, StringComparison.Ordinal)
        );
        StateArray.Load(carried.Except(newWithNoise).ExceptBy(ownNames, array => array.Name), before);
        Restart(0);
    }
}

/// <summary>
/// One run's value in each neuron. A variable's follows the integrator; a named expression's is valid until it goes on.
/// </summary>
internal readonly struct NeuronView(Reals first, Layout layout)
{
    public int Count => layout.Neurons;

    public double this[int neuron] => first[layout.Cell(neuron, 0)];

    public double[] ToArray()
    {
        double[] values = new double[Count];
        for (int neuron = 0; neuron < values.Length; neuron++)
            values[neuron] = this[neuron];
        return values;
    }
}
