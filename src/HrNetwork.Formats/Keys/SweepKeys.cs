using System.Text.Json;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

/// <summary>A swept path and its values.</summary>
internal sealed record SweepAxis(string Path, JsonNode[] Values);

internal sealed record SweepKeys
{
    public const int MostPoints = 1_000_000;

    [Key("For each config path, a list of values or a range.")]
    public OrderedDictionary<string, AxisKey> Parameters { get; init; } = [];

    [Key("Runs of each point. Replicate k has the seed + k.")]
    public int Replicates { get; init; } = 1;

    [Key("Whether each point keeps a recording.")]
    public bool Recordings { get; init; }

    [Key("Whether the runs are grouped by the attractor that they reach. hrnet basins sets it.")]
    public bool Basins { get; init; }

    [Key("Walks the first parameter this way, and starts each run from the final state of the one before.")]
    public WalkDirection? Continue { get; init; }

    [Key(
        "In a continuation, the standard deviation of what is added to each neuron's variables between two runs. "
            + "Left out, a millionth of each variable's scale."
    )]
    public double? Kick { get; init; }

    public SweepAxis[] Axes()
    {
        Require.NotNegative("sweep.kick", Kick ?? 0);
        SweepAxis[] axes = [.. Parameters.Select(entry => entry.Value.ToAxis(entry.Key))];
        return Continue is WalkDirection direction ? Walk.Along(axes, direction) : axes;
    }
}

[OneOf]
internal sealed record AxisKey
{
    public JsonNode[]? Listed { get; init; }

    public RangeKeys? Range { get; init; }

    public SweepAxis ToAxis(string swept)
    {
        string path = $"sweep.parameters.{swept}";
        JsonNode[] values =
        [
            .. Range?.Values(path).Select(value => (JsonNode)value) ?? Listed?.Select(Canonical) ?? [],
        ];
        bool areDistinct = values.DistinctBy(value => value.ToJsonString()).Count() == values.Length;
        Require.That(values.Length > 0 && areDistinct, $"{path} must have one value or more, and none twice.");
        Require.That(!swept.StartsWith("sweep", StringComparison.Ordinal), $"{path} cannot be swept.");
        return new SweepAxis(swept, values);
    }

    /// <summary>1.50 and 15e-1 are one value, and a seed keeps all its digits.</summary>
    private static JsonNode Canonical(JsonNode value)
    {
        if (!value.Is(JsonValueKind.Number))
            return value;
        return value.AsValue().TryGetValue(out long whole)
            ? (JsonNode)whole
            : Shape.Read<double>(value, "a swept value");
    }
}
