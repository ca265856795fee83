using nietras.SeparatedValues;

namespace HrNetwork.Formats.Files;

/// <summary>
/// The rows of a text file whose cells are parted by commas, semicolons, tabs, bars or spaces. Comments and empty rows
/// are skipped.
/// </summary>
internal sealed class Table
{
    public const int SampleRows = 200;

    private const int SampleChars = 4_000_000;

    private readonly char separator;

    public Table(InputFile file)
    {
        File = file;
        Opening opening = ReadOpening(file);
        separator = Separators.Choose(opening.DeclaredSeparator, opening.Lines);
        Comments = opening.Comments;
        SampleIsWhole = opening.IsWhole;
        FirstCellIsQuoted = opening.Lines is [.., string last] && last.TrimStart().StartsWith('"');
        Sample = [.. Rows().Take(opening.Lines.Count).Select(row => row.ToStrings())];
    }

    public InputFile File { get; }

    /// <summary>The first rows, from which the layout is found.</summary>
    public string[][] Sample { get; }

    /// <summary>The later half of the sample, which is taken to be below any titles and header.</summary>
    public string[][] LaterRows => Sample[(Sample.Length / 2)..];

    /// <summary>The most cells in one of the later rows.</summary>
    public int Width => LaterRows.Max(row => row.Length);

    /// <summary>Whether the sample holds all the rows.</summary>
    public bool SampleIsWhole { get; }

    /// <summary>The first of those above the rows, and the last, without their marks.</summary>
    public IReadOnlyList<string> Comments { get; }

    /// <summary>Whether the last row of the sample begins with a quote.</summary>
    public bool FirstCellIsQuoted { get; }

    public NumberReader Numbers(char? mark) => new(File, mark, commaExpected: separator == ';');

    /// <summary>Each row is valid until the next is asked for.</summary>
    public IEnumerable<TableRow> Rows()
    {
        var options = new SepReaderOptions(new Sep(separator is ' ' or Separators.OneSpace ? '\t' : separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.Outer,
        };
        using SepReader reader = options.From(new TableLines(File, separator));
        var row = new TableRow(reader);
        while (MoveNext(reader))
        {
            row.Measure();
            if (row.Width > 0)
                yield return row;
        }
    }

    /// <summary>Says that the first rows, if any, are skipped as a title above the "table" or the "matrix".</summary>
    public void WarnOfTitles(int count, string what)
    {
        if (count == 0)
            return;
        string start = Wording.Quote(string.Join(' ', Sample[0]));
        File.Warn($"{Wording.Count(count, "row")} above the {what}, from {start}, taken for a title and skipped.");
    }

    private static Opening ReadOpening(InputFile file)
    {
        List<string> lines = [];
        char? declared = null;
        List<string> comments = [];
        int chars = 0;
        using StreamReader reader = file.Reader();
        while (lines.Count < SampleRows && chars < SampleChars && reader.ReadLine() is string line)
        {
            if (Separators.DeclaredIn(line) is char named)
            {
                declared = named;
            }
            else if (TableLines.IsComment(line))
            {
                if (lines.Count == 0)
                    Keep(comments, line);
            }
            else if (!string.IsNullOrWhiteSpace(line))
            {
                lines.Add(line);
                chars += line.Length;
            }
        }

        return new Opening(lines, declared, comments, IsWhole: lines.Count < SampleRows && chars < SampleChars);
    }

    private static void Keep(List<string> comments, string line)
    {
        if (comments.Count == SampleRows)
            comments.RemoveAt(SampleRows - 1);

        // A spreadsheet pads a comment with empty cells, and quotes one that holds a comma.
        comments.Add(line.Trim().TrimEnd(',', ';').Trim('"').TrimStart('#', '%', '/'));
    }

    private bool MoveNext(SepReader reader)
    {
        try
        {
            return reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            throw File.Error("a line is longer than the limit of 16 million characters.");
        }
    }

    /// <summary>The first lines that hold cells, and what the other lines among them say.</summary>
    private sealed record Opening(List<string> Lines, char? DeclaredSeparator, List<string> Comments, bool IsWhole);
}
