using System.Text;
using System.Text.RegularExpressions;

namespace HrNetwork.Formats.Files;

/// <summary>
/// A table's text as the CSV parser needs it, line for line: comments are blanked, runs of spaces that part cells
/// become tabs, and a stray quote is refused, since it would swallow the rows after it.
/// </summary>
internal sealed partial class TableLines(InputFile file, char separator) : TextReader
{
    private const int CharsAtOnce = 1 << 14;

    private readonly StreamReader reader = file.Reader();

    // The text that is ready for the parser, and how much of it the parser has taken.
    private readonly StringBuilder pending = new();
    private int taken;

    private long line;

    /// <summary>The line of the quotation mark that is open, or 0.</summary>
    private long quoteLine;

    private bool InQuotes => quoteLine > 0;

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart() switch
        {
            ['#', ..] text => !IsErrorValue(text),
            ['%', ..] or ['/', '/', ..] or ['`', '`', '`', ..] or ['"', '#', ' ', ..] => true,
            _ => false,
        };

    /// <summary>Whether text begins with what a spreadsheet writes for a formula that failed.</summary>
    public static bool IsErrorValue(ReadOnlySpan<char> text) => text is ['#', ..] && ErrorValue().IsMatch(text);

    public static bool IsBlankOrComment(string line) => string.IsNullOrWhiteSpace(line) || IsComment(line);

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (taken == pending.Length)
            Refill();

        int count = Math.Min(buffer.Length, pending.Length - taken);
        pending.CopyTo(taken, buffer, count);
        taken += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        reader.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>After the cells, # or % begins a comment if it stands alone.</summary>
    private static bool BeginsComment(string text, int place) =>
        text[place] is '#' or '%' && (place + 1 == text.Length || text[place + 1] == ' ');

    /// <summary>Whether a quote within a cell is neither closed on its line nor the second of a pair.</summary>
    private static bool IsLoneQuote(string text, int place) =>
        text.IndexOf('"', place + 1) < 0 && text[place - 1] != '"';

    [GeneratedRegex(@"^#(N/A|DIV/0!|NUM!|VALUE!|REF!|NAME\?|NULL!)")]
    private static partial Regex ErrorValue();

    private void Refill()
    {
        pending.Clear();
        taken = 0;
        while (pending.Length < CharsAtOnce && reader.ReadLine() is string text)
            AppendLine(text);
        if (pending.Length == 0 && InQuotes)
            throw StrayQuote();
    }

    private void AppendLine(string text)
    {
        line++;
        if (InQuotes || HoldsCells(text))
        {
            if (separator == Separators.OneSpace)
                pending.Append(text.Replace(' ', '\t'));
            else if (separator == ' ' || InQuotes || text.Contains('"'))
                AppendByLetter(text);
            else
                pending.Append(text);
        }

        pending.Append('\n');
    }

    private bool HoldsCells(string text)
    {
        bool declaresSeparator = line == 1 && Separators.DeclaredIn(text) is not null;
        return !declaresSeparator && !IsComment(text);
    }

    private void AppendByLetter(string text)
    {
        bool atCellStart = !InQuotes;
        bool afterGap = false;
        for (int place = 0; place < text.Length; place++)
        {
            char letter = text[place];
            if (InQuotes)
            {
                if (letter == '"')
                    quoteLine = 0;
            }
            else if (separator == ' ' && char.IsWhiteSpace(letter))
            {
                afterGap |= !atCellStart;
                atCellStart = true;
                continue;
            }
            else if (letter == ' ' && atCellStart)
            {
                // After a space the parser would unescape a quoted cell anew each time that it is looked at.
                continue;
            }
            else if (afterGap && BeginsComment(text, place))
            {
                return;
            }
            else if (letter == '"')
            {
                quoteLine = line;
                if (!atCellStart && IsLoneQuote(text, place))
                    throw StrayQuote();
            }

            if (afterGap)
                pending.Append('\t');
            pending.Append(letter);
            afterGap = false;
            atCellStart = letter == separator && !InQuotes;
        }
    }

    private InvalidInputException StrayQuote() =>
        file.Error(
            quoteLine,
            "a quotation mark is not closed. Put the cell between quotes, and write a quote within it twice."
        );
}
