using HrNetwork.Core.Networks;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>Reads the rows of one *Matrix.</summary>
/// <param name="file">For messages.</param>
/// <param name="graph">Takes the edges.</param>
/// <param name="numbers">The reader of the file's numbers.</param>
/// <param name="type">The type of the edges.</param>
/// <param name="firstMode">In a two-mode network, the vertices that have a row. The others have a column.</param>
internal sealed class PajekMatrix(InputFile file, FileGraph graph, NumberReader numbers, string type, int firstMode)
{
    private static readonly string[] NoValue = ["", ".", "na", "nan", "inf", "infinity"];

    /// <summary>The number of values in the first row, which settles the layout.</summary>
    private int width;

    private int rows;
    private bool hasEmptyDiagonal;

    private bool IsTwoMode => firstMode > 0 && width == graph.Neurons - firstMode;

    private bool LacksDiagonal => !IsTwoMode && width == graph.Neurons - 1;

    private int Height => IsTwoMode ? firstMode : graph.Neurons;

    public void ReadRow(PajekLine line)
    {
        string[] cells = line.Words();
        if (rows == 0)
            width = cells.Length;
        RequireFit(line, cells.Length);
        if (LacksDiagonal)
            cells = [.. cells[..rows], "", .. cells[rows..]];

        int firstColumn = IsTwoMode ? firstMode : 0;
        foreach ((int place, string cell) in cells.Index())
            ReadCell(cell, firstColumn + place, line.Number);
        rows++;
    }

    public void Finish()
    {
        if (rows == 0 || rows < Height)
            throw file.Error($"its matrix has {rows} of {Height} rows.");
        if (LacksDiagonal)
            file.Warn("each row of its matrix lacks one value, which was taken for a blank diagonal.");
        else if (hasEmptyDiagonal)
            file.Warn("a blank, NaN or infinite value on the diagonal was read as no self-connection.");
    }

    private void RequireFit(PajekLine line, int count)
    {
        bool isKnownLayout = width == graph.Neurons || IsTwoMode || LacksDiagonal;
        if (!isKnownLayout || count != width)
        {
            int expected = isKnownLayout ? width : graph.Neurons - firstMode;
            throw file.Error(line.Number, $"this row of the matrix has {count} values, but must have {expected}.");
        }

        if (rows == Height)
            throw file.Error(line.Number, $"the matrix has more than its {Height} rows.");
    }

    private void ReadCell(string cell, int column, long line)
    {
        if (column == rows && NoValue.Contains(cell.TrimStart('+', '-').ToLowerInvariant()))
        {
            hasEmptyDiagonal = true;
            return;
        }

        double weight = numbers.Read(cell, line, "a value of the matrix");
        if (weight == 0)
            return;

        // A two-mode matrix has each pair once, which is no sign of a direction.
        EdgeList edges = graph.Edges(type, directed: IsTwoMode ? false : null);
        edges.Add(rows, column, weight);
    }
}
