using HrNetwork.Core.Basins;
using HrNetwork.Core.Preparation;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Experiments.Basins;

/// <summary>
/// Attractors belong to one system, so the runs that look for them may differ in nothing but the start.
/// </summary>
internal static class BasinRules
{
    /// <summary>A feature is kept as three numbers, and once more while the runs are grouped.</summary>
    private const double BytesOfFeature = 48;

    /// <summary>What can be told from the config's words.</summary>
    public static void CheckGrid(SweepAxis[] axes, int runs, Config config)
    {
        Require.That(
            runs > 1,
            "basins take many starts. Sweep initial values, as in \"sweep\": {\"parameters\": {\"initial.x\": "
                + "[-1, 0, 1]}}, or draw them, as in \"sweep\": {\"replicates\": 100}."
        );

        foreach (SweepAxis axis in axes)
            CheckPath(axis.Path, config);
    }

    /// <summary>What takes the experiment.</summary>
    public static void CheckSystem(SweepPlan grid, RunPlan plan, Dictionary<string, NetworkInput> generated)
    {
        PreparedRun run = plan.Run;
        Require.That(
            SignatureWatch.StepsInWindow(run) >= SignatureWatch.FewestSteps,
            $"basins need at least {SignatureWatch.FewestSteps} steps after the transient. Lengthen time.duration."
        );
        Limits.RequireMemory("Grouping these runs", BytesOfFeature * FeatureLayout.Of(run).Count * grid.Count);

        if (grid.Keys.Replicates > 1 || grid.Axes.Any(axis => axis.Path == "seed"))
        {
            // The name is left out, since the caller adds it to any complaint.
            Config reseeded = grid.Base.With([("seed", run.Seed ^ 1)]) with { Name = "" };
            var other = RunPlan.Of(reseeded, generated);
            RequireSameSystem(plan, other);
            if (grid.Axes.All(axis => axis.Path == "seed"))
                RequireOtherStart(run, other.Run);
        }
    }

    private static void CheckPath(string path, Config config)
    {
        string[] steps = path.Replace('[', '.').Replace("]", "").Split('.');
        Require.That(
            steps is ["seed"] or ["initial", ..] or ["regions" or "coupling", _, "initial", ..],
            $"{path} is swept, but basins are those of one system, so only its start may vary: "
                + "paths such as initial.x or initial.x.0, or replicates."
        );
        if (steps is ["initial", string variable, string neuron] && int.TryParse(neuron, out _))
        {
            Require.That(
                ConfigPath.Get(config.Given, $"initial.{variable}") is JsonArray,
                $"{path} is swept, so initial.{variable} must be a list with a value for each neuron, such as [0, 0]."
            );
        }
    }

    /// <summary>Copies of one run would give its attractor the whole share, with a narrow interval.</summary>
    private static void RequireOtherStart(PreparedRun one, PreparedRun other)
    {
        static IEnumerable<double> Start(PreparedRun run) => run.Start().SelectMany(own => own);
        bool hasNoise = one.Equations.Kicks.Count > 0;
        Require.That(
            hasNoise || !Start(one).SequenceEqual(Start(other)),
            "every seed gives the same start. Give a range to draw it from, as in "
                + $"\"initial\": {{\"{one.Model.Potential}\": {{\"uniform\": [-2, 2]}}}}."
        );
    }

    private static void RequireSameSystem(RunPlan one, RunPlan other)
    {
        static IEnumerable<long> Networks(RunPlan plan) => plan.Networks.Select(own => own.Input.Network.Identity);
        Require.That(
            Networks(one).SequenceEqual(Networks(other)) && one.Run.LaneKey == other.Run.LaneKey,
            "each seed draws another network, but basins are those of one system. "
                + "Fix the graph with a seed of its own, such as network.seed=1."
        );

        foreach (string name in one.Run.Model.Parameters)
        {
            IEnumerable<double> Values(PreparedRun run) =>
                Enumerable.Range(0, run.Network.Neurons).Select(run.Recipe.ParameterValues(name));
            Require.That(
                Values(one.Run).SequenceEqual(Values(other.Run)),
                $"each seed draws another neuron.{name}, but basins are those of one system. "
                    + "Give it as a list, a linspace or a file."
            );
        }
    }
}
