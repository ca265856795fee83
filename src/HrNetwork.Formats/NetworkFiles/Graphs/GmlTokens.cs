using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>Cuts GML into brackets, words, and strings with their quotes.</summary>
internal sealed class GmlTokens(InputFile file)
{
    private readonly string text = file.Text();
    private int place;

    /// <summary>The line on which the last token ends.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>Null at the end of the file.</summary>
    public string? Next()
    {
        SkipSpaceAndComments();
        if (place == text.Length)
            return null;

        int start = place;
        place++;
        if (text[start] == '"')
            SkipRestOfString();
        else if (text[start] is not ('[' or ']'))
            SkipRestOfWord();
        return text[start..place];
    }

    private void SkipSpaceAndComments()
    {
        bool inComment = false;
        while (place < text.Length)
        {
            char letter = text[place];
            if (letter == '#')
                inComment = true;
            else if (letter is '\n' or '\r')
                inComment = false;
            else if (!inComment && !char.IsWhiteSpace(letter))
                return;

            if (letter == '\n')
                Line++;
            place++;
        }
    }

    private void SkipRestOfString()
    {
        int closing = text.IndexOf('"', place);
        if (closing < 0)
            throw file.Error(Line, "a quotation mark is not closed.");
        Line += text.AsSpan(place..closing).Count('\n');
        place = closing + 1;
    }

    private void SkipRestOfWord()
    {
        while (place < text.Length && !char.IsWhiteSpace(text[place]) && text[place] is not ('[' or ']' or '"'))
            place++;
    }
}
