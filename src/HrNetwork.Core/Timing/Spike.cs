using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Simulations;

/// <summary>An upward crossing of the spike threshold.</summary>
/// <param name="Neuron">The neuron, numbered from 0.</param>
/// <param name="Time">The time, interpolated within the step.</param>
public readonly record struct Spike(int Neuron, double Time);

/// <summary>The mean field and the standard deviation of the potential over the neurons, at one step.</summary>
internal readonly record struct Sample(long Step, double Mean, double Spread)
{
    /// <summary>The value of each <see cref="ExtraSeries"/>.</summary>
    public double[] Extras { get; init; } = [];
}
