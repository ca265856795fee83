using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;
using HrNetwork.Core.Thresholds;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Shapes;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Thresholds;

/// <summary>The runs behind a threshold: a sweep of one parameter, whose values the search chooses.</summary>
/// <param name="Config">Any grid that it has is replaced.</param>
/// <param name="Parameter">A path in it.</param>
/// <param name="Metric">A column of a sweep's table.</param>
/// <param name="Replicates">Runs of each candidate.</param>
internal sealed record ThresholdPlan(Config Config, string Parameter, string Metric, int Replicates)
{
    /// <summary>The range of five replicates holds their median with a probability of 94%.</summary>
    public const int UsualReplicates = 5;

    public static int ReplicatesIn(JsonObject given) =>
        ConfigPath.Get(given, "sweep.replicates") is null
            ? UsualReplicates
            : Shape.Read<SweepKeys>(given["sweep"], "sweep").Replicates;

    public SweepPlan SweepOver(params double[] values)
    {
        var parameters = new JsonObject { [Parameter] = Json.Array(values) };
        var sweep = new JsonObject { ["parameters"] = parameters, ["replicates"] = Replicates };

        // Through text, 30.0 becomes a number that a key for whole ones takes.
        return new SweepPlan(Config.With([("sweep", JsonNode.Parse(sweep.ToJsonString()))]));
    }

    /// <summary>With the defaults that all candidates between two values share.</summary>
    public ThresholdPlan Between(double from, double to)
    {
        Require.That(Parameter != "seed", "The seed has no threshold. Choose another --parameter.");

        // A key for whole numbers takes no others, and it changes no lone neuron.
        int parts = Parameter.StartsWith("neuron.", StringComparison.Ordinal) ? 8 : 1;
        double[] values =
        [
            .. Enumerable.Range(0, parts + 1).Select(part => double.Lerp(from, to, (double)part / parts)),
        ];
        return this with { Config = Config.WithChosen(SweepOver(values).Config.Chosen ?? []) };
    }

    /// <summary>Refuses a wrong path, range or metric before any run, and fits the search to the path.</summary>
    public ThresholdSearch Checked(ThresholdSearch search)
    {
        SweepPlan ends = SweepOver(search.From, search.To);
        ends.Check();
        string[] metrics = MetricsOf(ends.PlanOf(0, []));
        string hint = Metric.StartsWith("mean_", StringComparison.Ordinal)
            ? "A mean takes its variable in analysis.averages. "
            : "";
        Require.That(
            metrics.Contains(Metric),
            $"{Wording.Quote(Metric)} is not a metric of this config. {hint}{Wording.Suggest(Metric, metrics)}"
        );
        return search with { IsWhole = TakesOnlyWholeNumbers(search.From, search.To) };
    }

    private static string[] MetricsOf(RunPlan plan)
    {
        var analysis = RunAnalysis.Of(plan.Run, new RunInMemory(), meanVariance: null);
        bool IsTaken(Measure measure) =>
            measure.Request is null || analysis.Settings.Measures.Contains(measure.Request);
        return [.. Measure.All.Where(IsTaken).SelectMany(measure => measure.Names(analysis)), .. SweepResults.Counts];
    }

    /// <summary>Whether the config, which takes both ends, refuses a fraction between them.</summary>
    private bool TakesOnlyWholeNumbers(double from, double to)
    {
        if (!double.IsInteger(from) || !double.IsInteger(to))
            return false;
        try
        {
            SweepOver(to - 0.5).PlanOf(0, []);
            return false;
        }
        catch (InvalidInputException)
        {
            return true;
        }
    }
}
