using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Recordings;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Verification;

/// <summary>The controls that a referee asks for, and whether a config's result survives each.</summary>
internal sealed record Verification(PointResult Own, Check[] Checks, string Start)
{
    /// <summary>An order parameter's chance level above which a network counts as one of few neurons.</summary>
    private const double ChanceOfFewNeurons = 0.3;

    private static readonly Comparison OfSteps = new(Absolute: 0.02, Relative: 0.01);
    private static readonly Comparison OfWindows = new(Absolute: 0.05, Relative: 0.05) { Largest = 0.25 };

    /// <summary>Another seed is another network, whose numbers may differ a little for good.</summary>
    private static readonly Comparison OfSeeds = new(Absolute: 0.15, Relative: 0.1) { Largest = 0.3 };

    public bool Holds => Checks.All(check => check.Holds);

    public static Verification Of(ControlRuns<RunPlan> plans, ControlRuns<PointResult> results)
    {
        PreparedRun run = plans.Own.Run;
        double complete = SyncError.UsualOfComplete * run.Scales.Unit(0);
        Check seeds = CheckSeeds(OfSeeds with { LeastSyncError = complete }, run.Seed, results);

        // In a chaotic run, other rounding is as good as another seed.
        Comparison ofNumerics = OfSteps with
        {
            LeastSyncError = complete,
            Scatter = name => seeds.Summary?.Find(name)?.Error ?? 0,
        };
        Check step = CheckStep(ofNumerics, run.Time.Dt / 2, results);
        Check duration = CheckDuration(OfWindows with { LeastSyncError = complete }, plans.Later.Run.Time, results);
        Check uncoupled = CheckUncoupled(run.Network.Neurons, results);
        IEnumerable<Check> precision = results.InDouble.Select(own => CheckPrecision(ofNumerics, results.Own, own));
        return new Verification(
            results.Own,
            [step, duration, seeds, uncoupled, .. precision],
            StartText.Of(plans.Own.Keys, run.Network.Neurons)
        );
    }

    public JsonObject ToJson()
    {
        var report = new JsonObject
        {
            ["holds"] = Holds,
            ["failure"] = Own.Failure,
            ["start"] = Start,
        };
        if (Own.Summary is not null)
            report.Add(Own.Summary);
        report["checks"] = Json.Object(Checks.Select(check => (check.Name, (JsonNode?)check.ToJson())));
        return report;
    }

    private static string? Difference(Comparison comparison, PointResult own, PointResult control)
    {
        if (own.Summary is null)
            return "there is nothing to compare with, since the run itself diverges";
        return control.Summary is null ? "the run diverges" : comparison.Difference(own.Summary, control.Summary);
    }

    private static Check CheckPrecision(Comparison comparison, PointResult own, PointResult inDouble)
    {
        string? objection = Difference(comparison, own, inDouble) is string difference
            ? $"Single precision is not enough: in double {difference}."
            : null;
        return new Check("precision", "double", [inDouble], objection);
    }

    private static Check CheckStep(Comparison comparison, double halfStep, ControlRuns<PointResult> results)
    {
        string? objection = results.Own.Failure;
        if (objection is null && Difference(comparison, results.Own, results.HalfStep) is string difference)
            objection = $"The step is too coarse: at dt {halfStep} {difference}.";
        return new Check("step", $"dt {halfStep}", [results.HalfStep], objection);
    }

    private static Check CheckDuration(Comparison comparison, TimeGrid later, ControlRuns<PointResult> results)
    {
        string window = $"{later.Transient} to {later.Duration}";
        string? objection = Difference(comparison, results.Own, results.Later) is string difference
            ? $"The result does not last: from t = {window} {difference}. Try a longer time.transient."
            : null;
        return new Check("duration", $"t {window}", [results.Later], objection);
    }

    private static Check CheckSeeds(Comparison comparison, long ownSeed, ControlRuns<PointResult> results)
    {
        string setting = $"{ownSeed} to {ownSeed + results.OtherSeeds.Length}";
        return new Check(
            "seeds",
            setting,
            [results.Own, .. results.OtherSeeds],
            ObjectionOfSeeds(comparison, ownSeed, results)
        );
    }

    private static string? ObjectionOfSeeds(Comparison comparison, long ownSeed, ControlRuns<PointResult> results)
    {
        foreach ((int index, PointResult other) in results.OtherSeeds.Index())
        {
            if (Difference(comparison, results.Own, other) is string difference)
                return $"The result depends on the seed: with seed {ownSeed + index + 1} {difference}.";
        }

        return null;
    }

    private static Check CheckUncoupled(int neurons, ControlRuns<PointResult> results)
    {
        string? objection = null;
        if (results.Own.Summary is RunSummary own && results.Uncoupled.Summary is RunSummary alone)
            objection = ObjectionOfUncoupled(neurons, own, alone);
        return new Check("uncoupled", "no coupling", [results.Uncoupled], objection);
    }

    private static string? ObjectionOfUncoupled(int neurons, RunSummary own, RunSummary alone)
    {
        const string Lead = "The synchrony is there without coupling too:";
        if (own.Verdict == Verdict.Complete && alone.Verdict == Verdict.Complete)
            return $"{Lead} uncoupled neurons are {Verdict.Complete} as well.";

        // A few periodic neurons are often near one another by luck, which does not explain their locking.
        double chance = Verdict.Chance(neurons);
        bool isLuck = chance > ChanceOfFewNeurons && Rank(alone) < Rank(own);

        string order = own["burstOrder"] is null ? "spikeOrder" : "burstOrder";
        bool stays =
            Verdict.IsBeyondLuck(own[order], neurons)
            && Verdict.IsBeyondLuck(alone[order], neurons)
            && Verdict.BeyondChance(alone[order], neurons) >= Verdict.BeyondChance(own[order], neurons) / 2;
        if (isLuck || !stays)
            return null;
        return $"{Lead} {order} is {alone[order]:G3} from the same start, where chance is {chance:G2}.";
    }

    private static int Rank(RunSummary run) => Array.IndexOf(Verdict.All, run.Verdict);
}
