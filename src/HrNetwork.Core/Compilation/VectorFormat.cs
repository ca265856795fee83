namespace HrNetwork.Core.Compilation;

/// <summary>The vectors that a loop is compiled for.</summary>
/// <param name="Bits">128, 256 or 512.</param>
/// <param name="Real">What a lane holds.</param>
internal sealed record VectorFormat(int Bits, Real Real)
{
    public const int MostBytes = 64;

    /// <summary>Whether a loop takes one cell at a time, which then fills all lanes.</summary>
    public bool IsScalar { get; init; }

    public int Lanes => Bits / 8 / Real.Bytes;

    public static nint Padded(nint cells, int lanes) => (cells + lanes - 1) & -lanes;
}
