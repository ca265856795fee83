using HrNetwork.Cli.Hosting;
using HrNetwork.Core.Thresholds;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Experiments.Thresholds;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Sweeps;
using HrNetwork.Plotting.Drawing;
using HrNetwork.Plotting.Sweeps;
using Microsoft.Extensions.DependencyInjection;

namespace HrNetwork.Cli.Commands.Sweeps;

internal sealed class ThresholdCommand
{
    private readonly Arguments shared = new();
    private readonly ThresholdArguments wanted = new();
    private readonly Option<string?> output = Arguments.Output(
        "DIR",
        "Keep the runs in this folder, so that the same command resumes. Default: keep nothing."
    );

    private Symbol[] Parts =>
        [
            shared.Config,
            .. wanted.All,
            output,
            shared.Plot,
            shared.Set,
            shared.InputFolders,
            shared.Threads,
            shared.Json,
        ];

    public static Command Create()
    {
        var threshold = new ThresholdCommand();
        return Usage.Command(
            "threshold",
            "Find the value of a parameter at which a metric crosses a level.",
            "threshold pair.json --parameter coupling.electrical.strength --from 0 --to 1 "
                + "--metric syncError --level 0.001",
            new Handler(threshold.Run),
            threshold.Parts
        );
    }

    private static ThresholdFinding Search(
        ThresholdSearch search,
        CandidateRuns runs,
        Terminal terminal,
        CancellationToken stopping
    )
    {
        int rounds = 0;
        Candidate[] Evaluate(double[] values)
        {
            string task = rounds == 0 ? "Scanning" : $"Narrowing, round {rounds}";
            rounds++;
            return terminal.WithProgress(task, progress => runs.Evaluate(values, progress, stopping));
        }

        return search.Run(Evaluate);
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Config config = shared.LoadConfig(parsed);
        string? kept = parsed.GetValue(output);
        if (kept is not null)
            config = FolderClaim.AsBegun(config, new SweepFolder(kept));
        ThresholdPlan plan = wanted.ReadPlan(parsed, config);
        ThresholdSearch search = terminal.Warned(config, _ => plan.Checked(wanted.ReadSearch(parsed)));
        if (ConfigPath.Get(config.Given, "sweep.parameters") is not null)
            terminal.Tell("This varies --parameter from the config's own point, and ignores its grid.");

        int? threads = shared.ThreadCount(parsed);
        return CommandHost.Run(terminal, (services, stopping) =>
        {
            var folder = new SweepFolder(kept ?? Directory.CreateTempSubdirectory("hrnet-").FullName);
            SweepRunner runner = services.GetRequiredService<SweepRunner>();
            var runs = new CandidateRuns(plan, folder, runner, terminal.Warn) { Threads = threads };
            try
            {
                Report(parsed, terminal, plan, Search(search, runs, terminal, stopping), runs.Outcome);
                return ExitCode.Done;
            }
            catch (OperationCanceledException)
            {
                string advice = kept is null ? "With -o, a search can be resumed." : "The same command continues.";
                throw new OperationCanceledException($"Interrupted. {advice}", stopping);
            }
            finally
            {
                if (kept is null)
                    Directory.Delete(folder.Root, recursive: true);
            }
        });
    }

    private void Report(
        ParseResult parsed,
        Terminal terminal,
        ThresholdPlan plan,
        ThresholdFinding finding,
        SweepOutcome outcome
    )
    {
        var report = new ThresholdReport(plan, finding);
        foreach (string warning in outcome.Warnings().Concat(report.Warnings()))
            terminal.Warn(warning);
        terminal.Tell($"{Wording.Count(outcome.Done + outcome.Diverged, "run")}, {outcome.Computed:N0} computed now.");

        bool asJson = parsed.GetValue(shared.Json);
        if (asJson)
            terminal.Print(report.ToJson());
        else
            terminal.Output.WriteLine(report.Message);
        if (asJson && finding.Threshold is null)
            terminal.Warn(report.Message);

        string? folder = parsed.GetValue(output);
        if (folder is not null)
            WholeFile.Write(Path.Combine(folder, ThresholdReport.FileName), report.ToJson().Pretty() + "\n");
        if (!parsed.GetValue(shared.Plot))
            return;
        string file = folder is null
            ? Arguments.NamedAfter(plan.Config.Name, "-threshold.png")
            : Path.Combine(folder, "threshold.png");
        FigureOptions.Save(file, new FigureSize(), new ThresholdFigure(finding, plan.Parameter, plan.Metric).Draw);
        terminal.Tell($"The figure is {file}.");
    }
}
