using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>Picks one of the variables, arrays or sheets of a file.</summary>
internal static class Datasets
{
    private const string Key = "\"dataset\" beside \"file\" (--dataset), or \"lengthsDataset\" for lengths";

    /// <summary>The one that the user names, or else the only one that could be a network.</summary>
    /// <param name="file">For messages.</param>
    /// <param name="options">May name one.</param>
    /// <param name="all">All that the file holds.</param>
    public static T Choose<T>(InputFile file, ReadOptions options, IReadOnlyList<T> all)
        where T : Dataset
    {
        if (options.Dataset is string name)
            return Named(file, name, all);

        T[] candidates = [.. all.Where(dataset => dataset.MayBeNetwork)];
        return candidates switch
        {
            [T only] => only,
            [] when all.Count == 0 => throw file.Error("it is empty."),
            [] => throw file.Error($"nothing in it looks like a network. It holds {Listed(all)}."),
            _ => throw file.Error($"it holds several candidates: {Listed(candidates)}. Pick one with {Key}."),
        };
    }

    private static T Named<T>(InputFile file, string name, IReadOnlyList<T> all)
        where T : Dataset =>
        all.FirstOrDefault(dataset => dataset.Name.TrimStart('/') == name.TrimStart('/'))
        ?? throw file.Error($"it has no dataset {Wording.Quote(name)}. It holds {Listed(all)}.");

    private static string Listed(IReadOnlyList<Dataset> datasets)
    {
        const int MostListed = 40;
        IEnumerable<string> shown = datasets
            .Take(MostListed)
            .Select(dataset => $"{Wording.Quote(dataset.Name)} ({dataset.Description})");
        string rest = datasets.Count > MostListed ? $" and {datasets.Count - MostListed} more" : "";
        return string.Join(", ", shown) + rest;
    }
}
