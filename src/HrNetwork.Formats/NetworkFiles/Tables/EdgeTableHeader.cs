namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>The columns of an edge list.</summary>
/// <param name="Names">As the file has them, or as they are guessed. They include a source and a target.</param>
/// <param name="RowsAboveEdges">The titles, and the header itself if it is a row.</param>
/// <param name="Row">The header as it is written, if it is a row with usual names for both ends.</param>
internal sealed record EdgeTableHeader(string[] Names, int RowsAboveEdges, string[]? Row = null)
{
    /// <summary>The first columns, if they only number the rows.</summary>
    public IEnumerable<int> IndexColumns => Enumerable.Range(0, Names.TakeWhile(PandasTable.IsIndexHeading).Count());

    public int SourceColumn() => Array.FindIndex(Names, EdgeAttributes.IsSource);

    /// <summary>Among "pre_id, post_name, pre_name, post_id", the target that ends like the first source.</summary>
    public int TargetColumn()
    {
        int[] targets = [.. Enumerable.Range(0, Names.Length).Where(column => EdgeAttributes.IsTarget(Names[column]))];
        if (Names.Count(EdgeAttributes.IsSource) == 1)
            return targets[0];

        string source = Names[SourceColumn()];
        return targets.MaxBy(column => LengthOfSharedEnding(source, Names[column]));
    }

    private static int LengthOfSharedEnding(string one, string other) =>
        one.Reverse().Zip(other.Reverse()).TakeWhile(letters => letters.First == letters.Second).Count();
}
