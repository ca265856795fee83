using HrNetwork.Formats.NetworkFiles;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

[Kinds(
    typeof(RingKeys),
    typeof(LatticeKeys),
    typeof(SmallWorldKeys),
    typeof(NewmanWattsKeys),
    typeof(AllToAllKeys),
    typeof(RandomKeys),
    typeof(FixedInDegreeKeys),
    typeof(ScaleFreeKeys),
    typeof(ModularKeys),
    typeof(ChainKeys),
    typeof(StarKeys),
    typeof(RingStarKeys),
    typeof(PowerLawRingKeys),
    typeof(CubicLatticeKeys),
    typeof(SpatialKeys),
    typeof(MultiplexKeys),
    typeof(NetworkFileKeys)
)]
internal abstract record NetworkKeys
{
    /// <summary>The words by which this network is known among a run's inputs.</summary>
    public string Identity => Shape.Write(this, Form.Identity).ToJsonString();
}

[Kind("file", "A network file. The type may be left out.", ImpliedBy = "file")]
internal sealed record NetworkFileKeys : NetworkKeys
{
    [Key("The path of the file, relative to the config.")]
    public required string File { get; init; }

    [Key("Whether an edge acts one way only. Left out, the file decides; an edge list is undirected.")]
    public bool? Directed { get; init; }

    [Key("Makes the ids the indices 0 to n - 1, so that isolated neurons survive.")]
    public int? Neurons { get; init; }

    [Key("Whether a matrix's rows are targets. It reverses every arc, and the lengths alike.")]
    public bool Transpose { get; init; }

    [Key("Left out, the content decides."), Choices(typeof(NetworkFile), nameof(NetworkFile.Formats))]
    public string? Format { get; init; }

    [Key("Whether the first row is a header, or a matrix's labels, where the file leaves doubt.")]
    public bool? Header { get; init; }

    [Key("The column or attribute that holds the weights.")]
    public string? WeightColumn { get; init; }

    [Key("The column or attribute that holds the types of the edges.")]
    public string? TypeColumn { get; init; }

    [Key("The variable, array, dataset or sheet to take from a file that holds several.")]
    public string? Dataset { get; init; }

    [Key("Whether ids that are indices count from 0 or from 1.")]
    public int? FirstId { get; init; }

    [Key("The decimal mark, where the file leaves doubt."), Choices(".", ",")]
    public string? Decimal { get; init; }

    [Key("The encoding, if it is not UTF-8, UTF-16 or Windows-1252.")]
    public string? Encoding { get; init; }

    [Key("A file of the edges' lengths, for a layer's delay.")]
    public string? Lengths { get; init; }

    [Key("The dataset of the lengths: in their file, or else in the network's.")]
    public string? LengthsDataset { get; init; }

    [Key("A file of the neurons' communities.")]
    public string? Communities { get; init; }

    public ReadOptions ToOptions() =>
        new()
        {
            Format = Format,
            Neurons = Neurons,
            Transpose = Transpose,
            Header = Header,
            WeightColumn = WeightColumn,
            TypeColumn = TypeColumn,
            Dataset = Dataset,
            FirstId = FirstId,
            Decimal = Decimal?[0],
            Encoding = Encoding,
        };
}
