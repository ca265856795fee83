namespace HrNetwork.Formats.NetworkFiles;

/// <summary>What a value in a type column says of its edges.</summary>
internal enum Synapse
{
    Unknown,
    Electrical,
    Chemical,

    /// <summary>Chemical, and excitatory or inhibitory.</summary>
    Signed,

    /// <summary>Chemical, and named after its transmitter or receptor.</summary>
    Transmitter,
}
