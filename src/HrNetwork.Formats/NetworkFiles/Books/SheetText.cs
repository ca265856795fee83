using System.Text;
using ExcelDataReader;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Books;

/// <summary>Writes a sheet as CSV: values and not their display, a line for each row, and no empty margin.</summary>
/// <param name="file">The workbook.</param>
/// <param name="title">What messages call the sheet.</param>
/// <param name="decimalMark">The one with which the text will be read.</param>
internal sealed class SheetText(InputFile file, string title, char decimalMark)
{
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;
    private const long MostCells = 100_000_000;

    /// <summary>From here on a spreadsheet, which keeps 15 digits, has rounded a whole number.</summary>
    private const double LeastRounded = 1e15;

    private readonly List<Line> lines = [];
    private readonly StringBuilder cells = new();
    private long bytes;
    private string? firstDate;
    private string? firstEmptyText;

    public static bool IsTooLarge(IExcelDataReader reader) =>
        reader.RowCount is < 0 or > MostRows
        || reader.FieldCount is < 0 or > MostColumns
        || (long)reader.RowCount * reader.FieldCount > MostCells;

    public InputFile Of(IExcelDataReader reader)
    {
        if (IsTooLarge(reader))
        {
            throw file.Error(
                $"the {title} spans {reader.RowCount:N0} x {reader.FieldCount:N0} cells, but the limits are "
                    + $"{MostRows:N0} rows, {MostColumns:N0} columns and {MostCells:N0} cells. "
                    + "Delete the rows and columns that it does not use, or save it as CSV."
            );
        }

        for (int row = 0; reader.Read(); row++)
        {
            if (row >= MostRows)
                throw file.Error($"the {title} has more than the limit of {MostRows:N0} rows.");
            AddRow(reader, row);
        }

        InputFile sheet = file.Part(title, Csv());
        WarnOfDoubts(sheet);
        return sheet;
    }

    private static string Address(int row, int column) => $"{Letters(column)}{row + 1}";

    private static string Letters(int column) =>
        column < 0 ? "" : $"{Letters(column / 26 - 1)}{(char)('A' + column % 26)}";

    /// <summary>Between quotes, text is neither a comment nor a separator. A line break would shift the rows.</summary>
    private static string Quoted(string text)
    {
        bool isPlain = text.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '-' or '+' or '_');
        return isPlain ? text : $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"";
    }

    /// <summary>The exponent shows a reader of ids that the last digits are lost.</summary>
    private static string Digits(double number)
    {
        if (Math.Abs(number) < LeastRounded)
            return $"{number:R}";
        string rounded = $"{number:0.##############E+0}";
        return NumberReader.Typed(rounded) == number ? rounded : $"{number:E16}";
    }

    private void AddRow(IExcelDataReader reader, int row)
    {
        cells.Clear();
        int first = -1;
        int last = -1;
        for (int column = 0; column < reader.FieldCount; column++)
        {
            string text = TextOf(reader, row, column);
            if (text == "")
                continue;
            if (first < 0)
                first = last = column;
            cells.Append(',', column - last).Append(text);

            // One shared text may stand in any number of cells.
            bytes += column - last + Encoding.UTF8.GetByteCount(text);
            if (bytes > file.MostUnpacked)
                throw file.TooLarge();
            last = column;
        }

        // A row of one cell gets a comma too, so that the separator is never in doubt.
        if (first >= 0)
            lines.Add(new Line(row, first, cells.Append(first == last ? "," : "").ToString()));
    }

    private string TextOf(IExcelDataReader reader, int row, int column)
    {
        if (reader.GetCellError(column) is not null)
            throw file.Error($"in the {title}, {WorkbookFaults.ErrorIn(Address(row, column))}");

        switch (reader.GetValue(column))
        {
            case null:
                return "";
            case "":
                firstEmptyText ??= Address(row, column);
                return "";
            case string text:
                return Quoted(text.Trim());
            case bool truth:
                return truth ? "1" : "0";
            case int whole:
                return $"{whole}";
            case double number:
                return Quoted(Digits(number).Replace('.', decimalMark));
            case object moment:
                firstDate ??= Address(row, column);
                return Quoted(moment is DateTime date ? $"{date:s}".Replace("T00:00:00", "") : $"{moment}");
        }
    }

    private ArraySegment<byte> Csv()
    {
        int margin = lines.Select(line => line.FirstColumn).DefaultIfEmpty().Min();
        var csv = new MemoryStream();
        using (var writer = new StreamWriter(csv, Encoding.UTF8, leaveOpen: true))
        {
            int row = 0;
            foreach (Line line in lines)
            {
                writer.Write(new string('\n', line.Row - row));
                writer.Write(new string(',', line.FirstColumn - margin));
                writer.Write(line.Cells);
                row = line.Row;
            }
        }

        return new ArraySegment<byte>(csv.GetBuffer(), 0, (int)csv.Length);
    }

    private void WarnOfDoubts(InputFile sheet)
    {
        if (firstDate is not null)
        {
            sheet.Warn(
                $"dates or times, the first in {firstDate}, were read as text. "
                    + "A spreadsheet makes dates of names such as SEPT1 and of numbers such as 1.5: "
                    + "if it did so here, type them again."
            );
        }

        if (firstEmptyText is not null)
        {
            sheet.Warn(
                $"cells with an empty text, the first in {firstEmptyText}, were read as blank. "
                    + "If they are formulas that were never calculated, open the workbook in a spreadsheet and save it."
            );
        }
    }

    private readonly record struct Line(int Row, int FirstColumn, string Cells);
}
