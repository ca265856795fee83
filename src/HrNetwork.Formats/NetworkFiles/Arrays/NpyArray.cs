using System.Text;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>A NumPy .npy array. One of one dimension is a single column. Pickled objects are never opened.</summary>
internal sealed class NpyArray
{
    private readonly InputFile file;
    private readonly NpyHeader header;

    /// <summary>Accepts only numbers, in one dimension or two.</summary>
    public NpyArray(InputFile file)
        : this(file, NpyHeader.Read(file))
    {
        if (!header.Type.IsKnown || Shape is not ([_] or [_, > 0]))
            throw NpyHeader.NotPlain(file);
    }

    private NpyArray(InputFile file, NpyHeader header)
    {
        this.file = file;
        this.header = header;
        double announcedBytes = StoredArray.CountOf(Shape) * header.Type.Size;
        if ((header.Type.IsKnown || IsText) && announcedBytes != file.Bytes.Length - header.DataStart)
        {
            throw file.Error(
                $"its header announces {string.Join(" x ", Shape.DefaultIfEmpty(1))} values, "
                    + "but the data has another size. It may be cut short."
            );
        }
    }

    public long[] Shape => header.Shape;

    public int Rows => (int)Shape[0];

    public int Columns => Shape.Length > 1 ? (int)Shape[1] : 1;

    public bool IsText => header.Type is { Kind: 'U' or 'S', Size: > 0 };

    public StoredNumbers Numbers =>
        header.Type.IsKnown
            ? new StoredNumbers(file.Content[header.DataStart..], header.Type)
            : throw NpyHeader.NotPlain(file);

    public double this[int row, int column]
    {
        get
        {
            double value = Shape.Length == 1 ? At(row) : At(row, column);
            if (!double.IsFinite(value))
                throw file.Error($"the value at [{row}, {column}] is {value}, but must be a finite number.");
            return value;
        }
    }

    public static bool Fits(InputFile file) => file.Bytes is [0x93, ..] && file.Bytes[1..].StartsWith("NUMPY"u8);

    /// <summary>Accepts any type and shape.</summary>
    public static NpyArray Open(InputFile file) => new(file, NpyHeader.Read(file));

    /// <summary>Reads a matrix, or an edge list if the array is narrow and not square.</summary>
    public static FileGraph ReadMatrix(InputFile file, ReadOptions options) =>
        new ArrayGraph(file, options).Read(Open(file).Stored(name: ""));

    /// <summary>The value at one index for each dimension.</summary>
    public double At(params ReadOnlySpan<int> indices)
    {
        long place = 0;
        for (int step = 0; step < indices.Length; step++)
        {
            int axis = header.FortranOrder ? indices.Length - 1 - step : step;
            place = place * Shape[axis] + indices[axis];
        }

        return Numbers[(int)place];
    }

    public string[] Strings()
    {
        (char kind, int size, bool bigEndian) = header.Type;
        Encoding encoding = kind == 'S' ? Encoding.UTF8 : new UTF32Encoding(bigEndian, byteOrderMark: false);
        return PaddedStrings.Split(file.Bytes[header.DataStart..], size, encoding);
    }

    public StoredArray Stored(string name)
    {
        const string Plain = "Save a plain array of floats, integers or booleans, as numpy.asarray(a, float) gives";
        if (header.Type.IsKnown)
            return DenseArray.Of(name, Shape, header.FortranOrder, () => Numbers);
        if (IsText && StoredArray.IsVector(Shape))
            return new TextArray(name, (long)StoredArray.CountOf(Shape), Strings);
        return header.Type.Kind switch
        {
            'c' => UnreadArray.Complex(name, Shape),
            'O' => new UnreadArray(name, "pickled", $"{Plain}, or a sparse matrix with scipy.sparse.save_npz."),
            'V' => new UnreadArray(name, "structured", "Save its source, target and weight with numpy.column_stack."),
            'f' => new UnreadArray(name, "of long doubles", $"{Plain}.", !StoredArray.IsVector(Shape)),
            _ => new UnreadArray(name, "not of numbers", $"{Plain}."),
        };
    }
}
