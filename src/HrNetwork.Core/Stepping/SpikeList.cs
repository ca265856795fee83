using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Stepping;

/// <summary>Keeps a run's spikes, and nothing else.</summary>
internal sealed class SpikeList : Observer
{
    public List<Spike> Spikes { get; } = [];

    public override void AddSpikes(long step, ReadOnlySpan<Spike> spikes) => Spikes.AddRange(spikes);
}
