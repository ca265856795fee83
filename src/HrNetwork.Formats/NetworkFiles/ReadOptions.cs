namespace HrNetwork.Formats.NetworkFiles;

/// <summary>
/// What a user can say about how to read a network file. Null leaves the matter to the file's content.
/// </summary>
internal sealed record ReadOptions
{
    /// <summary>One of <see cref="NetworkFile.Formats"/>.</summary>
    public string? Format { get; init; }

    /// <summary>When given, ids are the indices 0 to n - 1.</summary>
    public int? Neurons { get; init; }

    /// <summary>
    /// The size of the network that a layer's or a companion's file belongs to, if its neurons have no names.
    /// </summary>
    public int? IndicesBelow { get; init; }

    /// <summary>Whether every arc is to be reversed, as for a matrix whose rows are targets.</summary>
    public bool Transpose { get; init; }

    /// <summary>Whether an edge list has a header.</summary>
    public bool? Header { get; init; }

    /// <summary>The column or attribute that holds the weights.</summary>
    public string? WeightColumn { get; init; }

    /// <summary>The column or attribute that holds the types of the edges.</summary>
    public string? TypeColumn { get; init; }

    /// <summary>The variable, array, dataset or sheet to take from a file that holds several.</summary>
    public string? Dataset { get; init; }

    /// <summary>The id of the first neuron, where ids are indices: 0 or 1.</summary>
    public int? FirstId { get; init; }

    /// <summary>The decimal mark, a point or a comma.</summary>
    public char? Decimal { get; init; }

    /// <summary>The name of the text's encoding.</summary>
    public string? Encoding { get; init; }
}
