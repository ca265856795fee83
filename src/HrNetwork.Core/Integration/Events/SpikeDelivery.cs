using HrNetwork.Core.Couplings;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Integration.Events;

/// <summary>
/// Carries one run's spikes to the conductances of their targets. A line is what has one delay: a source with all its
/// arcs, or a single arc where each has a delay of its own.
/// </summary>
internal sealed class SpikeDelivery
{
    private readonly Coupling layer;
    private readonly int run;
    private readonly double dt;
    private readonly SynapticKernel kernel;
    private readonly Conductances conductances;
    private readonly PriorityQueue<int, (double Time, int Line)> underway = new();

    /// <summary>For each line, its opening at its last arrival. A weight that changes acts on that too.</summary>
    private readonly Trace[] traces;

    public SpikeDelivery(Workspace space, Coupling layer, int run, SynapticKernel kernel, Conductances conductances)
    {
        this.layer = layer;
        this.run = run;
        this.kernel = kernel;
        this.conductances = conductances;
        dt = space.First.Time.Dt;
        Arcs = layer.ArcsOf(layer.NetworkIn(space.First.Network));
        Learning = layer.Plasticity is null ? null : new Learning(layer, space.Runs[run], Arcs);
        traces = new Trace[Learning is not null || layer.Changes ? Lines : 0];
    }

    public ArcList Arcs { get; set; }

    public Learning? Learning { get; }

    public IEnumerable<StateArray> State =>
        [
            new ListState<Arrival>($"{layer.Name}.underway", SaveUnderway, TryLoadUnderway),
            new ArrayState<Trace>($"{layer.Name}.traces", traces),
            .. Learning?.State ?? [],
        ];

    private int Lines => layer.Speed is null ? Arcs.Neurons : Arcs.Count;

    /// <summary>Sends the spikes of the step before this one, and learns from them.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Send(long step, List<Spike> spikes)
    {
        foreach (Spike spike in spikes)
            Send(spike);
        DeliverUntil(step * dt, step);
        if (Learning is null)
            return;
        foreach ((int arc, double change) in Learning.Learn(spikes))
            Add(arc, change, CourseOf(layer.Speed is null ? Arcs.Sources[arc] : arc, step));
    }

    /// <summary>
    /// Takes the place of <see cref="Send(long, List{Spike})"/> where another network takes over, and the conductances
    /// have been cleared. The old targets get what the last step missed, and the new ones all that is still open.
    /// </summary>
    public void HandOver(long step, List<Spike> spikes, ArcList next)
    {
        spikes.ForEach(Send);
        while (TryArrive(step * dt, out int line, out double time))
            AddToTargets(line, kernel.MissedOf(time - step * dt));

        Arcs = next;
        for (int line = 0; line < traces.Length; line++)
            AddToTargets(line, CourseOf(line, step));
    }

    /// <summary>Delivers the spikes that arrive within the step.</summary>
    public void Prepare(long step) => DeliverUntil((step + 1) * dt, step);

    private void Send(Spike spike)
    {
        if (layer.Speed is not double speed)
        {
            underway.Enqueue(spike.Neuron, (spike.Time + layer.Delay, spike.Neuron));
            return;
        }

        foreach (int arc in Arcs.OutOf(spike.Neuron))
            underway.Enqueue(arc, (spike.Time + Arcs.Lengths[arc] / speed, arc));
    }

    [MethodImpl(AggressiveOptimization)]
    private void DeliverUntil(double time, long step)
    {
        while (TryArrive(time, out int line, out double arrival))
            AddToTargets(line, kernel.OfArrival(arrival - step * dt));
    }

    /// <summary>
    /// Takes the next spike that arrives by the deadline off its line, and adds it to the line's trace.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private bool TryArrive(double deadline, out int line, out double time)
    {
        bool isAny = underway.TryPeek(out line, out (double Time, int) arrival);
        time = arrival.Time;
        if (!isAny || time > deadline)
            return false;

        underway.Dequeue();
        if (traces.Length > 0)
            traces[line] = new Trace(time, OpeningOf(line, time) + kernel.OfSpike);
        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddToTargets(int line, Course course)
    {
        double[] weights = Learning?.Weights ?? Arcs.Weights;
        foreach (int arc in layer.Speed is null ? Arcs.OutOf(line) : new ReadOnlySpan<int>(in line))
            Add(arc, weights[arc], course);
    }

    [MethodImpl(AggressiveInlining)]
    private void Add(int arc, double weight, in Course course)
    {
        int target = Arcs.Targets[arc];
        conductances.Add(target, run, weight * layer.Share(Arcs.InDegree(target)), course);
    }

    private Opening OpeningOf(int line, double time) => kernel.Over(time - traces[line].Time).Of(traces[line].Opening);

    private Course CourseOf(int line, long step) => kernel.From(OpeningOf(line, step * dt));

    private Arrival[] SaveUnderway() =>
        [
            .. underway
                .UnorderedItems.Select(item => item.Priority)
                .Order()
                .Select(item => new Arrival(item.Time, item.Line)),
        ];

    private bool TryLoadUnderway(Arrival[] arrivals)
    {
        underway.Clear();
        foreach ((double time, long line) in arrivals)
            underway.Enqueue((int)line, (time, (int)line));
        return arrivals.All(arrival => arrival.Line >= 0 && arrival.Line < Lines);
    }

    private readonly record struct Arrival(double Time, long Line);

    private readonly record struct Trace(double Time, Opening Opening);
}
