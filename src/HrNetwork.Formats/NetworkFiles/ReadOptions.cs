namespace HrNetwork.Formats.NetworkFiles;

/// <summary>What a user can say about how to read a network file. Null leaves the matter to the file's content.</summary>
internal sealed record ReadOptions
{
    public string? Format { get; init; }

    /// <summary>When given, ids are the indices 0 to n - 1.</summary>
    public int? Neurons { get; init; }

    /// <summary>The size of the network that a layer's or a companion's file belongs to, if its neurons have no names.</summary>
    public int? IndicesBelow { get; init; }

    public bool Transpose { get; init; }

    public bool? Header { get; init; }

    public string? WeightColumn { get; init; }

    public char? Decimal { get; init; }

    public string? Encoding { get; init; }
}
