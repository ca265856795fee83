using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Experiments.Runs;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Experiments.Verification;

/// <summary>Plans a config's controls, and runs them beside it.</summary>
internal sealed class VerificationStudy
{
    private const int OtherSeeds = 4;

    /// <summary>Weak coupling can take many times a run's length to show its effect.</summary>
    private const double DurationsBeforeLater = 5;

    private readonly ControlRuns<RunPlan> plans;

    public VerificationStudy(Config config)
    {
        Dictionary<string, NetworkInput> generated = [];
        var own = RunPlan.Of(KeyUses.Check("verify", config), generated);
        PreparedRun run = own.Run;
        if (Stability.Warning(run) is string doubt)
            config.Inputs.Warn(doubt);

        // Every control is measured as the run itself is.
        Config alike = config.With([
            ("analysis", Shape.Write(own.Keys.Analysis)),
            ("analysis.sampleEvery", run.Samples.Every),
        ]);
        RunPlan Plan(params (string Path, JsonNode? Value)[] changes) => RunPlan.Of(alike.With(changes), generated);
        double laterStart = DurationsBeforeLater * run.Time.Duration;
        double laterEnd = laterStart + 2 * (run.Time.Duration - run.Time.Transient);
        plans = new ControlRuns<RunPlan>(
            own,
            HalfStep: Plan([("time.dt", run.Time.Dt / 2), .. TwiceTheSteps(own.Keys.Switching)]),
            Later: Plan(("time.transient", laterStart), ("time.duration", laterEnd)),
            Uncoupled: own with
            {
                Run = run.With(run.Recipe with { Couplings = [], Model = run.Model.WithoutMeans() }),
            },
            OtherSeeds: [.. Enumerable.Range(1, OtherSeeds).Select(offset => Plan(("seed", run.Seed + offset)))],
            InDouble: run.Time.Precision == Precision.Single ? [Plan(("time.precision", "double"))] : []
        );
    }

    public Verification Run(Trials trials, RunOptions options) =>
        Verification.Of(plans, plans.As(trials.Run(plans.All, options)));

    /// <summary>A scheme counts in steps, and must last as long when those are halved.</summary>
    private static IEnumerable<(string, JsonNode?)> TwiceTheSteps(SwitchingKeys? switching) =>
        (switching?.Scheme ?? []).Select(
            (entry, index) => ($"switching.scheme.{index}.steps", JsonNode.Parse($"{2L * entry.Steps}"))
        );
}
