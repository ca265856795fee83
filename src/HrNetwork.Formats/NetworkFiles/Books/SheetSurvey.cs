using ExcelDataReader;

namespace HrNetwork.Formats.NetworkFiles.Books;

/// <summary>What the first rows of a sheet show: a table, prose, or nothing.</summary>
/// <param name="Index">Its place in the workbook.</param>
/// <param name="Name">What the user picks it by.</param>
/// <param name="Description">Its size.</param>
/// <param name="MayBeNetwork">Whether it holds a table.</param>
/// <param name="Width">The most filled cells in one of those rows.</param>
internal sealed record SheetSurvey(int Index, string Name, string Description, bool MayBeNetwork, int Width)
    : Dataset(Name, Description, MayBeNetwork)
{
    private const int SampleRows = 200;
    private const int MostWordsInName = 3;

    public string Title => $"sheet {Wording.Quote(Name)}";

    public static SheetSurvey Of(IExcelDataReader reader, int index)
    {
        string size = $"{reader.RowCount:N0} x {reader.FieldCount:N0}";
        if (SheetText.IsTooLarge(reader))
            return new SheetSurvey(index, reader.Name, size, MayBeNetwork: true, reader.FieldCount);

        object[][] rows = [.. FilledRows(reader).Take(SampleRows)];
        if (rows.Length == 0)
            return new SheetSurvey(index, reader.Name, "empty", MayBeNetwork: false, Width: 0);

        int prose = rows.Count(IsProse);
        bool isTable = rows.Length - prose >= Math.Max(2, prose);
        return new SheetSurvey(index, reader.Name, isTable ? size : "prose", isTable, rows.Max(row => row.Length));
    }

    private static IEnumerable<object[]> FilledRows(IExcelDataReader reader)
    {
        for (int row = 0; row < reader.RowCount && reader.Read(); row++)
        {
            object[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(ValueAt).OfType<object>()];
            if (cells.Length > 0)
                yield return cells;
        }

        object? ValueAt(int column) => reader.GetValue(column) ?? reader.GetCellError(column);
    }

    /// <summary>An edge has two names, and may have a remark after them.</summary>
    private static bool IsProse(object[] cells) =>
        cells.All(cell => cell is string or DateTime)
        && cells.Take(2).OfType<string>().Any(text => text.AsSpan().Trim().Count(' ') >= MostWordsInName);
}
