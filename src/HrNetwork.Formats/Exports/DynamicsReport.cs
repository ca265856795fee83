using HrNetwork.Core.Dynamics;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Formats.Exports;

/// <summary>The results of hrnet dynamics, as it prints them.</summary>
internal static class DynamicsReport
{
    public static JsonObject Of(Equilibrium[] equilibria, IReadOnlyList<string> variables) =>
        new()
        {
            ["of"] = "the neuron by itself",
            ["equilibria"] = Json.Array(equilibria.Select(point => Of(point, variables))),
        };

    public static JsonObject Of(FastSubsystem fast, FiringPattern pattern) =>
        new()
        {
            ["pattern"] = pattern.Name,
            ["chaotic"] = pattern.Chaotic,
            ["largestExponent"] = pattern.Exponent.Value,
            ["spikesPerBurst"] = pattern.SpikesPerBurst,
            ["spikeRates"] = Json.Array(pattern.Rates.Select(point => point.Rate)),
            ["folds"] = Of(fast.Folds, fast),
            ["hopfs"] = Of(fast.Hopfs, fast),
            ["homoclinics"] = fast.Homoclinics is null ? null : Of(fast.Homoclinics, fast),
        };

    public static JsonObject Of(Lyapunov spectrum) =>
        new()
        {
            ["exponents"] = Json.Array(spectrum.Exponents.Select(exponent => exponent.Value)),
            ["errors"] = Json.Array(spectrum.Exponents.Select(exponent => exponent.Error)),
            ["measuredOver"] = Math.Round(spectrum.Span * spectrum.Growth[0].Length, 6),
        };

    public static JsonObject Of(SynchronyPrediction prediction) =>
        new()
        {
            ["coupling"] = prediction.Chemical ? "chemical" : "electrical",
            ["zeros"] = Json.Array(prediction.Curve.Zeros),
            ["lambda2"] = prediction.Spectrum?.Second,
            ["lambdaMax"] = prediction.Spectrum?.Largest,
            ["criticalStrength"] = prediction.Stable?.From,
            ["largestStrength"] = prediction.Stable?.To is double end && double.IsFinite(end) ? end : null,
            ["stableStrengths"] = Json.Array(
                prediction.Stretches.Select(stretch => new JsonArray(
                    stretch.From,
                    double.IsFinite(stretch.To) ? stretch.To : null
                ))
            ),
            ["examinedUpTo"] = prediction.Examined,
            ["reason"] = prediction.Reason,
            ["strength"] = prediction.Strength,
            ["stable"] = prediction.IsStable,
            ["curve"] = Json.Array(
                prediction.Curve.Points.Select(point => new JsonObject
                {
                    ["K"] = point.K,
                    ["exponent"] = point.Exponent,
                })
            ),
        };

    public static JsonObject Of(Synthesis synthesis, double? target) =>
        new()
        {
            ["parameter"] = synthesis.Scheme.Parameter,
            ["scheme"] = Json.Array(
                synthesis.Scheme.Scheme.Select(entry => new JsonObject
                {
                    ["value"] = entry.Value,
                    ["steps"] = entry.Steps,
                })
            ),
            ["target"] = target,
            ["mean"] = double.Parse($"{synthesis.Scheme.Mean:G15}"),
            ["distance"] = synthesis.Switched.DistanceTo(synthesis.Averaged),
            ["outermost"] = Json.Array(
                synthesis.Outermost.Select(end => new JsonObject
                {
                    ["value"] = end.Value,
                    ["distance"] = synthesis.Switched.DistanceTo(end.Attractor),
                })
            ),
            ["crossings"] = synthesis.Switched.Section.Count,
        };

    /// <summary>JSON gets every value, and a table the range of a few points.</summary>
    public static JsonObject Of(Diagram diagram, bool whole)
    {
        JsonObject report = diagram.Shown == Shown.SpikesPerBurst ? OfMap(diagram, whole) : OfLine(diagram, whole);
        if (diagram.Neuron is int neuron)
            report.Insert(1, "neuron", neuron);
        return report;
    }

    private static JsonObject OfLine(Diagram diagram, bool whole)
    {
        (string parameter, double[] values) = diagram.Axes[0];
        string name = diagram.Shown == Shown.Intervals ? "intervals" : "peaks";
        JsonObject Point(int index)
        {
            double[] found = diagram.Found[index] ?? [];
            var point = new JsonObject { ["value"] = values[index] };
            if (diagram.Directions is not null)
                point["direction"] = diagram.Directions[index];
            if (whole)
            {
                point[name] = Json.Array(found);
            }
            else
            {
                point[$"distinct {name}"] = found.DistinctBy(one => $"{one:G3}").Count();
                point["greatest"] = found.Cast<double?>().Max();
            }

            if (diagram.Found[index] is null)
                point["diverged"] = true;
            return point;
        }

        int stride = whole ? 1 : Math.Max(1, values.Length / 20);
        IEnumerable<int> shown = Enumerable.Range(0, values.Length).Where(index => index % stride == 0);
        return new() { ["parameter"] = parameter, ["points"] = Json.Array(shown.Select(Point)) };
    }

    private static JsonObject OfMap(Diagram map, bool whole)
    {
        double?[] counts = map.SpikesPerBurst;
        if (!whole)
        {
            return new()
            {
                ["parameters"] = string.Join(
                    " by ",
                    map.Axes.Select(axis => $"{axis.Values.Length} values of {axis.Parameter}")
                ),
                ["silent"] = counts.Count(count => count == 0),
                ["tonic"] = counts.Count(count => count == 1),
                ["bursting"] = counts.Count(count => count is not (null or 0 or 1)),
                ["diverged, or too short to tell"] = counts.Count(count => count is null),
                ["most spikes a burst"] = counts.Max(),
            };
        }

        IEnumerable<JsonArray> rows = counts
            .Chunk(map.Axes[1].Values.Length)
            .Select(row => Json.Array(row.Select(count => (JsonNode?)count)));
        var report = new JsonObject
        {
            ["parameters"] = Json.Object(map.Axes.Select(axis => (axis.Parameter, (JsonNode?)Json.Array(axis.Values)))),
            ["spikesPerBurst"] = Json.Array(rows),
        };
        if (map.Directions is not null)
            report["directions"] = Json.Array(map.Directions);
        return report;
    }

    private static JsonObject Of(Equilibrium point, IReadOnlyList<string> variables)
    {
        JsonObject entry = Json.Object(variables.Zip(point.State, (name, value) => (name, (JsonNode?)value)));
        entry["stable"] = point.Stable;
        entry["kind"] = point.Kind;
        entry["eigenvalues"] = Json.Array(
            point.Eigenvalues.Select(value => new JsonArray(value.Real, value.Imaginary))
        );
        return entry;
    }

    private static JsonArray Of(FastPoint[] points, FastSubsystem fast)
    {
        JsonObject Entry(FastPoint point)
        {
            IReadOnlyList<string> names = fast.Field.Names;
            var entry = new JsonObject { [names[fast.Slow]] = point.Slow, [names[0]] = point.Potential };
            if (point.Supercritical is bool soft)
                entry["kind"] = soft ? "supercritical" : "subcritical";
            return entry;
        }

        return Json.Array(points.Select(Entry));
    }
}
