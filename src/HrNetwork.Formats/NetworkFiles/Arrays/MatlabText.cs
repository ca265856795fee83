namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>The strings of MATLAB, in every version of its files.</summary>
internal static class MatlabText
{
    public static string Characters(StoredNumbers codes) => string.Create(codes.Count, codes, static (text, stored) =>
        {
            for (int index = 0; index < text.Length; index++)
                text[index] = (char)stored[index];
        });

    /// <summary>A character matrix has a string in each row, and is stored by columns.</summary>
    public static StoredArray Matrix(string name, long[] shape, Func<string> load)
    {
        if (shape is not [long rows, long columns])
            return UnreadArray.OfMatlab(name, "text");
        return columns == 0 ? new TextArray(name, 1, () => [""]) : new TextArray(name, rows, () => Rows(load(), rows));
    }

    /// <summary>A row or column of single strings is one list. Any other cell array offers its contents.</summary>
    public static IEnumerable<StoredArray> Cell(string name, long[] shape, List<StoredArray> contents)
    {
        TextArray[] strings = [.. contents.OfType<TextArray>().Where(text => text.Count == 1)];
        bool areAllStrings = strings.Length == contents.Count && strings.Length == StoredArray.CountOf(shape);
        if (!areAllStrings)
            return contents;
        if (!StoredArray.IsVector(shape))
            return [UnreadArray.OfMatlab(name, "a table of strings")];
        return [new TextArray(name, strings.Length, () => [.. strings.SelectMany(text => text.Load())])];
    }

    private static string[] Rows(string characters, long count)
    {
        if (count == 0 || characters.Length < count || characters.Length % count != 0)
            return [];

        string[] rows = new string[count];
        char[] letters = new char[characters.Length / count];
        for (int row = 0; row < count; row++)
        {
            for (int column = 0; column < letters.Length; column++)
                letters[column] = characters[(int)(column * count + row)];
            rows[row] = new string(letters).TrimEnd('\0');
        }

        return rows;
    }
}
