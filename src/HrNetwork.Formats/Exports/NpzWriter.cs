using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using HrNetwork.Core.Networks;

namespace HrNetwork.Formats.Exports;

/// <summary>
/// Writes a table as NumPy's .npz, an array for each column. A table of many columns, such as the traces of a whole
/// lattice, becomes "time", a two-dimensional "values" and "columns". The rows are read once an array, and never held.
/// </summary>
internal static class NpzWriter
{
    private const int MostColumns = 16;
    private const string Integers = "<i4";
    private const string Doubles = "<f8";

    /// <summary>With the ten bytes before it, the header ends at a multiple of 64, as NumPy's own does.</summary>
    private const int HeaderLength = 118;

    public static void Write(RecordingTable table, NeuronLabels labels, Stream output)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        long rows = table.Rows.LongCount();
        if (table.Columns.Length > MostColumns)
        {
            WriteColumn(zip, table, column: 0, rows);
            WriteTexts(zip, "columns", table.Columns[1..]);
            WriteAllButFirstColumn(zip, table, rows);
        }
        else
        {
            for (int column = 0; column < table.Columns.Length; column++)
                WriteColumn(zip, table, column, rows);
        }

        if (labels.Names is string[] names)
            WriteTexts(zip, "names", names);
        if (table.IsOfCommunities && labels.CommunityNames is string[] communityNames)
            WriteTexts(zip, "communityNames", communityNames);
    }

    private static void WriteColumn(ZipArchive zip, RecordingTable table, int column, long rows)
    {
        string name = table.Columns[column];
        bool isWhole = name == "neuron" || table.IsOfCommunities;
        using BinaryWriter array = BeginArray(zip, name, isWhole ? Integers : Doubles, $"{rows},");
        foreach (double[] row in table.Rows)
        {
            if (isWhole)
                array.Write((int)row[column]);
            else
                array.Write(row[column]);
        }
    }

    private static void WriteAllButFirstColumn(ZipArchive zip, RecordingTable table, long rows)
    {
        using BinaryWriter array = BeginArray(zip, "values", Doubles, $"{rows}, {table.Columns.Length - 1}");
        foreach (double[] row in table.Rows)
            array.Write(MemoryMarshal.AsBytes(row.AsSpan(1)));
    }

    /// <summary>NumPy's strings are UTF-32, padded with zeros to one width.</summary>
    private static void WriteTexts(ZipArchive zip, string name, string[] texts)
    {
        int width = texts.Max(text => text.Length);
        using BinaryWriter array = BeginArray(zip, name, $"<U{width}", $"{texts.Length},");
        foreach (string text in texts)
        {
            byte[] letters = new byte[4 * width];
            Encoding.UTF32.GetBytes(text, letters);
            array.Write(letters);
        }
    }

    private static BinaryWriter BeginArray(ZipArchive zip, string name, string type, string shape)
    {
        // A neuron's name may be part of an array's, and must not make a path of it.
        string fileName = name.Replace('/', '_').Replace('\\', '_') + ".npy";
        ZipArchiveEntry entry = zip.CreateEntry(fileName, CompressionLevel.NoCompression);

        // With a fixed date, the same data gives the same bytes.
        entry.LastWriteTime = new DateTime(1980, 1, 1);
        var array = new BinaryWriter(new BufferedStream(entry.Open(), 1 << 16));
        WriteHeader(array, type, shape);
        return array;
    }

    private static void WriteHeader(BinaryWriter array, string type, string shape)
    {
        string fields = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({shape}), }}";
        string header = fields.PadRight(HeaderLength - 1) + "\n";
        ReadOnlySpan<byte> magicAndVersion = [0x93, .. "NUMPY"u8, 1, 0];
        array.Write(magicAndVersion);
        array.Write((ushort)header.Length);
        array.Write(Encoding.ASCII.GetBytes(header));
    }
}
