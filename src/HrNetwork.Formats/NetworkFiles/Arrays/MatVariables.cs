using System.Text;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Lists the variables of a MAT file of version 5 to 7, with the contents of structs and cells.</summary>
internal sealed class MatVariables(InputFile file)
{
    private const int CellClass = 1;
    private const int StructClass = 2;
    private const int CharClass = 4;
    private const int SparseClass = 5;
    private const int DoubleClass = 6;
    private const int UInt64Class = 15;
    private const int OpaqueClass = 17;
    private const int LogicalFlag = 0x200;
    private const int ComplexFlag = 0x800;
    private const int Utf8Type = 16;
    private const int LongestName = 256;

    private readonly ArrayLimits limits = new(file);

    public List<StoredArray> List(MatElements elements)
    {
        List<StoredArray> all = [];
        while (!elements.AtEnd)
        {
            (int type, ArraySegment<byte> content) = elements.Next();
            if (type == MatElements.CompressedType)
                (type, content) = elements.Unpack(content, limits);
            if (type != MatElements.MatrixType)
                throw elements.Damaged();
            all.AddRange(Variable(elements.Inside(content), path: null, depth: 0));
        }

        return all;
    }

    private static string NameIn(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, LongestName)]).Split('\0', 2)[0];

    private static long[] ShapeOf(MatElements parts)
    {
        StoredNumbers sizes = parts.NextNumbers();
        if (sizes.Count is < 2 or > StoredArray.MostDimensions)
            throw parts.Damaged();
        long[] shape = sizes.ToSizes();
        return shape.All(size => size is >= 0 and <= int.MaxValue) ? shape : throw parts.Damaged();
    }

    private static StoredArray Dense(MatElements parts, string name, long[] shape, bool isLogical)
    {
        (int type, ArraySegment<byte> content) = parts.Next();
        StoredNumbers values = parts.Numbers(type, content);
        if (values.Count != StoredArray.CountOf(shape))
            throw parts.Damaged();
        if (isLogical && values.Count == content.Count)
            values = Booleans(content);
        return DenseArray.Of(name, shape, byColumns: true, () => values);
    }

    private static StoredNumbers Booleans(ArraySegment<byte> bytes) =>
        new(bytes, new NumberType('b', 1, BigEndian: false));

    private static StoredArray Text(MatElements parts, string name, long[] shape)
    {
        (int type, ArraySegment<byte> content) = parts.Next();
        return MatlabText.Matrix(name, shape, Load);

        string Load() =>
            type == Utf8Type ? Encoding.UTF8.GetString(content) : MatlabText.Characters(parts.Numbers(type, content));
    }

    /// <param name="parts">Its flags, shape, name and values.</param>
    /// <param name="path">Its name if it lies within another variable.</param>
    /// <param name="depth">How many others it lies within.</param>
    private IEnumerable<StoredArray> Variable(MatElements parts, string? path, int depth)
    {
        limits.Enter(depth);
        if (parts.AtEnd)
            return [UnreadArray.OfMatlab(path ?? "", "empty")];

        StoredNumbers words = parts.NextNumbers();
        long flags = words.Count > 0 ? (long)words[0] : throw parts.Damaged();
        long kind = flags & byte.MaxValue;
        long[] shape = kind == OpaqueClass ? [] : ShapeOf(parts);
        string ownName = NameIn(parts.Next().Content);
        string name = path ?? ownName;

        // MATLAB keeps the insides of its objects in a variable without a name.
        if (name == "")
            return [];
        if ((flags & ComplexFlag) != 0)
            return [UnreadArray.Complex(name, shape)];

        bool isLogical = (flags & LogicalFlag) != 0;
        return kind switch
        {
            CellClass => Cell(parts, name, shape, depth),
            StructClass => Fields(parts, name, shape, depth),
            CharClass => [Text(parts, name, shape)],
            SparseClass => [Sparse(parts, name, shape, isLogical)],
            >= DoubleClass and <= UInt64Class => [Dense(parts, name, shape, isLogical)],
            _ => [UnreadArray.OfMatlab(name, "an object, such as a graph, a table or a string array")],
        };
    }

    private IEnumerable<StoredArray> Child(MatElements parts, string path, int depth)
    {
        (int type, ArraySegment<byte> content) = parts.Next();
        return type == MatElements.MatrixType
            ? Variable(parts.Inside(content), path, depth + 1)
            : throw parts.Damaged();
    }

    private IEnumerable<StoredArray> Cell(MatElements parts, string name, long[] shape, int depth)
    {
        double count = StoredArray.CountOf(shape);
        if (count > ArrayLimits.MostArrays)
            return [UnreadArray.OfMatlab(name, "a very large cell array")];

        List<StoredArray> contents = [];
        for (int index = 1; index <= count; index++)
            contents.AddRange(Child(parts, $"{name}{{{index}}}", depth));
        return MatlabText.Cell(name, shape, contents);
    }

    private List<StoredArray> Fields(MatElements parts, string name, long[] shape, int depth)
    {
        if (StoredArray.CountOf(shape) != 1)
            return [UnreadArray.OfMatlab(name, "an array of structs")];

        StoredNumbers widths = parts.NextNumbers();
        ArraySegment<byte> names = parts.Next().Content;
        int width = widths.Count == 1 ? (int)widths[0] : 0;
        if (names.Count > 0 && (width < 1 || names.Count % width != 0))
            throw parts.Damaged();

        List<StoredArray> fields = [];
        for (int start = 0; start < names.Count; start += width)
            fields.AddRange(Child(parts, $"{name}.{NameIn(names.Slice(start, width))}", depth));
        return fields;
    }

    private SparseArray Sparse(MatElements parts, string name, long[] shape, bool isLogical)
    {
        if (shape is not [long rows, long columns])
            throw parts.Damaged();

        StoredNumbers places = parts.NextNumbers();
        StoredNumbers starts = parts.NextNumbers();
        (int type, ArraySegment<byte> content) = parts.Next();
        StoredNumbers values = parts.Numbers(type, content);

        // MATLAB writes a byte for each logical value, but tags them as doubles.
        if (isLogical && content.Count <= places.Count)
            values = Booleans(content);

        var layout = new SparseLayout(file, rows, columns);
        return new SparseArray(name, rows, columns, () => layout.Compressed(byColumns: true, starts, places, values));
    }
}
