using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Reads a matrix or an edge list from HDF5, and a connectivity of The Virtual Brain whole.</summary>
internal static class Hdf5Reader
{
    private const string Weights = "weights";
    private const string Lengths = "tract_lengths";

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>The signature stands at the start, or behind a block of 512 bytes times a power of two.</summary>
    public static bool Fits(InputFile file)
    {
        for (long start = 0; start < file.Bytes.Length; start = Math.Max(512, 2 * start))
        {
            if (file.Bytes[(int)start..].StartsWith(Signature))
                return true;
        }

        return false;
    }

    public static FileGraph Read(InputFile file, ReadOptions options)
    {
        if (!Fits(file))
            throw file.Error("it is not an HDF5 file.");
        return Hdf5File.Use(file, source => Read(file, options, new Hdf5Arrays(source).List()));
    }

    private static FileGraph Read(InputFile file, ReadOptions options, List<StoredArray> all)
    {
        string chosen = options.Dataset?.TrimStart('/') ?? Weights;
        bool isConnectivity = chosen is Weights or Lengths;
        if (!isConnectivity || Find(Weights) is not StoredArray weights || Find(Lengths) is not StoredArray lengths)
            return new ArrayGraph(file, options).ReadOneOf(all);
        if (Find("region_labels") is not TextArray labels)
            return new ArrayGraph(file, options).ReadOneOf(all);

        var reader = new ArrayGraph(file, options with { Format = "matrix" });
        FileGraph graph = reader.Read(chosen == Weights ? weights : lengths);
        reader.Name(graph, labels);
        if (chosen == Weights)
        {
            graph.Lengths = reader.Read(lengths);
            graph.Lengths.AlignTo(graph.Neurons, names: null);
        }

        // In The Virtual Brain a row holds what a region receives.
        graph.Transpose();
        return graph;

        StoredArray? Find(string name) => all.Find(array => array.Name == name);
    }
}
