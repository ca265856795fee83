namespace HrNetwork.Formats.NetworkFiles;

/// <summary>Decides which of a file's edges act one way, and says so where there is doubt.</summary>
internal sealed class Directions(FileGraph graph, EdgeChoice choice)
{
    private const string Settle = "\"directed\" (--directed) true or false settles it.";
    private const string AsWritten = "\"directed\": true in a layer takes each edge one way, as it is written.";

    private bool? Said => choice.FileIsDirected;

    /// <summary>Whether gap junctions and chemical synapses would take the file's edges differently.</summary>
    public static bool DependOnUse(FileGraph graph, bool? said) =>
        said is null && graph.Classes.Any(part => part.IsTriangle || IsFromPreToPost(graph, part));

    public bool ActOneWay(EdgeClass part)
    {
        if (choice.LayerIsDirected is bool ofLayer)
            return ofLayer;

        Synapse synapse = graph.SynapseOf(part.Type);
        if (synapse is Synapse.Electrical or Synapse.Chemical)
            return synapse == Synapse.Chemical;
        if (synapse != Synapse.Unknown && choice.Use != Synapse.Electrical)
            return Said ?? true;

        // One declaration cannot fit all types of edge, so there the user knows better than the file.
        if (part.Directed == false)
            return Said == true && part.Type is not null && choice.Use == Synapse.Chemical;
        return Said ?? Implied(part);
    }

    public IEnumerable<string> Warnings(EdgeClass[] taken) =>
        choice.LayerIsDirected is null ? taken.Select(Warning).OfType<string>().Distinct() : [];

    private static bool IsFromPreToPost(FileGraph graph, EdgeClass part) =>
        graph.NamesSynapses && part.Directed is null;

    private bool Implied(EdgeClass part)
    {
        if (part.IsTriangle)
            return choice.Use != Synapse.Electrical;
        if (IsFromPreToPost(graph, part))
            return choice.Use == Synapse.Chemical;
        return part.Directed == true;
    }

    private string? Warning(EdgeClass part)
    {
        bool oneWay = ActOneWay(part);
        if (oneWay && part.Directed == false)
        {
            return "it declares its edges undirected, but its synapses were taken one way, as they are written. "
                + "\"directed\" in the layer settles it.";
        }

        return Said switch
        {
            null => Doubt(part, oneWay),
            true when part.Directed == false =>
                $"it declares its edges undirected, so each became an arc both ways. {AsWritten}",
            false when !oneWay && part is { Directed: true, IsTriangle: false } =>
                "its edges are directed, but \"directed\" is false, so each acts both ways.",
            _ => null,
        };
    }

    private string? Doubt(EdgeClass part, bool oneWay)
    {
        if (graph.SynapseOf(part.Type) is Synapse.Electrical or Synapse.Chemical)
            return null;
        if (part.IsTriangle && oneWay)
            return $"its matrix is triangular, and was read as one-way arcs, not as half of a symmetric one. {Settle}";
        if (part.IsTriangle)
            return $"its matrix is triangular, and was read as half of a symmetric one, not as one-way arcs. {Settle}";
        if (oneWay)
            return null;

        if (IsFromPreToPost(graph, part))
            return $"its columns are named pre and post, but only chemical layers take its edges one way. {Settle}";
        if (part.Type is not null && choice.Use == Synapse.Chemical)
            return $"nothing gives a direction, so each synapse acts both ways. {AsWritten}";
        return null;
    }
}
