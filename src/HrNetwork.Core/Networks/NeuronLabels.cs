namespace HrNetwork.Core.Networks;

/// <summary>What is known of the neurons besides their edges.</summary>
/// <param name="Names">A name for each neuron, from a file.</param>
/// <param name="Communities">A community for each neuron, numbered from 0.</param>
/// <param name="Columns">The width of a lattice, whose neurons are numbered row by row.</param>
internal sealed record NeuronLabels(string[]? Names = null, int[]? Communities = null, int? Columns = null)
{
    /// <summary>The number of layers in a multiplex network, whose neurons are numbered layer by layer.</summary>
    public int? Layers { get; init; }

    /// <summary>What a file calls each community, by its number. Null if they are only numbered from 0.</summary>
    public string[]? CommunityNames { get; init; }

    /// <summary>A community's name, or else its number.</summary>
    public string IdOfCommunity(int community) => CommunityNames?[community] ?? $"{community}";

    /// <summary>Its name, or else its number.</summary>
    public string IdOf(int neuron) => Names?[neuron] ?? $"{neuron}";
}
