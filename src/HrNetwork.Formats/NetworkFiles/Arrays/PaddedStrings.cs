using System.Text;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Strings that are filled up with zeros to one size, as NumPy and HDF5 store them.</summary>
internal static class PaddedStrings
{
    public static string[] Split(ReadOnlySpan<byte> bytes, int size, Encoding encoding)
    {
        string[] strings = new string[bytes.Length / size];
        for (int index = 0; index < strings.Length; index++)
            strings[index] = encoding.GetString(bytes.Slice(index * size, size)).Split('\0', 2)[0];
        return strings;
    }
}
