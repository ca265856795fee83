using HrNetwork.Core.Basins;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.Sweeps;

/// <summary>The runs of a sweep over starts, by the attractor that they reach. The largest basin is number 0.</summary>
/// <param name="Variables">The model's.</param>
/// <param name="Basins">By their share.</param>
/// <param name="Rows">With their attractors.</param>
internal sealed record BasinTable(IReadOnlyList<string> Variables, Basin[] Basins, SweepRow[] Rows)
{
    public const string FileName = "basins.json";

    /// <summary>The runs that are not pending.</summary>
    public int Ended { get; } = Rows.Count(row => row.Result is not null);

    public Share Diverged => ShareOf(row => row.Status == "diverged");

    public Share Unsettled => ShareOf(row => row.Summary?.Settled == false);

    /// <summary>The runs that settled when there were too many attractors to take another.</summary>
    public Share Ungrouped => ShareOf(row => row is { Summary.Settled: true, Attractor: null });

    public JsonObject ToJson() =>
        new()
        {
            ["runs"] = Rows.Length,
            ["pending"] = Rows.Length - Ended,
            ["attractors"] = Json.Array(Basins.Select(Describe)),
            ["diverged"] = WithShare([], Diverged),
            ["unsettled"] = WithShare([], Unsettled),
            ["ungrouped"] = WithShare([], Ungrouped),
        };

    public void Write(string folder) => WholeFile.Write(Path.Combine(folder, FileName), ToJson().Pretty() + "\n");

    private static JsonObject WithShare(JsonObject keys, Share share)
    {
        keys["runs"] = share.Runs;
        keys["share"] = share.Value;
        keys["low"] = share.Low;
        keys["high"] = share.High;
        return keys;
    }

    private Share ShareOf(Func<SweepRow, bool> isAmong) => new(Rows.Count(isAmong), Ended);

    private JsonNode Describe(Basin basin, int number)
    {
        JsonObject keys = WithShare(new JsonObject { ["attractor"] = number }, basin.Share);
        keys["atRest"] = basin.IsAtRest;
        if (basin.MayPass)
            keys["mayBeTransient"] = true;
        keys["means"] = ByVariable(basin.MeansOf);
        keys["spreads"] = ByVariable(basin.SpreadsOf);

        SweepRow example = Rows[basin.Example];
        JsonObject start = Json.Object(example.Values.Select(own => (own.Key, (JsonNode?)own.Value.DeepClone())));
        start["seed"] = example.Seed;
        keys["example"] = start;
        return keys;
    }

    private JsonObject ByVariable(Func<int, double[]> values) =>
        Json.Object(Variables.Select((name, variable) => (name, (JsonNode?)Json.Array(values(variable)))));
}
