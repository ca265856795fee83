using HrNetwork.Cli.Hosting;
using HrNetwork.Core.Synchrony;
using HrNetwork.Experiments.Runs;
using HrNetwork.Experiments.Verification;
using HrNetwork.Formats.Configs;
using Microsoft.Extensions.DependencyInjection;

namespace HrNetwork.Cli.Commands.Runs;

internal sealed class VerifyCommand
{
    private static readonly string[] Shown = ["burstOrder", "spikeOrder", "syncError", "firingRate"];

    private readonly Arguments shared = new();

    public static Command Create()
    {
        var verify = new VerifyCommand();
        return Usage.Command(
            "verify",
            "Run a config's controls: half the step, a later window, other seeds, and no coupling.",
            "verify small-world.json",
            new Handler(verify.Run),
            verify.shared.Config,
            verify.shared.Set,
            verify.shared.InputFolders,
            verify.shared.Threads,
            verify.shared.Json
        );
    }

    private static void Print(Verification verification, Terminal terminal)
    {
        terminal.Print([
            ["control", "holds", .. Shown, "verdict"],
            ["the run", "", .. Cells(verification.Own.Summary)],
            .. verification.Checks.Select(Row),
        ]);
        terminal.Output.WriteLine($"\nstart: {verification.Start}");
        foreach (Check failed in verification.Checks.Where(check => !check.Holds))
            terminal.Output.WriteLine($"{failed.Name}: {failed.Objection}");
        if (verification.Holds)
            terminal.Output.WriteLine("The result holds under every control.");
    }

    private static string[] Row(Check check) =>
        [$"{check.Name}, {check.Setting}", check.Holds ? "yes" : "NO", .. Cells(check.Summary)];

    private static string[] Cells(RunSummary? run)
    {
        if (run is null)
            return ["diverged"];
        return [.. Shown.Select(name => Cell(run.Find(name))), run.Verdict ?? "-"];
    }

    private static string Cell(Metric? metric) => metric?.Value is null ? "-" : SummaryText.WithError(metric);

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Config config = shared.LoadConfig(parsed);
        VerificationStudy study = terminal.Warned(config, given => new VerificationStudy(given));
        int? threads = shared.ThreadCount(parsed);
        return CommandHost.Run(terminal, (services, stopping) =>
        {
            Trials trials = services.GetRequiredService<Trials>();
            Verification verification = terminal.WithProgress("Verifying", progress => study.Run(
                    trials,
                    new()
                    {
                        Threads = threads,
                        Progress = progress,
                        Cancellation = stopping,
                    }
                ));
            terminal.Warn(verification.Own.Summary?.MissedPeaks);
            if (parsed.GetValue(shared.Json))
                terminal.Print(verification.ToJson());
            else
                Print(verification, terminal);
            return ExitCode.Done;
        });
    }
}
