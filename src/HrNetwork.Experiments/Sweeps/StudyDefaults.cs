using System.Text.Json;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Starts;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>
/// The defaults that follow from the neurons' motion are chosen once for all points of a study. Else a curve would show
/// where the spike level moves, and not only what the neurons do.
/// </summary>
internal static class StudyDefaults
{
    private const int MostSurveys = 32;

    /// <param name="config">The study's.</param>
    /// <param name="grid">Its axes, and the config at each point.</param>
    public static Config Choose(Config config, SweepPlan grid)
    {
        // Release 2 chose point by point. Swept models may each have units of their own.
        bool isByPoint =
            config.Given[Releases.DefaultsKey] is not null || grid.Axes.Any(axis => SectionOf(axis) == "model");
        if (isByPoint || config.Given["model"] is null)
            return config.WithChosen([]);

        Experiment[] recipes = Recipes(grid);
        Scales scales = Scales.Pooled(Array.ConvertAll(recipes, Survey.Of));
        Experiment first = recipes[0];
        if (scales.AreClassic)
            return config.WithChosen([]);

        AnalysisSettings found = PreparedRun.Completed(first, new(scales));
        (string Path, double? Value)[] values =
        [
            ("analysis.spikeThreshold", first.Analysis.GivenThreshold is null ? found.SpikeThreshold : null),
            ("analysis.timeScale", first.Analysis.TimeScale is null ? found.TimeScale : null),
            (
                "analysis.coherenceThreshold",
                first.Analysis.CoherenceThreshold is null ? found.CoherenceThreshold : null
            ),
        ];
        if (values[0].Value is double level && level != 1)
            config.Inputs.Warn(RunWarnings.OfChosenLevel(first.Model.Potential, level));
        return config.WithChosen(
            Json.Object(values.Where(own => own.Value is not null).Select(own => (own.Path, (JsonNode?)own.Value)))
        );
    }

    /// <summary>
    /// The checked experiments at the ends of the grid and between them, as far as a lone neuron differs there.
    /// </summary>
    private static Experiment[] Recipes(SweepPlan grid)
    {
        bool Matters(SweepAxis axis) => SectionOf(axis) is "neuron" or "regions" or "initial" or "switching";
        int ofEach = grid.Axes.Count(Matters) switch
        {
            1 => 9,
            2 => 5,
            _ => 2,
        };
        IEnumerable<OrderedDictionary<string, JsonNode>> points =
        [
            [],
        ];
        foreach (SweepAxis axis in grid.Axes)
        {
            JsonNode[] values = Matters(axis) ? Spread(axis, ofEach) : axis.Values[..1];
            points = points.SelectMany(
                _ => values,
                (point, value) => new OrderedDictionary<string, JsonNode>(point) { [axis.Path] = value }
            );
        }

        Dictionary<string, NetworkInput> generated = [];
        Experiment RecipeOf(Config point) =>
            point.Read(given =>
            {
                Experiment recipe = new RunPlanner(RunKeys.Read(given, point.Inputs), point.Inputs, generated).Recipe();
                recipe.Check();
                return recipe;
            });
        return [.. points.Take(MostSurveys).Select(grid.ConfigAt).Select(RecipeOf)];
    }

    private static string SectionOf(SweepAxis axis) => axis.Path.Split('.', '[')[0];

    private static JsonNode[] Spread(SweepAxis axis, int count)
    {
        JsonNode[] sorted = [.. axis.Values.OrderBy(value => value.Is(JsonValueKind.Number) ? value.Number() : 0)];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(place => place * (sorted.Length - 1) / (count - 1))
                .Distinct()
                .Select(index => sorted[index]),
        ];
    }
}
