using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Recordings;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Verification;

/// <summary>One control.</summary>
/// <param name="Name">step, duration, seeds, uncoupled or precision.</param>
/// <param name="Setting">How it differs from the config.</param>
/// <param name="Results">Its runs.</param>
/// <param name="Objection">One sentence on why it fails, or null if it holds.</param>
internal sealed record Check(string Name, string Setting, PointResult[] Results, string? Objection)
{
    public bool Holds => Objection is null;

    /// <summary>Of several runs, the mean of each metric with its standard deviation for the error.</summary>
    public RunSummary? Summary
    {
        get
        {
            RunSummary[] runs = [.. Results.Select(result => result.Summary).OfType<RunSummary>()];
            return runs.Length > 1 ? Pooled(runs) : runs.SingleOrDefault();
        }
    }

    public JsonObject ToJson()
    {
        var keys = new JsonObject
        {
            ["holds"] = Holds,
            ["setting"] = Setting,
            ["reason"] = Objection,
            ["metrics"] = new JsonObject(),
        };
        return Summary is RunSummary summary ? keys.Add(summary) : keys;
    }

    private static RunSummary Pooled(RunSummary[] runs)
    {
        long spikes = (long)runs.Average(run => run.Spikes);
        long bursts = (long)runs.Average(run => run.Bursts);
        Metric[] metrics = [.. runs[0].Metrics.Select(metric => Pooled(metric, runs))];
        return new RunSummary(spikes, bursts, metrics, CommonestVerdict(runs));
    }

    /// <summary>A metric that fewer than two runs have stays as the first run has it.</summary>
    private static Metric Pooled(Metric ofFirstRun, RunSummary[] runs)
    {
        var moments = Moments.Of(runs.Select(run => run[ofFirstRun.Name]).OfType<double>());
        if (moments.Count < 2)
            return ofFirstRun;
        return Metric.Of(ofFirstRun.Name, moments.Mean) with { Error = Math.Sqrt(moments.SampleVariance) };
    }

    private static string? CommonestVerdict(RunSummary[] runs)
    {
        const string None = "";
        string commonest = runs.CountBy(run => run.Verdict ?? None).MaxBy(count => count.Value).Key;
        return commonest == None ? null : commonest;
    }
}
