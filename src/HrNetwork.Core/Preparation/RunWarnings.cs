using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Starts;

namespace HrNetwork.Core.Preparation;

/// <summary>What a user should know of a run that can be made, where its defaults may not suit it.</summary>
internal static class RunWarnings
{
    /// <summary>Samples that meet a cycle at fewer phases than this do not average over it.</summary>
    private const int FewestPhases = 8;

    public static IEnumerable<string> Of(PreparedRun run) =>
        [.. OfLevel(run), .. run.Couplings.SelectMany(layer => OfUnits(run, layer)), .. OfSamples(run)];

    public static string OfChosenLevel(string potential, double level) =>
        $"spikes are counted where {potential} rises through {level}, which suits this neuron by itself. "
        + "analysis.spikeThreshold sets another level.";

    private static IEnumerable<string> OfLevel(PreparedRun run)
    {
        if (run.Recipe.Analysis.GivenThreshold is null && run.Model.SpikeThreshold is null && run.SpikeThreshold != 1)
            yield return OfChosenLevel(run.Model.Potential, run.SpikeThreshold);
    }

    private static IEnumerable<string> OfUnits(PreparedRun run, Coupling layer)
    {
        string path = $"coupling.{layer.Name}";
        if (layer.DefaultLevels.Any() && !IsInClassicRange(run))
        {
            yield return $"{path} keeps a default {string.Join(" and ", layer.DefaultLevels)}, which is meant for "
                + $"a potential between -2 and 2. Give them in the units of {run.Model.Potential}.";
        }

        if (layer.DefaultTimes.Any() && run.TimeScale is < 0.5 or > 50)
        {
            yield return $"{path} keeps a default {string.Join(" and ", layer.DefaultTimes)}, which is meant for "
                + "spikes that last a few units of time. Give them in the model's units.";
        }
    }

    private static bool IsInClassicRange(PreparedRun run) =>
        run.Scales.Spike is Interval spike
            ? spike is { Width: > 0.5 and < 20, Low: < 0, High: > -0.25 }
            : run.Scales.Height(run.SpikeThreshold) < 6;

    private static IEnumerable<string> OfSamples(PreparedRun run)
    {
        if (run.Analysis.Averages.Count == 0)
            yield break;
        IEnumerable<(string Name, double? Period)> cycles = run.Recipe.Stimuli.Select(
            (stimulus, index) => ($"stimuli.{index}", stimulus.Period)
        );
        if (run.Recipe.Switching is { RandomOrder: false, Scheme.Length: > 1 } switching)
            cycles = cycles.Append(("the switching", switching.StepsInCycle * run.Time.Dt));

        foreach ((string name, double? period) in cycles)
        {
            if (period is not double cycle || !MissesPhases(run.Samples.Every, cycle, run.Time.Dt))
                continue;
            IEnumerable<double> longer = Enumerable
                .Range(1, 100)
                .Select(steps => run.Samples.Every + steps * run.Time.Dt);
            double better = longer.FirstOrDefault(every => !MissesPhases(every, cycle, run.Time.Dt), run.Time.Dt);
            yield return $"the samples fall in step with the cycle of {name}, "
                + "so analysis.averages see only a part of it. "
                + $"analysis.sampleEvery={Decimals.Tidy(better)} would cover it.";
        }
    }

    /// <summary>
    /// Whether the samples come back to one phase after a few of them, with steps of the cycle left out.
    /// </summary>
    private static bool MissesPhases(double every, double cycle, double dt) =>
        Enumerable
            .Range(1, FewestPhases - 1)
            .Where(samples => samples < cycle / dt - 0.5)
            .Any(samples => Math.Abs(Math.IEEERemainder(samples * every / cycle, 1)) < 1e-6);
}
