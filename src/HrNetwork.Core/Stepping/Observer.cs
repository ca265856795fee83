using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Stepping;

/// <summary>Takes what it needs of one run, in order of time. It changes nothing in the run.</summary>
internal abstract class Observer
{
    /// <summary>
    /// Whether the run must stop for samples, which for a tiny network costs more than the steps between them.
    /// </summary>
    public virtual bool TakesSamples => false;

    /// <summary>What a checkpoint must keep.</summary>
    public virtual IEnumerable<StateArray> State => [];

    /// <summary>Comes before the first step, and before a checkpoint is loaded.</summary>
    public virtual void Begin(LiveRun run) { }

    /// <summary>The first step from this one on at which it wants to <see cref="Look"/>.</summary>
    public virtual long NextLook(long step) => long.MaxValue;

    /// <summary>The run's state can be read. The spikes before it may be still to come.</summary>
    public virtual void Look(long step) { }

    public virtual void AddSample(Sample sample) { }

    /// <summary>The traced values at a step: for each traced neuron, each traced variable.</summary>
    public virtual void AddTraces(long step, ReadOnlySpan<double> values) { }

    /// <summary>
    /// The spikes up to a step, by time and then neuron. The samples and traces up to it have been given.
    /// </summary>
    public virtual void AddSpikes(long step, ReadOnlySpan<Spike> spikes) { }
}

/// <summary>A run, and those who observe it.</summary>
internal record Watch(PreparedRun Run, params Observer[] Observers);

/// <summary>The same, with what is made of it once it has ended or diverged.</summary>
internal sealed record Watch<T>(PreparedRun Run, Observer[] Observers, Func<LiveRun, T> Result) : Watch(Run, Observers)
{
    /// <summary>One that makes something else of this one's result.</summary>
    public Watch<TOther> Then<TOther>(Func<T, LiveRun, TOther> next) =>
        new(Run, Observers, ended => next(Result(ended), ended));
}
