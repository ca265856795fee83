using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using PureHDF;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>
/// All that is needed of PureHDF and is not public. A version that renames any of it makes reading fail, and the tests
/// with it.
/// </summary>
internal static class Hdf5Internals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>What PureHDF asks before it opens any file that a link or a dataset names.</summary>
    public static ref Func<string, bool> FileExists => ref FileExistsField(null);

    /// <summary>The same for every link to one object.</summary>
    public static ulong AddressOf(IH5Object item) => (ulong)Get(item, "Reference", "Value")!;

    public static bool IsBigEndian(IH5Dataset dataset) =>
        $"{Get(dataset, "InternalDataType", "BitField", "ByteOrder")}" != "LittleEndian";

    /// <summary>For a type of variable length, which may also be a sequence of numbers.</summary>
    public static bool IsString(IH5DataType type)
    {
        FieldInfo message = type.GetType().GetFields(Any).Single(field => field.FieldType.Name == "DatatypeMessage");
        return $"{Get(message.GetValue(type), "BitField", "Type")}" == "String";
    }

    public static bool IsStoredOutside(IH5Dataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.VirtualStorage
        || Get(dataset, "InternalExternalFileList") is not null;

    /// <summary>Whether a number fills its bytes in the usual way, unlike a 12-bit integer or a bfloat16.</summary>
    public static bool HasUsualBits(IH5Dataset dataset)
    {
        object bits = ((IList)Get(dataset, "InternalDataType", "Properties")!)[0]!;
        int size = dataset.Type.Size;
        if (Convert.ToInt32(Get(bits, "BitPrecision")) != 8 * size)
            return false;
        return dataset.Type.Class != H5DataTypeClass.FloatingPoint
            || (size, Convert.ToInt32(Get(bits, "MantissaSize"))) is (2, 10) or (4, 23) or (8, 52);
    }

    public static IEnumerable<int> FiltersOf(IH5Dataset dataset)
    {
        var filters = (IEnumerable?)Get(dataset, "InternalFilterPipeline", "FilterDescriptions");
        return (filters?.Cast<object>() ?? []).Select(filter => Convert.ToInt32(Get(filter, "Identifier")));
    }

    private static object? Get(object? owner, params ReadOnlySpan<string> path)
    {
        foreach (string name in path)
        {
            if (owner is null)
                return null;
            PropertyInfo property = owner.GetType().GetProperty(name, Any) ?? throw new MissingMemberException(name);
            owner = property.GetValue(owner);
        }

        return owner;
    }

    [UnsafeAccessor(UnsafeAccessorKind.StaticField, Name = "_fileExists")]
    private static extern ref Func<string, bool> FileExistsField(
        [UnsafeAccessorType("PureHDF.FilePathUtils, PureHDF")] object? type
    );
}
