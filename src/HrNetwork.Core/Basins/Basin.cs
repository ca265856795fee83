namespace HrNetwork.Core.Basins;

/// <summary>An attractor, and the runs that reach it.</summary>
/// <param name="Layout">The order of its features.</param>
/// <param name="Group">Its features.</param>
/// <param name="Share">Of the runs that have ended.</param>
/// <param name="Example">The row of a typical run.</param>
internal sealed record Basin(FeatureLayout Layout, RunGroup Group, Share Share, int Example)
{
    /// <summary>Attractors that differ by this many times their own spread might be taken for one.</summary>
    private const double CoarseResolution = 1.5;

    /// <summary>Whether its runs, when they are taken further, go somewhere that no run had reached.</summary>
    public bool MayPass { get; init; }

    public bool IsAtRest => Spreads.All(IsNothing);

    /// <summary>Whether the runs are too short for a difference of the attractor's own size to show.</summary>
    public bool IsBlurred =>
        Spreads.Any(spread =>
            !IsNothing(spread) && RunGroup.Chance * Group.Error(spread - 1) > CoarseResolution * Group.Values[spread]
        );

    /// <summary>
    /// Whether its features wander by chance, as those of chaos do, and those of rest or a cycle do not.
    /// </summary>
    public bool IsRough => Spreads.Any(spread => RunGroup.Chance * Group.Error(spread) > Group.Tolerances[spread] / 10);

    private IEnumerable<int> Spreads =>
        from variable in Enumerable.Range(0, Layout.Variables)
        from neuron in Enumerable.Range(0, Layout.Neurons)
        select Layout.Spread(variable, neuron);

    public double[] MeansOf(int variable) => OfNeurons(neuron => Layout.Mean(variable, neuron));

    public double[] SpreadsOf(int variable) => OfNeurons(neuron => Layout.Spread(variable, neuron));

    private bool IsNothing(int feature) => Group.Values[feature] <= Group.Tolerances[feature];

    private double[] OfNeurons(Func<int, int> feature) =>
        [.. Enumerable.Range(0, Layout.Neurons).Select(neuron => Group.Values[feature(neuron)])];
}
