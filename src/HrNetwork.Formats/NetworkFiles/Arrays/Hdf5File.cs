using System.Text;
using HrNetwork.Formats.Files;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Takes values from an HDF5 file, within the limits.</summary>
internal sealed class Hdf5File(InputFile file, IH5Group root)
{
    private const int MostAttributeBytes = 1024;

    public InputFile Input => file;

    public IH5Group Root => root;

    public ArrayLimits Limits { get; } = new(file);

    /// <summary>Opens the file for some work. PureHDF meets damage with exceptions of any type.</summary>
    public static FileGraph Use(InputFile file, Func<Hdf5File, FileGraph> work)
    {
        using var guard = new Hdf5Guard();
        using var stream = new Hdf5Stream(file.Content);
        try
        {
            using NativeFile root = H5File.Open(stream, leaveOpen: true);
            FileGraph graph = work(new Hdf5File(file, root));
            return stream.IsSpent ? throw new InvalidDataException() : graph;
        }
        catch (Exception problem) when (problem is not InvalidInputException)
        {
            throw file.Error("the HDF5 file is damaged or cut short, or uses a feature that is not read.");
        }
    }

    public static long[] ShapeOf(IH5Dataset dataset) =>
        dataset.Space.Type == H5DataspaceType.Null ? [0] : [.. dataset.Space.Dimensions.Select(ToSize)];

    public static bool IsText(IH5DataType type) =>
        type.Class == H5DataTypeClass.String
        || (type.Class == H5DataTypeClass.VariableLength && Hdf5Internals.IsString(type));

    /// <summary>Null unless it holds plain numbers. h5py stores booleans as an enumeration, PyTables as bits.</summary>
    public static NumberType? TypeOf(IH5Dataset dataset)
    {
        IH5DataType stored = dataset.Type;
        if (stored.Size == 1 && (stored.Class == H5DataTypeClass.BitField || IsBoolean(stored)))
            return new NumberType('b', 1, BigEndian: false);
        if (stored.Class is not (H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint))
            return null;

        char kind = 'f';
        if (stored.Class == H5DataTypeClass.FixedPoint)
            kind = stored.FixedPoint.IsSigned ? 'i' : 'u';
        var type = new NumberType(kind, stored.Size, Hdf5Internals.IsBigEndian(dataset));
        return type.IsKnown && Hdf5Internals.HasUsualBits(dataset) ? type : null;
    }

    public static string? TextAttribute(IH5Object item, string name)
    {
        if (SmallAttribute(item, name) is not IH5Attribute attribute || !IsText(attribute.Type))
            return null;
        return attribute.Read<string[]>() is [string text] ? text : null;
    }

    public static long[]? SizesAttribute(IH5Object item, string name) =>
        SmallAttribute(item, name) switch
        {
            { Type: { Class: H5DataTypeClass.FixedPoint, Size: 8 } } wide => wide.Read<long[]>(),
            { Type: { Class: H5DataTypeClass.FixedPoint, Size: 4 } } narrow => [.. narrow.Read<int[]>()],
            _ => null,
        };

    public StoredNumbers Numbers(IH5Dataset dataset)
    {
        NumberType type = TypeOf(dataset) ?? throw file.Error($"{Wording.Quote(dataset.Name)} holds no real numbers.");
        return new StoredNumbers(Bytes(dataset), type);
    }

    public string[] Strings(IH5Dataset dataset)
    {
        if (dataset.Type.Class == H5DataTypeClass.String)
            return PaddedStrings.Split(Bytes(dataset), dataset.Type.Size, Encoding.UTF8);
        return Admit(dataset) ? [.. dataset.Read<string?[]>().Select(text => text ?? "")] : [];
    }

    public byte[] Bytes(IH5Dataset dataset) => Admit(dataset) ? dataset.Read<byte[]>() : [];

    private static long ToSize(ulong size) => (long)Math.Min(size, long.MaxValue);

    private static bool IsBoolean(IH5DataType type) =>
        type.Class == H5DataTypeClass.Enumerated
        && type.Enumeration.GetMembers<byte>() is { Count: 2 } members
        && members.TryGetValue("TRUE", out byte value)
        && value == 1;

    private static IH5Attribute? SmallAttribute(IH5Object item, string name)
    {
        if (!item.AttributeExists(name))
            return null;
        IH5Attribute attribute = item.Attribute(name);
        double bytes = StoredArray.CountOf([.. attribute.Space.Dimensions.Select(ToSize)]) * attribute.Type.Size;
        return bytes is > 0 and <= MostAttributeBytes && attribute.Space.Type != H5DataspaceType.Null
            ? attribute
            : null;
    }

    /// <summary>Refuses a dataset that must not be read, and tells whether it has any values.</summary>
    private bool Admit(IH5Dataset dataset)
    {
        string name = Wording.Quote(dataset.Name);
        if (Hdf5Internals.IsStoredOutside(dataset))
            throw file.Error($"{name} takes its values from other files, which are never opened. Save it in this one.");
        if (
            Hdf5Internals
                .FiltersOf(dataset)
                .Any(id => id is not (DeflateFilter.Id or ShuffleFilter.Id or Fletcher32Filter.Id))
        )
            throw file.Error($"{name} is packed with a filter such as LZF, which is not read. Save it with gzip.");

        long[] shape = ShapeOf(dataset);
        double count = StoredArray.CountOf(shape);
        if (count == 0)
            return false;
        if (dataset.Type.Size < 1)
            throw new InvalidDataException();

        // Whole chunks are unpacked, even where they reach past the dataset.
        if (dataset.Layout.Class == H5DataLayoutClass.Chunked)
        {
            IEnumerable<double> covered = shape.Zip(dataset.Layout.Chunks, (size, chunk) =>
                chunk == 0 ? throw new InvalidDataException() : Math.Ceiling((double)size / chunk) * chunk
            );
            count = Math.Max(count, covered.Aggregate(1.0, (product, size) => product * size));
        }

        double bytes = count * dataset.Type.Size;
        Limits.Unpack(bytes);
        if (dataset.Layout.Class != H5DataLayoutClass.Chunked && bytes > file.Bytes.Length)
            throw file.Error($"{name} announces more values than the file holds. It is cut short or was never filled.");
        return true;
    }
}
