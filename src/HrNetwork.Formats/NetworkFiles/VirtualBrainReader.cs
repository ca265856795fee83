using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>
/// Reads The Virtual Brain's connectivity zip: matrices of weights and tract lengths whose rows are targets, and the
/// regions' labels before their centres. Like that program, it knows the entries by a word in their names.
/// </summary>
internal static class VirtualBrainReader
{
    private static readonly string[] Weights = ["weights"];
    private static readonly string[] Lengths = ["tract"];
    private static readonly string[] Centres = ["centres", "centers"];

    public static bool Fits(InputFile file)
    {
        string[] names = Archive.NamesIn(file);
        return names.Any(name => Is(name, Weights)) && names.Any(name => Is(name, Lengths) || Is(name, Centres));
    }

    public static FileGraph Read(InputFile file, ReadOptions options)
    {
        if (!Archive.Fits(file))
            throw file.Error("it is not a zip archive, as a connectivity of The Virtual Brain is.");

        using var archive = new Archive(file);
        Dataset[] entries = [.. archive.Names.Select(name => new Dataset(name, "a file", Is(name, Weights)))];
        string weights = Datasets.Choose(file, options, entries).Name;
        FileGraph graph = Matrix(archive.Open(weights), options);
        if (Beside(weights, Lengths) is string lengths)
            graph.Lengths = Matrix(archive.Open(lengths), options);
        if (graph.Lengths is FileGraph other && other.Neurons != graph.Neurons)
            throw other.Error($"it has {other.Neurons} regions, but the weights have {graph.Neurons}.");
        if (Beside(weights, Centres) is string centres)
            graph.UseLabels(Labels(archive.Open(centres), graph.Neurons, options));

        graph.Transpose();
        if (options.Transpose)
        {
            file.Warn(
                "a connectivity of The Virtual Brain is already read with rows as targets, "
                    + "so \"transpose\" reverses its arcs. Leave it out to keep them as published."
            );
        }

        return graph;

        string? Beside(string entry, string[] words)
        {
            string[] found = [.. archive.Names.Where(name => FolderOf(name) == FolderOf(entry) && Is(name, words))];
            if (found.Length > 1)
                throw file.Error($"it holds {Wording.List(found)}, but only one of them can go with the weights.");
            return found.FirstOrDefault();
        }
    }

    private static string FolderOf(string entry) => entry[..(entry.LastIndexOfAny(['/', '\\']) + 1)];

    private static bool Is(string entry, string[] words)
    {
        string name = Compression.WithoutEnding(entry[FolderOf(entry).Length..]).ToLowerInvariant();
        return !name.StartsWith('.') && Path.GetExtension(name) == ".txt" && words.Any(name.Contains);
    }

    private static FileGraph Matrix(InputFile entry, ReadOptions options)
    {
        var plain = new ReadOptions
        {
            Format = "matrix",
            Neurons = options.Neurons,
            Decimal = options.Decimal,
        };
        return NetworkFile.Read(entry, plain);
    }

    private static string[] Labels(InputFile centres, int regions, ReadOptions options)
    {
        if (options.Encoding is not null)
            centres.UseEncoding(options.Encoding);

        List<string> labels = [];
        using StreamReader reader = centres.Reader();
        for (long line = 1; reader.ReadLine() is string text; line++)
        {
            if (TableLines.IsBlankOrComment(text))
                continue;
            string[] words = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            bool hasCentre = words.Length >= 4 && words[1..4].All(word => double.TryParse(word, out _));
            if (!hasCentre || !NeuronIds.CanBeName(words[0]))
                throw centres.Error(line, $"{Wording.Quote(text)} is not of the form: label x y z.");
            if (labels.Count == regions)
                throw centres.Error(line, $"it has more labels than the {regions} regions of the weights.");
            labels.Add(words[0]);
        }

        if (labels.Count < regions)
            throw centres.Error(
                $"it has {Wording.Count(labels.Count, "label")}, but the weights have {regions} regions."
            );
        return [.. labels];
    }
}
