namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>How a number is stored.</summary>
/// <param name="Kind">NumPy's letter: f for floats, i and u for integers, b for booleans.</param>
/// <param name="Size">In bytes.</param>
/// <param name="BigEndian">Whether the highest byte comes first.</param>
internal readonly record struct NumberType(char Kind, int Size, bool BigEndian)
{
    public bool IsKnown => (Kind, Size) is ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8) or ('b', 1);
}
