using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Reads the zip of .npy arrays that numpy.savez and scipy.sparse.save_npz write.</summary>
internal static class NpzReader
{
    private const string Suffix = ".npy";

    public static bool Fits(InputFile file) => Archive.NamesIn(file).Any(IsArray);

    public static FileGraph Read(InputFile file, ReadOptions options)
    {
        using var archive = new Archive(file);
        Dictionary<string, NpyArray> arrays = [];
        foreach (string entry in archive.Names.Where(IsArray).Distinct())
        {
            InputFile part = archive.Open(entry);
            if (NpyArray.Fits(part))
                arrays[entry[..^Suffix.Length]] = NpyArray.Open(part);
        }

        List<StoredArray> all = [.. arrays.Select(pair => pair.Value.Stored(pair.Key))];
        if (arrays.ContainsKey("data") && arrays.ContainsKey("shape") && FormatOf(arrays) is string format)
        {
            // The parts of a sparse matrix are no candidates, though some are square.
            all.RemoveAll(array => array.Name is "data" or "coords" or "format");
            all.Insert(0, Sparse(file, format, arrays));
        }

        return new ArrayGraph(file, options).ReadOneOf(all);
    }

    private static bool IsArray(string entry) => entry.EndsWith(Suffix, StringComparison.Ordinal);

    private static string? FormatOf(Dictionary<string, NpyArray> arrays) =>
        arrays.GetValueOrDefault("format") is { IsText: true, Shape: [] } format ? format.Strings()[0] : null;

    private static SparseArray Sparse(InputFile file, string format, Dictionary<string, NpyArray> arrays)
    {
        const string Name = "matrix";
        StoredNumbers sizes = Part("shape");
        if (sizes.Count != 2 || sizes.ToSizes() is not [long rows, long columns])
            throw file.Error($"its sparse array has {Wording.Count(sizes.Count, "dimension")}, but a matrix has two.");

        NpyArray data = arrays["data"];
        if (data.Shape.Length == 1 && data.Stored(Name) is UnreadArray unread)
            throw file.Error($"its sparse matrix is {unread.Description}, which is not read. {unread.Remedy}");

        var layout = new SparseLayout(file, rows, columns);
        return new SparseArray(Name, rows, columns, Entries);

        IEnumerable<MatrixEntry> Entries() =>
            format switch
            {
                "csr" or "csc" => layout.Compressed(format == "csc", Part("indptr"), Part("indices"), data.Numbers),
                "coo" => layout.Coordinates(Part("row"), Part("col"), data.Numbers),
                "bsr" => layout.Blocks(Part("indptr"), Part("indices"), data),
                "dia" => layout.Diagonals(Part("offsets"), data),
                _ => throw file.Error($"its sparse format {Wording.Quote(format)} is not csr, csc, coo, bsr or dia."),
            };

        StoredNumbers Part(string name) =>
            arrays.GetValueOrDefault(name)?.Numbers ?? throw file.Error($"its sparse matrix lacks \"{name}\".");
    }
}
