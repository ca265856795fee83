using PureHDF;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Recognises the groups in which AnnData, h5sparse, MATLAB and Octave store a sparse matrix.</summary>
internal sealed class Hdf5Sparse(Hdf5File file)
{
    /// <summary>Null if the group is no sparse matrix.</summary>
    public StoredArray? Find(IH5Group group, string name)
    {
        if (Hdf5File.SizesAttribute(group, "MATLAB_sparse") is [long height])
        {
            long width = (long)StoredArray.CountOf(Hdf5File.ShapeOf(group.Dataset("jc"))) - 1;
            return Compressed(group, name, (height, width), byColumns: true, starts: "jc", places: "ir");
        }

        if (!group.LinkExists("indptr") || !group.LinkExists("indices") || !group.LinkExists("data"))
            return null;

        string? format = Hdf5File.TextAttribute(group, "encoding-type")
            ?? Hdf5File.TextAttribute(group, "h5sparse_format")
            ?? Hdf5File.TextAttribute(group, "format");
        long[]? shape = Hdf5File.SizesAttribute(group, "shape") ?? Hdf5File.SizesAttribute(group, "h5sparse_shape");
        if (format is "csr" or "csc" or "csr_matrix" or "csc_matrix" && shape is [long rows, long columns])
        {
            bool byColumns = format is "csc" or "csc_matrix";
            return Compressed(group, name, (rows, columns), byColumns, starts: "indptr", places: "indices");
        }

        // A guess between rows and columns could reverse every arc.
        const string Remedy = "Give its group the attributes \"format\" (csr or csc) and \"shape\".";
        return new UnreadArray(name, "sparse, in an unstated layout", Remedy, MayBeNetwork: true);
    }

    public SparseArray OfOctave(IH5Group group, string name)
    {
        long rows = (long)Part(group, "nr")[0];
        long columns = (long)Part(group, "nc")[0];
        return Compressed(group, name, (rows, columns), byColumns: true, starts: "cidx", places: "ridx");
    }

    private SparseArray Compressed(
        IH5Group group,
        string name,
        (long Rows, long Columns) size,
        bool byColumns,
        string starts,
        string places
    )
    {
        var layout = new SparseLayout(file.Input, size.Rows, size.Columns);
        return new SparseArray(name, size.Rows, size.Columns, Entries);

        IEnumerable<MatrixEntry> Entries() =>
            layout.Compressed(byColumns, Part(group, starts), Part(group, places), Part(group, "data"));
    }

    /// <summary>MATLAB leaves out the values and their places if there are none.</summary>
    private StoredNumbers Part(IH5Group group, string name) =>
        group.LinkExists(name) ? file.Numbers(group.Dataset(name)) : StoredNumbers.None;
}
