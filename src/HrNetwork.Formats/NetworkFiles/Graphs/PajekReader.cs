using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>Reads a Pajek network: vertices numbered from 1, then arcs, edges, lists of either, or matrices.</summary>
internal sealed class PajekReader(InputFile file, ReadOptions options, PajekRelations relations)
{
    private readonly FileGraph graph = new(file);
    private readonly NumberReader numbers = new(file, options.Decimal);
    private readonly Dictionary<int, string> labels = [];
    private long lineNumber;

    /// <summary>The keyword of the section that is being read, in lower case.</summary>
    private string section = "";

    /// <summary>The type of the section's edges.</summary>
    private string sectionType = "";

    /// <summary>In a two-mode network, the number of vertices of the first kind.</summary>
    private int firstMode;

    private PajekMatrix? matrix;
    private int matrices;
    private bool hasTimes;

    public static FileGraph Read(InputFile file, ReadOptions options)
    {
        var project = PajekProject.OfNetworks(file);
        PajekProject.Part network = project.ChooseNetwork(options);
        var relations = new PajekRelations(project.LinesOf(network));
        FileGraph graph = new PajekReader(file, options, relations).Read(project.LinesOf(network));
        graph.Communities = project.CommunitiesOf(network);
        return graph;
    }

    /// <summary>Drawing options, such as "c Blue", may follow the ends or the weight.</summary>
    private static bool BeginsDrawingOption(string[] words, int index) =>
        index + 1 < words.Length && words[index].Length < 3 && words[index].All(char.IsAsciiLetter);

    /// <summary>Such as [1-3,7].</summary>
    private static bool IsTimes(string word) => word is ['[', >= '0' and <= '9', ..];

    private FileGraph Read(IEnumerable<PajekLine> lines)
    {
        foreach (PajekLine line in lines)
        {
            lineNumber = line.Number;
            if (line.Keyword is string keyword)
                BeginSection(keyword, line);
            else if (matrix is not null)
                matrix.ReadRow(line);
            else
                ReadInSection(line);
        }

        return Finish();
    }

    private void BeginSection(string keyword, PajekLine heading)
    {
        matrix?.Finish();
        matrix = null;
        section = keyword;
        switch (section)
        {
            case "*vertices" when graph.Neurons == 0:
                ReadSize(heading.Rest.Words());
                break;
            case "*matrix" when graph.Neurons > 0:
                matrices++;
                matrix = new PajekMatrix(file, graph, numbers, relations.TypeOfSection(heading, matrices), firstMode);
                break;
            case "*arcs" or "*edges" or "*arcslist" or "*edgeslist":
                sectionType = relations.TypeOfSection(heading, matrix: null);
                break;
            default:
                throw Error(
                    $"the section {Wording.Quote(heading.Words()[0])} cannot be read. "
                        + "A network has one *Vertices, and then *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix."
                );
        }
    }

    private void ReadSize(string[] words)
    {
        if (words.Length == 0 || !long.TryParse(words[0], out long count))
            throw Error("*Vertices lacks its number.");
        graph.SetSize(count, options);
        if (words.Length > 1 && int.TryParse(words[1], out int first) && first > 0 && first < count)
            firstMode = first;
    }

    private void ReadInSection(PajekLine line)
    {
        (string? ownType, PajekLine edges) = relations.Split(line);
        string type = ownType ?? sectionType;
        string[] words = edges.Words();
        switch (section)
        {
            case "*vertices" when ownType is null:
                ReadVertex(words);
                break;
            case "*arcs" or "*edges" when words.Length > 1:
                ReadEdge(words, type, directed: section == "*arcs");
                break;
            case "*arcslist" or "*edgeslist":
                foreach (string neighbor in words.Skip(1))
                    graph.Edges(type, directed: section == "*arcslist").Add(Vertex(words[0]), Vertex(neighbor));
                break;
            default:
                string place = section == "" ? "before *Vertices" : $"the section {section}";
                throw Error($"{Wording.Quote(line.Text)} does not fit {place}.");
        }
    }

    private void ReadVertex(string[] words)
    {
        bool hasLabel = words.Length > 1 && NeuronIds.CanBeName(words[1]);
        labels[Vertex(words[0])] = hasLabel ? words[1] : words[0];
    }

    private void ReadEdge(string[] words, string type, bool directed)
    {
        hasTimes |= Array.Exists(words, IsTimes);
        bool hasWeight = words.Length > 2 && !BeginsDrawingOption(words, 2) && !IsTimes(words[2]);
        double weight = hasWeight ? numbers.Read(words[2], lineNumber, "the weight") : 1;
        graph.Edges(type, directed).Add(Vertex(words[0]), Vertex(words[1]), weight);
    }

    private int Vertex(string word)
    {
        if (int.TryParse(word, out int number) && number >= 1 && number <= graph.Neurons)
            return number - 1;
        throw Error($"{Wording.Quote(word)} is no vertex: they are numbered from 1 to {graph.Neurons}.");
    }

    private InvalidInputException Error(string problem) => file.Error(lineNumber, problem);

    private FileGraph Finish()
    {
        matrix?.Finish();
        numbers.RequireOneMark();
        if (graph.Neurons == 0)
            throw file.Error("it has no *Vertices.");
        if (hasTimes)
            file.Warn("its edges have times, which are not used: every edge is there throughout.");

        graph.DirectIfAsymmetric();
        if (labels.Any(label => label.Value != Number(label.Key)))
            graph.UseLabels([.. Enumerable.Range(0, graph.Neurons).Select(LabelOf)]);
        return graph;

        static string Number(int neuron) => $"{neuron + 1}";

        string LabelOf(int neuron) => labels.GetValueOrDefault(neuron, Number(neuron));
    }
}
