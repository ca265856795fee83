using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Formats.Recordings;

/// <summary>
/// A recording's data, measured with other settings or over another window, as a run with that config would have
/// measured it.
/// </summary>
internal static class Reanalysis
{
    public static RunAnalysis Of(Recording recording, IEnumerable<string> settings, Action<string> warn)
    {
        Require.That(recording.IsNetwork, $"{recording.Name} is of a population, which has no measures of synchrony.");
        Config changed = new Config(recording.Name, recording.Config.Json, new Inputs(".")).With(settings);
        ExperimentFiles.Read(changed, warn, config => KeyUses.Check("analyze", config));
        return changed.Read(given => Of(recording, RunKeys.Read(given)));
    }

    private static RunAnalysis Of(Recording recording, RunKeys keys)
    {
        if (ConfigPath.Difference(recording.Config.Json, keys.ToJson(), MayChange) is string difference)
        {
            throw new InvalidInputException(
                $"{difference}, which takes a new run. A recording can be measured again with another time.transient, "
                    + "a shorter time.duration, "
                    + $"and any key of analysis but {string.Join(", ", AnalysisKeys.Recorded)}."
            );
        }

        TimeGrid time = keys.Time.ToGrid();
        time.Check();
        Require.Value(
            time.Steps <= recording.Time.Steps,
            "time.duration",
            time.Duration,
            $"at most the recorded {recording.Time.Duration}"
        );
        AnalysisSettings analysis = keys.Analysis.ToSettings(time);
        analysis.Check(time);
        var data = new Beginning(recording.Data, Math.Min(recording.Data.Steps, time.Steps), time.Dt);
        RunAnalysis measured = recording.Analysis(
            data,
            time,
            analysis,
            time == recording.Time ? recording.Analysis().MeanVariance : null
        );
        measured.Rebuild = () => RunOf(recording);
        return measured;
    }

    private static PreparedRun RunOf(Recording recording)
    {
        var inputs = new Inputs(".");
        recording.Inputs.CopyTo(inputs);
        return RunPlan.Of(new Config(recording.Name, recording.Config.Json.DeepClone().AsObject(), inputs)).Run;
    }

    private static bool MayChange(string path) =>
        path.Split('.') switch
        {
            ["time", "transient" or "duration"] => true,
            ["analysis", string key] => !AnalysisKeys.Recorded.Contains(key),
            _ => false,
        };

    private sealed record Beginning(IRunData Whole, long Steps, double Dt) : IRunData
    {
        public IEnumerable<ArraySegment<Spike>> Spikes() => EventTrains.Between(Whole.Spikes(), 0, Steps * Dt);

        public IEnumerable<Sample> Samples() => Whole.Samples().TakeWhile(sample => sample.Step <= Steps);

        public IEnumerable<(long Step, double[] Values)> Traces() => Whole.Traces().TakeWhile(row => row.Step <= Steps);
    }
}
