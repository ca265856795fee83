using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>
/// The networks, partitions and other parts of a Pajek file. A .net or a .clu has one, a .paj several.
/// </summary>
internal sealed class PajekProject
{
    private const int MostParts = 1000;
    private const string Network = "*network";
    private const string Partition = "*partition";
    private static readonly string[] Kinds = [Network, Partition, "*vector", "*permutation", "*cluster", "*hierarchy"];

    private readonly InputFile file;
    private readonly List<Part> parts = [];

    /// <param name="file">The file.</param>
    /// <param name="firstKind">What it begins with, if no heading says so.</param>
    private PajekProject(InputFile file, string firstKind)
    {
        this.file = file;
        var open = new Part(firstKind, Title: "", FirstLine: 0);
        foreach (PajekLine line in PajekLine.AllOf(file))
        {
            string? keyword = line.Keyword;
            if (keyword is not null && Kinds.Contains(keyword))
            {
                open = new Part(keyword, line.Rest.Text.Trim('"'), line.Number + 1);
                continue;
            }

            if (open.LastLine == 0)
                Add(open);
            open.LastLine = line.Number;
            if (keyword == "*vertices" && line.Rest.Words() is [string size, ..] && long.TryParse(size, out long count))
                open.Vertices = count;
        }
    }

    public static PajekProject OfNetworks(InputFile file) => new(file, Network);

    /// <summary>Whether a file of communities is Pajek's, and not a table under a heading like Pajek's.</summary>
    public static bool HoldsPartition(InputFile file) =>
        PajekLine.AllOf(file).Take(2).ToArray() switch
        {
            [{ Keyword: "*vertices" }, PajekLine first] => first.Words().Length == 1,
            [{ Keyword: string keyword }, ..] => Kinds.Contains(keyword),
            _ => false,
        };

    /// <summary>The class of each vertex in a .clu file, or in a project with one partition.</summary>
    public static string[] ReadPartition(InputFile file)
    {
        var project = new PajekProject(file, Partition);
        Part[] partitions = [.. project.parts.Where(part => part.Kind == Partition)];
        if (partitions is not [Part only])
            throw file.Error($"it holds {partitions.Length} partitions, but a file of communities must hold one.");
        return project.ClassesOf(only);
    }

    public Part ChooseNetwork(ReadOptions options)
    {
        Part[] networks = [.. parts.Where(part => part.Kind == Network)];
        if (networks.Length <= 1)
            return networks.FirstOrDefault() ?? throw file.Error("it has no network with *Vertices.");

        Dataset Describe(Part network, int place)
        {
            bool hasOwnTitle = network.Title != "" && networks.Count(other => other.Title == network.Title) == 1;
            string name = hasOwnTitle ? network.Title : $"network {place + 1}";
            return new Dataset(name, $"{network.Vertices} vertices", MayBeNetwork: true);
        }

        Dataset[] datasets = [.. networks.Select(Describe)];
        return networks[Array.IndexOf(datasets, Datasets.Choose(file, options, datasets))];
    }

    public IEnumerable<PajekLine> LinesOf(Part part) =>
        PajekLine
            .AllOf(file)
            .SkipWhile(line => line.Number < part.FirstLine)
            .TakeWhile(line => line.Number <= part.LastLine);

    /// <summary>From the partition of the network's size that follows it, or else from the only one there is.</summary>
    public string[]? CommunitiesOf(Part network)
    {
        bool Fits(Part part) => part.Kind == Partition && part.Vertices == network.Vertices;

        IEnumerable<Part> following = parts.Skip(parts.IndexOf(network) + 1).TakeWhile(part => part.Kind != Network);
        Part[] candidates = [.. following.Any(Fits) ? following.Where(Fits) : parts.Where(Fits)];
        if (candidates is [Part only])
        {
            if (parts.Count(part => part.Kind == Network) > 1 && !following.Contains(only))
                file.Warn($"the communities are those of {Wording.Quote(only.Title)}, which follows another network.");
            return ClassesOf(only);
        }

        if (candidates.Length > 1)
        {
            file.Warn(
                $"it has several partitions, {Wording.List(candidates.Select(part => part.Title))}, so none is used. "
                    + "Save one as .clu, and name it with \"communities\" (--communities)."
            );
        }
        else if (parts.Exists(part => part.Kind == Partition))
        {
            file.Warn($"no partition has the network's {network.Vertices} vertices, so none is used.");
        }

        return null;
    }

    private void Add(Part part)
    {
        if (parts.Count == MostParts)
            throw file.Error(part.FirstLine, $"it has more than the limit of {MostParts:N0} parts.");
        parts.Add(part);
    }

    private string[] ClassesOf(Part partition)
    {
        List<string> classes = [];
        foreach (PajekLine line in LinesOf(partition).Where(line => line.Keyword != "*vertices"))
        {
            if (line.Keyword is not null || line.Words() is not [{ Length: > 0 } label])
                throw file.Error(line.Number, $"{Wording.Quote(line.Text)} is not the class of one vertex.");
            classes.Add(label);
        }

        if (partition.Vertices is long stated && stated != classes.Count)
            throw file.Error($"its partition has {classes.Count} values for {stated} vertices.");
        return [.. classes];
    }

    /// <param name="Kind">The keyword of its heading.</param>
    /// <param name="Title">The rest of that line.</param>
    /// <param name="FirstLine">The one after it.</param>
    public sealed record Part(string Kind, string Title, long FirstLine)
    {
        public long LastLine { get; set; }

        public long? Vertices { get; set; }
    }
}
