namespace HrNetwork.Formats.NetworkFiles;

/// <summary>Which edges of a file are asked for, and for what.</summary>
/// <param name="Types">The types of edge to take, or null for all.</param>
/// <param name="Loops">Whether to keep self-loops. Null keeps those of directed edges.</param>
internal sealed record EdgeChoice(string[]? Types, bool? Loops)
{
    /// <summary>Electrical or chemical, or unknown where the network is only looked at.</summary>
    public Synapse Use { get; init; }

    /// <summary>What the user says of the file.</summary>
    public bool? FileIsDirected { get; init; }

    /// <summary>What the user says of the layer, which overrules all else.</summary>
    public bool? LayerIsDirected { get; init; }

    public bool Takes(EdgeClass part) => Types is null || Types.Contains(part.Type);
}
