using nietras.SeparatedValues;

namespace HrNetwork.Formats.Files;

/// <summary>The row at which a <see cref="Table"/>'s reader stands.</summary>
internal sealed class TableRow(SepReader reader)
{
    private const string Invisible = "\uFEFF\u200B\u200E\u200F\u2060\u001A\0";

    /// <summary>Up to the last cell that is not empty.</summary>
    public int Width { get; private set; }

    /// <summary>The parser reads the first row ahead, and then gives it the number of the line after.</summary>
    public long Line => reader.Current.RowIndex == 0 ? 1 : reader.Current.LineNumberFrom;

    /// <summary>Trimmed, and empty beyond the row's end.</summary>
    public ReadOnlySpan<char> this[int column] => column < Width ? Trim(reader.Current[column].Span) : [];

    /// <summary>Without the spaces and the invisible marks at its ends.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell)
    {
        bool endsAreVisibleAscii = cell is [> ' ' and < '\u007F', .., > ' ' and < '\u007F'];
        return endsAreVisibleAscii ? cell : cell.Trim().Trim(Invisible).Trim();
    }

    /// <summary>Finds the width, once the reader has moved on.</summary>
    public void Measure()
    {
        Width = reader.Current.ColCount;
        while (Width > 0 && this[Width - 1].IsEmpty)
            Width--;
    }

    public string[] ToStrings() => [.. Enumerable.Range(0, Width).Select(column => this[column].ToString())];
}
