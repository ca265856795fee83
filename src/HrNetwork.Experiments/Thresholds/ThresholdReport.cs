using HrNetwork.Core.Thresholds;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Experiments.Thresholds;

/// <summary>What a search found, in words and as JSON.</summary>
internal sealed class ThresholdReport(ThresholdPlan plan, ThresholdFinding finding, SweepOutcome runs)
{
    public const string FileName = "threshold.json";

    private readonly Candidate[] defined = [.. finding.Candidates.Where(candidate => candidate.IsDefined)];

    public string Message =>
        finding.Crossings switch
        {
            [] => NoCrossing(),
            [Crossing only] => $"{plan.Metric} {Verb(only)} {Level} at {plan.Parameter} = {only.Estimate:G6}, "
                + $"between {only.Low:G6} and {only.High:G6}.",
            _ => SeveralCrossings(),
        };

    private double Level => finding.Search.Level;

    public IEnumerable<string> Warnings()
    {
        foreach (string warning in runs.Warnings())
            yield return warning;

        Candidate[] undefined = [.. finding.Candidates.Except(defined)];
        if (undefined.Length > 0)
        {
            yield return $"at {Places(undefined)}, most runs diverged or have no {plan.Metric}. "
                + "A crossing there is not seen.";
        }

        if (finding.Threshold is { IsBounded: false })
            yield return "the runs are not clearly on one side at an end of the range, so low or high is no bound.";
        if (finding.Threshold is { Passages: > 1 } wavering)
            yield return $"between low and high, {plan.Metric} passes the level {wavering.Passages} times.";

        bool IsInCrossing(Candidate own) => finding.Crossings.Any(one => own.Value >= one.Low && own.Value <= one.High);
        Candidate[] doubtful = [.. defined.Where(own => own.Straddles(Level) && !IsInCrossing(own))];
        if (doubtful.Length > 0)
            yield return $"at {Places(doubtful)}, the runs scatter across the level, but their median does not cross.";
    }

    public JsonObject ToJson() =>
        new()
        {
            ["threshold"] = finding.Threshold?.Estimate,
            ["low"] = finding.Threshold?.Low,
            ["high"] = finding.Threshold?.High,
            ["parameter"] = plan.Parameter,
            ["metric"] = plan.Metric,
            ["level"] = Level,
            ["replicates"] = plan.Replicates,
            ["crossings"] = Json.Array(finding.Crossings.Select(ToJson)),
            ["message"] = Message,
            ["warnings"] = Json.Array(Warnings()),
        };

    private static JsonNode ToJson(Crossing crossing) =>
        new JsonObject
        {
            ["threshold"] = crossing.Estimate,
            ["low"] = crossing.Low,
            ["high"] = crossing.High,
            ["rises"] = crossing.Rises,
        };

    private static string Verb(Crossing crossing) => crossing.Rises ? "rises above" : "falls to";

    private string Places(Candidate[] some) =>
        some is [Candidate only]
            ? $"{plan.Parameter} = {only.Value:G6}"
            : $"{some.Length} values of {plan.Parameter} from {some[0].Value:G6} to {some[^1].Value:G6}";

    private string NoCrossing()
    {
        double[] medians = [.. defined.Select(candidate => candidate.Median)];
        string side = defined[0].IsAbove(Level) ? "above" : "at or below";
        return $"The range holds no crossing: at {Places(defined)}, {plan.Metric} stays {side} {Level}, "
            + $"between {medians.Min():G4} and {medians.Max():G4}.";
    }

    private string SeveralCrossings()
    {
        IEnumerable<string> each = finding.Crossings.Select(own =>
            $"{Verb(own)} it between {own.Low:G6} and {own.High:G6}"
        );
        return $"The range holds several crossings of {Level}: {plan.Metric} {string.Join(", then ", each)}. "
            + "Choose one with --from and --to.";
    }
}
