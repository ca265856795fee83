using HrNetwork.Core.Integration;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;

namespace HrNetwork.Core.Dynamics;

/// <summary>What a bifurcation diagram shows of a neuron after the transient.</summary>
internal enum Shown
{
    /// <summary>The last maxima of the potential. A neuron at rest gives its resting potential.</summary>
    Peaks,

    /// <summary>The last inter-spike intervals.</summary>
    Intervals,

    /// <summary>Their mean: 0 for silence, 1 for tonic firing, and none where the run is too short to tell.</summary>
    SpikesPerBurst,
}

/// <summary>Watches consecutive neurons of a run, for a bifurcation diagram.</summary>
internal sealed class NeuronWatch(PreparedRun run, int first, int count, Shown shown) : Observer
{
    private const int MostKept = 400;

    /// <summary>Each neuron's peaks, or all its spike times.</summary>
    private readonly Queue<double>[] found = [.. Enumerable.Range(0, count).Select(_ => new Queue<double>())];
    private readonly (double Before, double Middle)[] recent = [.. Enumerable.Repeat((double.NaN, double.NaN), count)];
    private readonly long firstLook = shown == Shown.Peaks ? run.Samples.StepOf(0) : long.MaxValue;
    private readonly MissedPeaks? missed = shown == Shown.Peaks ? null : new MissedPeaks(run, hasSamples: false);
    private NeuronView potential;

    /// <summary>It and its helper.</summary>
    public Observer[] Observers => missed is null ? [this] : [this, missed];

    public void ReportMissedPeaks(Action<string> warn)
    {
        if (missed?.Note() is string note)
            warn(note);
    }

    public override void Begin(LiveRun live) => potential = live.Values(run.Model.Potential);

    /// <summary>A peak can be seen only by looking at every step.</summary>
    [MethodImpl(AggressiveOptimization)]
    public override long NextLook(long step) => Math.Max(step, firstLook);

    /// <summary>A peak is the top of a parabola through three steps, of which the middle one is the highest.</summary>
    [MethodImpl(AggressiveOptimization)]
    public override void Look(long step)
    {
        NeuronView values = potential;
        for (int place = 0; place < recent.Length; place++)
        {
            (double before, double middle) = recent[place];
            double now = values[first + place];
            recent[place] = (middle, now);
            if (!(middle > before && middle >= now))
                continue;
            found[place].Enqueue(middle + (now - before) * (now - before) / (8 * (2 * middle - before - now)));
            if (found[place].Count > MostKept)
                found[place].Dequeue();
        }
    }

    public override void AddSpikes(long step, ReadOnlySpan<Spike> spikes)
    {
        foreach ((int neuron, double time) in shown == Shown.Peaks ? [] : spikes)
            found.ElementAtOrDefault(neuron - first)?.Enqueue(time);
    }

    /// <summary>Of one of the watched neurons, once the run has ended.</summary>
    public double[] Found(int place)
    {
        if (shown == Shown.Peaks)
            return [.. found[place].DefaultIfEmpty(potential[first + place])];
        double[] times = [.. found[place].Where(time => time >= run.Time.Transient)];
        if (shown == Shown.Intervals)
            return [.. times.Zip(times.Skip(1), (one, next) => next - one).TakeLast(MostKept)];

        var data = new RunInMemory();
        data.AddSpikes(run.Time.Steps, [.. found[place].Select(time => new Spike(0, time))]);
        var analysis = new RunAnalysis(1, run.Samples, run.Analysis, data);
        if (analysis.Silent is not null)
            return [0];
        if (analysis.Gap is null)
            return FiringPattern.KeepsFiring(times, run.Time.Transient, run.Time.Duration) ? [1] : [];
        return double.IsFinite(analysis.BurstShape[0].Value) ? [analysis.BurstShape[0].Value] : [];
    }
}
