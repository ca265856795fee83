namespace HrNetwork.Core.Simulations;

/// <summary>Receives a run's data in order of time.</summary>
internal interface IRunObserver
{
    void AddSample(Sample sample);

    /// <summary>The traced values at a step: for each traced neuron, each traced variable.</summary>
    void AddTraces(long step, ReadOnlySpan<double> values);

    /// <summary>
    /// The spikes up to a step, by time and then neuron. The samples and traces up to it have been given.
    /// </summary>
    void AddSpikes(long step, ReadOnlySpan<Spike> spikes);
}

/// <summary>A run's data, which can be read any number of times and need not fit in memory.</summary>
internal interface IRunData
{
    /// <summary>The last step that the data covers.</summary>
    long Steps { get; }

    /// <summary>By time and then neuron. A batch is valid until the next is asked for.</summary>
    IEnumerable<ArraySegment<Spike>> Spikes();

    IEnumerable<Sample> Samples();

    /// <summary>
    /// As they were given to <see cref="IRunObserver.AddTraces"/>. A row is valid until the next is asked for.
    /// </summary>
    IEnumerable<(long Step, double[] Values)> Traces();
}
