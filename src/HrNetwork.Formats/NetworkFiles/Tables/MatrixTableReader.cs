using HrNetwork.Core.Networks;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>Reads a dense matrix, with or without labels for its columns and its rows. Rows are sources.</summary>
internal sealed class MatrixTableReader
{
    private readonly InputFile file;
    private readonly MatrixFrame frame;
    private readonly int width;
    private readonly NumberReader numbers;
    private readonly FileGraph graph;
    private readonly EdgeList edges;
    private readonly List<string> rowNames = [];
    private string[]? columnNames;
    private int rows;
    private int missingOnDiagonal;
    private bool hasEnded;

    private MatrixTableReader(Table table, MatrixFrame frame, ReadOptions options)
    {
        file = table.File;
        this.frame = frame;
        width = frame.Width;
        numbers = table.Numbers(options.Decimal);
        graph = new FileGraph(file);
        edges = graph.Edges(type: [], directed: null);
        columnNames = frame.ColumnLabels?.Select(CsvText.Unguard).ToArray();
    }

    private int Columns => frame.ValueColumns.Length;

    /// <summary>With labels on both sides it is clear where each value belongs, so cells may be left empty.</summary>
    private bool BlanksAreZero => frame is { ColumnLabels: not null, LabelColumn: not null };

    public static FileGraph Read(Table table, ReadOptions options)
    {
        MatrixFrame frame = FrameFinder.Find(table) ?? MatrixLayout.FrameOf(table, options.Header);
        table.WarnOfTitles(frame.Titles, "matrix");
        if (frame.NoteColumns.Length > 0)
        {
            string notes = string.Join(", ", frame.NoteColumns.Take(10).Select(column => column + 1));
            table.File.Warn($"beside the matrix, column {notes} was taken for notes and skipped.");
        }

        var reader = new MatrixTableReader(table, frame, options);
        foreach (TableRow row in table.Rows().Skip(frame.RowsAboveValues))
            reader.ReadRow(row);

        FileGraph graph = reader.Finish(options);
        if (Declarations.Directed(table) is bool directed)
            graph.SettleTriangles(directed);
        return graph;
    }

    private void ReadRow(TableRow row)
    {
        if (IsOnlyNotes(row))
            return;
        if (hasEnded)
            throw file.Error(row.Line, "a row follows the labels below the matrix.");
        if (IsOfLabels(row))
        {
            TakeLabelsBelow(row);
            return;
        }

        string? label = frame.LabelColumn is int column ? LabelOf(row, column) : null;
        RequireWidth(row);
        ReadValues(row, label);
        if (label is not null)
            rowNames.Add(label);
        rows++;
    }

    /// <summary>Where there are headings beside the matrix, one may have a row to itself.</summary>
    private bool IsOnlyNotes(TableRow row)
    {
        if (frame.NoteColumns.Length == 0 || frame.ValueColumns.Any(column => !row[column].IsEmpty))
            return false;
        string label = frame.LabelColumn is int column ? CsvText.Unguard(row[column]).ToString() : "";
        return columnNames?.Contains(label) != true;
    }

    private bool IsOfLabels(TableRow row) =>
        rows > 1 && Columns > 1 && frame.ValueColumns.All(column => MatrixCells.IsWord(row[column].ToString()));

    private void TakeLabelsBelow(TableRow row)
    {
        string[] labels = [.. frame.ValueColumns.Select(column => CsvText.Unguard(row[column]).ToString())];
        if (columnNames?.SequenceEqual(labels) == false)
            throw file.Error(row.Line, "the labels below the matrix differ from those above it.");
        columnNames = labels;
        hasEnded = true;
    }

    private string LabelOf(TableRow row, int column)
    {
        if (row[column].IsEmpty)
            throw file.Error(row.Line, "the row has no label.");
        return CsvText.Unguard(row[column]).ToString();
    }

    private void RequireWidth(TableRow row)
    {
        int values = row.Width - (width - Columns);
        bool lacksOnlyDiagonal = values == Columns - 1 && rows == Columns - 1;
        bool mayBeShort = BlanksAreZero || lacksOnlyDiagonal || frame.NoteColumns.Length > 0;
        if (values > Columns || (values < Columns && !mayBeShort))
            throw file.Error(row.Line, $"it has {values} values, but the matrix has {Columns} columns.");
    }

    private void ReadValues(TableRow row, string? label)
    {
        int labelled = label is null || columnNames is null ? -1 : Array.IndexOf(columnNames, label);
        int diagonal = labelled >= 0 ? labelled : rows;
        bool blanksAreZero = BlanksAreZero;
        long line = row.Line;
        for (int column = 0; column < Columns; column++)
        {
            ReadOnlySpan<char> cell = row[frame.ValueColumns[column]];
            if (cell.IsEmpty && blanksAreZero)
                continue;
            if (column == diagonal && MatrixCells.IsMissing(cell))
            {
                missingOnDiagonal++;
                continue;
            }

            double? truth = cell is [> '9', ..] ? MatrixCells.Truth(cell) : null;
            double weight = truth ?? numbers.Read(cell, line, "a value of the matrix");
            if (weight != 0)
                edges.Add(rows, column, weight);
        }
    }

    private FileGraph Finish(ReadOptions options)
    {
        numbers.RequireOneMark();
        string[]? names = new MatrixLabels(file, [.. rowNames], columnNames).Match(edges, rows, Columns);
        graph.SetSize(names?.Length ?? rows, options);
        if (names is not null)
            graph.UseLabels(names);
        if (missingOnDiagonal > 0)
        {
            string cells = Wording.Count(missingOnDiagonal, "cell");
            file.Warn($"{cells} on its diagonal with no finite number: that was read as no self-connection.");
        }

        graph.DirectIfAsymmetric();
        return graph;
    }
}
