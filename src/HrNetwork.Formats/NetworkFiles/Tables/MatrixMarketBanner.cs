using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>What the first line of a Matrix Market file says of its entries.</summary>
/// <param name="IsArray">Whether all values are listed, column by column and without their indices.</param>
/// <param name="IsPattern">Whether the entries have no values, so that each stands for a 1.</param>
/// <param name="IsTriangle">Whether only the lower triangle is stored, and the upper is its mirror image.</param>
/// <param name="IsSkew">Whether that image has the opposite sign, so that the diagonal is not stored.</param>
internal sealed record MatrixMarketBanner(bool IsArray, bool IsPattern, bool IsTriangle, bool IsSkew)
{
    public int NumbersInEntry =>
        this switch
        {
            { IsArray: true } => 1,
            { IsPattern: true } => 2,
            _ => 3,
        };

    public static MatrixMarketBanner Read(InputFile file)
    {
        string[] words = FirstLine(file).ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is not [_, "matrix", string layout, string values, string symmetry])
            throw Unknown(file);

        bool isKnown =
            layout is "coordinate" or "array"
            && values is "real" or "double" or "integer" or "unsigned-integer" or "pattern"
            && symmetry is "general" or "symmetric" or "skew-symmetric";
        if (!isKnown)
            throw Unknown(file);
        return new MatrixMarketBanner(
            IsArray: layout == "array",
            IsPattern: values == "pattern",
            IsTriangle: symmetry != "general",
            IsSkew: symmetry == "skew-symmetric"
        );
    }

    /// <summary>How many values an array of this kind lists.</summary>
    public long ValuesInArray(long size)
    {
        if (!IsTriangle)
            return size * size;
        return IsSkew ? size * (size - 1) / 2 : size * (size + 1) / 2;
    }

    /// <summary>The row at which a column of an array begins.</summary>
    public int FirstRowOf(int column)
    {
        if (!IsTriangle)
            return 0;
        return IsSkew ? column + 1 : column;
    }

    private static string FirstLine(InputFile file)
    {
        using StreamReader reader = file.Reader();
        while (reader.ReadLine() is string line)
        {
            if (!string.IsNullOrWhiteSpace(line))
                return line;
        }

        return "";
    }

    private static InvalidInputException Unknown(InputFile file) =>
        file.Error(
            line: 1,
            "it must begin: %%MatrixMarket matrix coordinate|array real|integer|pattern "
                + "general|symmetric|skew-symmetric."
        );
}
