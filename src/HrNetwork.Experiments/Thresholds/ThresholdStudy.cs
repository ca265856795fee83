using HrNetwork.Core.Simulations;
using HrNetwork.Core.Thresholds;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Thresholds;

/// <summary>A checked search for the value of a parameter at which a metric crosses a level.</summary>
internal sealed class ThresholdStudy
{
    private readonly ThresholdSearch search;
    private readonly string? kept;

    /// <param name="plan">What is run.</param>
    /// <param name="search">What is looked for.</param>
    /// <param name="kept">The folder that keeps the runs. Null for none.</param>
    public ThresholdStudy(ThresholdPlan plan, ThresholdSearch search, string? kept)
    {
        Config config = KeyUses.Check("threshold", plan.Config);
        config = kept is null ? config : FolderClaim.AsBegun(config, new SweepFolder(kept));
        Plan = (plan with { Config = config }).Between(search.From, search.To);
        this.search = Plan.Checked(search);
        this.kept = kept;
    }

    /// <summary>Does one round of the search, under a name for its progress.</summary>
    public delegate Candidate[] Round(string name, Func<Action<double>, Candidate[]> work);

    public ThresholdPlan Plan { get; }

    public (ThresholdFinding Finding, SweepOutcome Runs) Run(
        SweepRunner runner,
        Action<string> warn,
        Round round,
        RunOptions options
    )
    {
        var folder = new SweepFolder(kept ?? Directory.CreateTempSubdirectory("hrnet-").FullName);
        var runs = new CandidateRuns(Plan, folder, runner, warn) { Threads = options.Threads };
        int rounds = 0;
        Candidate[] Evaluate(double[] values) =>
            round(rounds++ == 0 ? "Scanning" : $"Narrowing, round {rounds - 1}", progress =>
                runs.Evaluate(values, progress, options.Cancellation)
            );

        try
        {
            ThresholdFinding finding = search.Run(Evaluate);
            var report = new ThresholdReport(Plan, finding, runs.Outcome);
            foreach (string warning in report.Warnings())
                warn(warning);
            if (kept is not null)
                WholeFile.Write(Path.Combine(kept, ThresholdReport.FileName), report.ToJson().Pretty() + "\n");
            return (finding, runs.Outcome);
        }
        catch (OperationCanceledException)
        {
            string advice = kept is null ? "With -o, a search can be resumed." : "The same command continues.";
            throw new OperationCanceledException($"Interrupted. {advice}", options.Cancellation);
        }
        finally
        {
            if (kept is null)
                Directory.Delete(folder.Root, recursive: true);
        }
    }
}
