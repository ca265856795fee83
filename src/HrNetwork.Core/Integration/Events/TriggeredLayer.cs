using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Integration.Events;

/// <summary>
/// A layer of spike-triggered synapses. A step costs a few operations a neuron, and a spike a few an arc.
/// </summary>
internal sealed class TriggeredLayer : EventPart
{
    private readonly Coupling layer;
    private readonly double dt;
    private readonly SpikeDelivery[] deliveries;
    private long turn;

    public TriggeredLayer(Workspace space, string name)
    {
        Coupling[] runs = space.Layer(name);
        layer = runs[0];
        dt = space.First.Time.Dt;
        SynapticKernel[] kernels = Array.ConvertAll(runs, own => new SynapticKernel(own, dt));
        Conductances = new Conductances(space, kernels);
        deliveries = [.. runs.Select((own, run) => new SpikeDelivery(space, own, run, kernels[run], Conductances))];
    }

    public Conductances Conductances { get; }

    public override IEnumerable<StateArray> State =>
        [.. Conductances.State(layer.Name), .. StateArray.OfEachRun(deliveries.Select(own => own.State))];

    public override Learning? LearningOf(int run) => deliveries[run].Learning;

    public override IEnumerable<Store> Stores(StageFormulas stage) => stage.IsLast ? Conductances.NextStep : [];

    public override void Restart(long step)
    {
        if (TakeTurn(step) is ArcList arcs)
            Array.ForEach(deliveries, delivery => delivery.Arcs = arcs);
    }

    public override long NextEvent(long step) => step + 1;

    [MethodImpl(AggressiveOptimization)]
    public override void Act(long step, List<Spike>[] spikes)
    {
        ArcList? next = TakeTurn(step);
        if (next is not null)
            Conductances.Clear();
        for (int run = 0; run < deliveries.Length; run++)
        {
            if (next is null)
                deliveries[run].Send(step, spikes[run]);
            else
                deliveries[run].HandOver(step, spikes[run], next);
            deliveries[run].Prepare(step);
        }
    }

    /// <summary>The arcs that take over at this step, if any do.</summary>
    private ArcList? TakeTurn(long step)
    {
        if (layer.Turns is not NetworkTurns turns || turns.TurnAt(step, dt) == turn)
            return null;
        turn = turns.TurnAt(step, dt);
        return layer.ArcsOf(turns.Of(turn));
    }
}
