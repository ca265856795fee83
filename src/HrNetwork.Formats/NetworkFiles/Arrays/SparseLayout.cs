using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>Lists the entries of a sparse matrix from the arrays that store it, and checks every index.</summary>
internal sealed class SparseLayout(InputFile file, long rows, long columns)
{
    public IEnumerable<MatrixEntry> Coordinates(StoredNumbers rowOf, StoredNumbers columnOf, StoredNumbers values)
    {
        RequireFit(rowOf.Count == values.Count && columnOf.Count == values.Count);
        IEnumerable<MatrixEntry> entries = Enumerable
            .Range(0, values.Count)
            .Select(index => Entry(rowOf.WholeAt(index), columnOf.WholeAt(index), values[index]));
        return OnceIfBoolean(entries, values);
    }

    /// <summary>Compressed rows or columns: where each line starts, and each value's place in its line.</summary>
    public IEnumerable<MatrixEntry> Compressed(
        bool byColumns,
        StoredNumbers starts,
        StoredNumbers places,
        StoredNumbers values
    )
    {
        IEnumerable<MatrixEntry> entries = Walk(byColumns ? columns : rows, starts, places, values.Count)
            .Select(at =>
                byColumns ? Entry(at.Place, at.Line, values[at.Index]) : Entry(at.Line, at.Place, values[at.Index])
            );
        return OnceIfBoolean(entries, values);
    }

    /// <summary>Compressed rows whose values are dense blocks.</summary>
    public IEnumerable<MatrixEntry> Blocks(StoredNumbers starts, StoredNumbers places, NpyArray blocks)
    {
        long[] shape = blocks.Shape;
        RequireFit(shape is [_, > 0, > 0] && rows % shape[1] == 0);
        return OnceIfBoolean(Entries(height: shape[1], width: shape[2]), blocks.Numbers);

        IEnumerable<MatrixEntry> Entries(long height, long width)
        {
            foreach ((int line, int place, int block) in Walk(rows / height, starts, places, shape[0]))
            {
                for (int row = 0; row < height; row++)
                {
                    for (int column = 0; column < width; column++)
                        yield return Entry(line * height + row, place * width + column, blocks.At(block, row, column));
                }
            }
        }
    }

    /// <summary>Each diagonal is stored by column, and padded where it runs outside the matrix.</summary>
    public IEnumerable<MatrixEntry> Diagonals(StoredNumbers offsets, NpyArray diagonals)
    {
        RequireFit(diagonals.Shape.Length == 2 && diagonals.Shape[0] == offsets.Count);
        long width = Math.Min(diagonals.Shape[1], columns);
        for (int diagonal = 0; diagonal < offsets.Count; diagonal++)
        {
            long offset = offsets.WholeAt(diagonal) ?? throw Damaged();
            for (int column = 0; column < width; column++)
            {
                long row = column - offset;
                if (row >= 0 && row < rows)
                    yield return Entry(row, column, diagonals.At(diagonal, column));
            }
        }
    }

    /// <summary>Repeated entries add up, but true and true is true.</summary>
    private static IEnumerable<MatrixEntry> OnceIfBoolean(IEnumerable<MatrixEntry> entries, StoredNumbers values) =>
        values.AreBooleans ? entries.Distinct() : entries;

    private IEnumerable<(int Line, int Place, int Index)> Walk(
        long lines,
        StoredNumbers starts,
        StoredNumbers places,
        long values
    )
    {
        RequireFit(starts.Count == lines + 1 && starts.WholeAt(0) == 0);
        int index = 0;
        for (int line = 0; line < lines; line++)
        {
            long? end = starts.WholeAt(line + 1);
            RequireFit(end >= index && end <= Math.Min(places.Count, values));
            for (; index < end; index++)
            {
                long place = places.WholeAt(index) ?? -1;
                RequireFit(place is >= 0 and <= int.MaxValue);
                yield return (line, (int)place, index);
            }
        }
    }

    private MatrixEntry Entry(long? row, long? column, double value) =>
        row >= 0 && row < rows && column >= 0 && column < columns
            ? new MatrixEntry((int)row, (int)column, value)
            : throw Damaged();

    private void RequireFit(bool fits)
    {
        if (!fits)
            throw Damaged();
    }

    private InvalidInputException Damaged() =>
        file.Error($"its sparse matrix is damaged: the indices do not fit its values or its size, {rows} x {columns}.");
}
