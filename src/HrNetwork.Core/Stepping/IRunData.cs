using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Stepping;

/// <summary>A run's data, which can be read any number of times and need not fit in memory.</summary>
internal interface IRunData
{
    /// <summary>The last step that the data covers.</summary>
    long Steps { get; }

    /// <summary>By time and then neuron. A batch is valid until the next is asked for.</summary>
    IEnumerable<ArraySegment<Spike>> Spikes();

    IEnumerable<Sample> Samples();

    /// <summary>
    /// As they were given to <see cref="Observer.AddTraces"/>. A row is valid until the next is asked for.
    /// </summary>
    IEnumerable<(long Step, double[] Values)> Traces();
}
