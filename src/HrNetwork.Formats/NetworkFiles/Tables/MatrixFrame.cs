namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>Where a matrix's values and labels stand in a table.</summary>
/// <param name="Titles">The number of rows above the matrix and its labels.</param>
/// <param name="ValueColumns">The table's columns that hold values.</param>
/// <param name="ColumnLabels">A label for each of them, if a row above the values has those.</param>
/// <param name="LabelColumn">The column of the rows' labels, if there is one.</param>
internal sealed record MatrixFrame(int Titles, int[] ValueColumns, string[]? ColumnLabels, int? LabelColumn)
{
    /// <summary>The columns that hold neither values nor labels, but headings or notes.</summary>
    public int[] NoteColumns { get; init; } = [];

    public int RowsAboveValues => ColumnLabels is null ? Titles : Titles + 1;

    /// <summary>The number of cells in a full row.</summary>
    public int Width => ValueColumns.Concat(NoteColumns).Append(LabelColumn ?? -1).Max() + 1;
}
