using PureHDF;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Lists what an HDF5 file holds, by the conventions of the program that wrote each part.</summary>
internal sealed class Hdf5Arrays(Hdf5File file)
{
    private readonly HashSet<ulong> seen = [];
    private readonly Hdf5Sparse sparse = new(file);

    // MATLAB keeps the contents of all cells in one group, and refers to them by address.
    private readonly Dictionary<ulong, IH5Object> cellContents = [];

    public List<StoredArray> List()
    {
        seen.Add(Hdf5Internals.AddressOf(file.Root));
        if (file.Root.LinkExists("#refs#") && file.Root.Get("#refs#") is IH5Group contents)
        {
            foreach (IH5Object item in contents.Children())
                cellContents[Hdf5Internals.AddressOf(item)] = item;
        }

        return sparse.Find(file.Root, "matrix") is StoredArray whole ? [whole] : Children(file.Root, "", depth: 0);
    }

    /// <summary>MATLAB and Octave store by columns, which HDF5 shows as the reverse shape.</summary>
    private static long[] ReversedShape(IH5Dataset dataset) => [.. Enumerable.Reverse(Hdf5File.ShapeOf(dataset))];

    private static bool IsMatlabNumber(string kind) =>
        kind is "double" or "single" or "logical" || kind.TrimStart('u') is "int8" or "int16" or "int32" or "int64";

    private List<StoredArray> Children(IH5Group group, string prefix, int depth) =>
        [
            .. group
                .Children()
                .Where(child => child.Name is not ("#refs#" or "#subsystem#"))
                .ToList()
                .SelectMany(child => Item(child, prefix + child.Name, depth + 1)),
        ];

    private IEnumerable<StoredArray> Item(IH5Object item, string name, int depth)
    {
        file.Limits.Enter(depth);
        if (item is IH5UnresolvedLink)
        {
            const string Remedy = "Other files are never opened: name the one that holds the values.";
            return [new UnreadArray(name, "a link to another file or to nothing", Remedy, MayBeNetwork: true)];
        }

        // A second link to a dataset is another name for it, but no second candidate.
        bool isNew = seen.Add(Hdf5Internals.AddressOf(item));
        return item switch
        {
            IH5Group group when isNew => Group(group, name, depth),
            IH5Dataset dataset when isNew => Values(dataset, name, depth),
            IH5Dataset { Type.Class: not H5DataTypeClass.Reference } dataset => Values(dataset, name, depth)
                .Select(array => array with { MayBeNetwork = false }),
            _ => [],
        };
    }

    private List<StoredArray> Group(IH5Group group, string name, int depth)
    {
        if (sparse.Find(group, name) is StoredArray matrix)
            return [matrix];
        if (group.AttributeExists("OCTAVE_NEW_FORMAT"))
            return OfOctave(group, name, depth);
        if (group.AttributeExists("pandas_type"))
        {
            const string Remedy = "Its columns may be stored in any order. Save it with to_csv.";
            return [new UnreadArray(name, "a pandas store", Remedy, MayBeNetwork: true)];
        }

        return Hdf5File.TextAttribute(group, "MATLAB_class") switch
        {
            null => Children(group, $"{name}/", depth),
            "struct" => Children(group, $"{name}.", depth),
            _ => [UnreadArray.OfMatlab(name, "an object")],
        };
    }

    private IEnumerable<StoredArray> Values(IH5Dataset dataset, string name, int depth)
    {
        if (Hdf5File.TextAttribute(dataset, "MATLAB_class") is not string kind)
            return [Plain(dataset, name, Hdf5File.ShapeOf(dataset), byColumns: false)];

        // The values of an empty array are its sizes.
        long[] shape = dataset.AttributeExists("MATLAB_empty") ? [0, 0] : ReversedShape(dataset);
        return kind switch
        {
            "cell" => Cell(dataset, name, shape, depth),
            "char" => [MatlabText.Matrix(name, shape, () => MatlabText.Characters(file.Numbers(dataset)))],
            _ when IsMatlabNumber(kind) => [Plain(dataset, name, shape, byColumns: true)],
            _ => [UnreadArray.OfMatlab(name, $"of the class {Wording.Short(kind)}")],
        };
    }

    private StoredArray Plain(IH5Dataset dataset, string name, long[] shape, bool byColumns)
    {
        if (Hdf5File.TypeOf(dataset) is not null)
            return DenseArray.Of(name, shape, byColumns, () => file.Numbers(dataset));

        bool isVector = StoredArray.IsVector(shape);
        if (Hdf5File.IsText(dataset.Type) && isVector)
            return new TextArray(name, (long)StoredArray.CountOf(shape), () => file.Strings(dataset));

        bool isCompound = dataset.Type.Class == H5DataTypeClass.Compound;
        if (isCompound && dataset.Type.Compound.Members is [{ Name: "r" or "real" }, { Name: "i" or "imag" }])
            return UnreadArray.Complex(name, shape);
        if (isCompound)
            return new UnreadArray(name, "a table of records", "Save it as text with a header.");

        bool holdsNumbers = dataset.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint;
        const string Remedy = "Save the network as floats or integers of up to 64 bits.";
        return new UnreadArray(name, "of an unusual type", Remedy, MayBeNetwork: holdsNumbers && !isVector);
    }

    private IEnumerable<StoredArray> Cell(IH5Dataset dataset, string name, long[] shape, int depth)
    {
        if (StoredArray.CountOf(shape) is 0 or > ArrayLimits.MostArrays)
            return [UnreadArray.OfMatlab(name, "an empty or very large cell array")];

        byte[] addresses = file.Bytes(dataset);
        List<StoredArray> contents = [];
        for (int index = 0; index < addresses.Length / sizeof(ulong); index++)
        {
            IH5Object item = cellContents[BitConverter.ToUInt64(addresses, index * sizeof(ulong))];
            contents.AddRange(Item(item, $"{name}{{{index + 1}}}", depth + 1));
        }

        return MatlabText.Cell(name, shape, contents);
    }

    /// <summary>Octave makes each variable a group of its type and its value.</summary>
    private List<StoredArray> OfOctave(IH5Group variable, string name, int depth)
    {
        string kind = file.Strings(variable.Dataset("type"))[0];
        IH5Object value = variable.Get("value");
        bool isFullMatrix = kind.EndsWith("matrix", StringComparison.Ordinal) && !kind.Contains("diagonal");
        return value switch
        {
            IH5Dataset dataset when isFullMatrix && !kind.Contains("complex") && !kind.Contains("permutation") =>
            [
                Plain(dataset, name, ReversedShape(dataset), byColumns: true),
            ],
            IH5Group parts when kind is "sparse matrix" or "sparse bool matrix" => [sparse.OfOctave(parts, name)],
            IH5Group fields when kind == "scalar struct" => Children(fields, $"{name}.", depth),
            _ => [UnreadArray.OfMatlab(name, $"Octave's {Wording.Short(kind)}") with { MayBeNetwork = isFullMatrix }],
        };
    }
}
