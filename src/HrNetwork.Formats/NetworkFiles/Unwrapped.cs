using HrNetwork.Formats.Files;
using HrNetwork.Formats.NetworkFiles.Arrays;
using HrNetwork.Formats.NetworkFiles.Books;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>The file within a plain zip archive, the sheet within a workbook, or else the file itself.</summary>
/// <param name="File">What is to be read.</param>
/// <param name="Options">Those that are left for it.</param>
internal sealed record Unwrapped(InputFile File, ReadOptions Options)
{
    private static readonly string[] Documents = [".md", ".pdf", ".html", ".png", ".jpg", ".bib", ".py", ".m"];
    private static readonly string[] Notices = [".", "readme", "license", "licence", "copying", "citation"];

    public static Unwrapped Of(InputFile file, ReadOptions options)
    {
        if (WorkbookReader.Fits(file))
            return new Unwrapped(WorkbookReader.Sheet(file, options), WorkbookReader.OptionsOfSheet(options));
        return IsPlainArchive(file, options) ? EntryOf(file, options) : new Unwrapped(file, options);
    }

    /// <summary>For a file that says something of each neuron.</summary>
    public static InputFile Companion(InputFile file, string? dataset = null, char? decimalMark = null) =>
        Of(file, new ReadOptions { Dataset = dataset, Decimal = decimalMark }).File;

    private static bool IsPlainArchive(InputFile file, ReadOptions options) =>
        Archive.Fits(file)
        && options.Format is not ("npz" or "tvb")
        && !NpzReader.Fits(file)
        && !VirtualBrainReader.Fits(file);

    private static Unwrapped EntryOf(InputFile file, ReadOptions options)
    {
        using var archive = new Archive(file);
        Dataset[] entries = [.. archive.Names.Select(name => new Dataset(name, "a file", MayBeNetwork(name)))];
        (string? outer, string? inner) = Split(options.Dataset, entries);
        string chosen = Datasets.Choose(file, options with { Dataset = outer }, entries).Name;
        if (options.Format is null && !options.Transpose && Path.GetFileName(chosen) == "weights.txt")
        {
            file.Warn(
                "with no tract lengths or centres beside weights.txt, its rows were read as sources. "
                    + "If it is from The Virtual Brain, say \"format\": \"tvb\" (--format)."
            );
        }

        return Of(archive.Open(chosen), options with { Dataset = inner });
    }

    /// <summary>"book.xlsx/gap" names an entry and a dataset in it. An only entry need not be named.</summary>
    private static (string? Entry, string? Within) Split(string? dataset, Dataset[] entries)
    {
        if (dataset is null || entries.Any(entry => entry.Name == dataset))
            return (dataset, null);
        if (
            entries.FirstOrDefault(entry => dataset.StartsWith($"{entry.Name}/", StringComparison.Ordinal)) is { } named
        )
            return (named.Name, dataset[(named.Name.Length + 1)..]);

        bool onlyEntryHasParts =
            entries.Where(entry => entry.MayBeNetwork).ToArray() is [Dataset only] && !IsText(only);
        return onlyEntryHasParts ? (null, dataset) : (dataset, null);
    }

    private static bool IsText(Dataset entry) =>
        Path.GetExtension(Compression.WithoutEnding(entry.Name)).ToLowerInvariant() is ".csv" or ".tsv" or ".txt";

    private static bool MayBeNetwork(string entry)
    {
        string name = Path.GetFileName(entry).ToLowerInvariant();
        bool isNotice = Notices.Any(start => name.StartsWith(start, StringComparison.Ordinal));
        return !isNotice && !Documents.Contains(Path.GetExtension(name));
    }
}
