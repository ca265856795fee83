using HrNetwork.Cli.Hosting;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Thresholds;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Experiments.Thresholds;
using HrNetwork.Formats.Configs;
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

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Config config = shared.LoadConfig(parsed);
        string? kept = parsed.GetValue(output);
        ThresholdStudy study = terminal.Warned(config, given => new ThresholdStudy(
            wanted.ReadPlan(parsed, given),
            wanted.ReadSearch(parsed),
            kept
        ));
        int? threads = shared.ThreadCount(parsed);
        return CommandHost.Run(terminal, (services, stopping) =>
        {
            SweepRunner runner = services.GetRequiredService<SweepRunner>();
            var options = new RunOptions { Threads = threads, Cancellation = stopping };
            (ThresholdFinding finding, SweepOutcome outcome) = study.Run(
                runner,
                terminal.Warn,
                terminal.WithProgress,
                options
            );
            Report(parsed, terminal, study.Plan, finding, outcome);
            return ExitCode.Done;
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
        var report = new ThresholdReport(plan, finding, outcome);

        terminal.Tell($"{Wording.Count(outcome.Done + outcome.Diverged, "run")}, {outcome.Computed:N0} computed now.");

        bool asJson = parsed.GetValue(shared.Json);
        if (asJson)
            terminal.Print(report.ToJson());
        else
            terminal.Output.WriteLine(report.Message);
        if (asJson && finding.Threshold is null)
            terminal.Warn(report.Message);

        string? folder = parsed.GetValue(output);

        if (!parsed.GetValue(shared.Plot))
            return;
        string file = folder is null
            ? Arguments.NamedAfter(plan.Config.Name, "-threshold.png")
            : Path.Combine(folder, "threshold.png");
        FigureOptions.Save(file, new FigureSize(), new ThresholdFigure(finding, plan.Parameter, plan.Metric).Draw);
        terminal.Tell($"The figure is {file}.");
    }
}
