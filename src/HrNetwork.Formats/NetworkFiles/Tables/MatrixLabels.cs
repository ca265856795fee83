using HrNetwork.Core.Networks;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>Finds which row and which column of a matrix are the same neuron.</summary>
/// <param name="file">For messages.</param>
/// <param name="rowNames">Empty if the rows have no labels.</param>
/// <param name="columnNames">Null if the columns have none.</param>
internal sealed class MatrixLabels(InputFile file, string[] rowNames, string[]? columnNames)
{
    /// <summary>Moves the edges from rows and columns to neurons. Returns their names, if there are any.</summary>
    public string[]? Match(EdgeList edges, int rows, int columns)
    {
        RequireDistinct(rowNames);
        RequireDistinct(columnNames ?? []);
        bool shareLabels = columnNames is not null && rowNames.Intersect(columnNames).Any();
        return shareLabels ? ByLabels(edges, columnNames!) : ByPosition(rows, columns);
    }

    private static bool IsTotal(string label) =>
        EdgeAttributes.Simplify(label) is "total" or "totals" or "sum" or "mean" or "all";

    private void RequireDistinct(string[] labels)
    {
        foreach ((string label, int count) in labels.CountBy(label => label))
        {
            if (label == "")
                throw file.Error("a column has no label.");
            if (RoundedIds.Problem(label) is string problem)
                throw file.Error(problem);
            if (count > 1)
                throw file.Error($"the label {Wording.Quote(label)} stands twice.");
        }
    }

    /// <summary>Takes row k and column k for the same neuron.</summary>
    private string[]? ByPosition(int rows, int columns)
    {
        if (rows != columns)
        {
            throw file.Error(
                $"it has {rows} rows of {columns} values, but a matrix must be square. "
                    + "If it is an edge list, give it a header, or say \"format\": \"edges\" (--format)."
            );
        }

        if (rowNames.Length == 0)
            return columnNames;
        if (columnNames is not null)
        {
            file.Warn(
                "its rows and columns have different labels. They were taken to be the same neurons, in the same order."
            );
        }

        return rowNames;
    }

    /// <summary>
    /// The rows or the columns may be in another order, or list only some of the other's neurons. The neurons are in
    /// the order of the side that has them all.
    /// </summary>
    private string[] ByLabels(EdgeList edges, string[] top)
    {
        RequireSameNeurons(top);
        string[] names = rowNames.Length >= top.Length ? rowNames : top;
        Dictionary<string, int> places = names.Places();
        for (int edge = 0; edge < edges.Count; edge++)
        {
            edges.Sources[edge] = places[rowNames[edges.Sources[edge]]];
            edges.Targets[edge] = places[top[edges.Targets[edge]]];
        }

        if (rowNames.Length != top.Length)
            file.Warn($"it has {rowNames.Length} rows and {top.Length} columns, which were matched by their labels.");
        return names;
    }

    private void RequireSameNeurons(string[] top)
    {
        string[] onlyRows = [.. rowNames.Except(top)];
        string[] onlyColumns = [.. top.Except(rowNames)];
        if (onlyRows.Length > 0 && onlyColumns.Length > 0)
        {
            throw file.Error(
                $"the row {Wording.Quote(onlyRows[0])} has no column, "
                    + $"and the column {Wording.Quote(onlyColumns[0])} no row. Give both the same labels."
            );
        }

        if (onlyRows.Concat(onlyColumns).FirstOrDefault(IsTotal) is string total)
        {
            throw file.Error(
                $"{Wording.Quote(total)} looks like a row or column of totals, not a neuron. Take it out."
            );
        }

        if (rowNames.Length != top.Length && top.CountFrom(0))
        {
            throw file.Error(
                $"it has {rowNames.Length} rows of {top.Length} numbered columns. "
                    + "If it is an edge list from pandas, name its columns source and target; a matrix must be square."
            );
        }
    }
}
