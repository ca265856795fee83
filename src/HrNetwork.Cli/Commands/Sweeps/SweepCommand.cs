using HrNetwork.Cli.Commands.Figures;
using HrNetwork.Cli.Hosting;
using HrNetwork.Experiments.Slurm;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Sweeps;
using HrNetwork.Plotting.Drawing;
using HrNetwork.Plotting.Sweeps;
using Microsoft.Extensions.DependencyInjection;

namespace HrNetwork.Cli.Commands.Sweeps;

/// <summary>hrnet sweep, and hrnet basins, which is a sweep that has sweep.basins set.</summary>
internal sealed class SweepCommand(bool findsBasins)
{
    private readonly Arguments shared = new();
    private readonly Option<string?> output = Arguments.Output(
        "DIR",
        "The sweep's folder. Default: the config's name, in the current folder."
    );
    private readonly Option<bool> onSlurm = new("--slurm")
    {
        Description = "Submit the missing points as a Slurm job array.",
    };
    private readonly Option<string?> metric = new("--metric")
    {
        Description = "What --plot draws. Default: the orders.",
        HelpName = "NAME",
    };

    private readonly SlurmArguments forSlurm = new();

    private Symbol[] Parts =>
        [
            shared.Config,
            output,
            shared.Set,
            shared.InputFolders,
            shared.Threads,
            shared.Checkpoints,
            shared.Json,
            onSlurm,
            .. forSlurm.All,
        ];

    public static Command Create()
    {
        var sweep = new SweepCommand(findsBasins: false);
        return Usage.Command(
            "sweep",
            "Run a config's grid of parameters. Run again, it does only what is missing.",
            "sweep synchrony-map.json -o map",
            new Handler(sweep.Run),
            [.. sweep.Parts, sweep.shared.Plot, sweep.metric]
        );
    }

    public static Command CreateBasins()
    {
        var basins = new SweepCommand(findsBasins: true);
        return Usage.Command(
            "basins",
            "Run a config from many starts, and group the runs by the attractor that they reach.",
            "basins basins.json -o map",
            new Handler(basins.Run),
            basins.Parts
        );
    }

    private static void WarnOfSweptSettings(SweepPlan plan, string[] settings, Terminal terminal)
    {
        bool IsSet(string path) => settings.Any(setting => setting.StartsWith($"{path}=", StringComparison.Ordinal));
        foreach (string path in plan.Axes.Select(axis => axis.Path).Where(IsSet))
        {
            terminal.Warn(
                $"--set {path} has no effect, since that path is swept. "
                    + $"--set sweep.parameters.{path}=[...] changes its values."
            );
        }
    }

    private int RunHere(
        Sweep sweep,
        SweepRunner runner,
        ParseResult parsed,
        Terminal terminal,
        CancellationToken stopping
    )
    {
        SweepOutcome outcome = terminal.WithProgress("Sweeping", progress =>
            runner.Run(sweep with { Progress = progress }, stopping)
        );
        Report(sweep, outcome, parsed, terminal, stopping);
        return ExitCode.Done;
    }

    private static void Draw(string folder, string? metric, Terminal terminal, bool json)
    {
        var figure = new SweepFigure(SweepResults.Read(folder), metric);
        terminal.Warn(figure.Warning);
        string file = SweepPlot.UsualFile(folder, figure);
        FigureOptions.Save(file, new FigureSize(), figure.Draw);
        if (json)
            terminal.Tell($"The figure is {file}.");
        else
            terminal.Print([
                ["figure", file],
            ]);
    }

    private void Report(
        Sweep sweep,
        SweepOutcome outcome,
        ParseResult parsed,
        Terminal terminal,
        CancellationToken stopping
    )
    {
        foreach (string warning in outcome.Warnings())
            terminal.Warn(warning);

        BasinReport? basins = outcome.Basins is null ? null : new BasinReport(sweep, outcome.Basins);
        string[] figures = basins is not null && outcome.Pending == 0 ? basins.Draw(stopping) : [];
        if (parsed.GetValue(shared.Json))
        {
            terminal.Print(basins?.ToJson(figures) ?? ToJson(sweep, outcome));
            return;
        }

        Print(sweep, outcome, terminal, computedHere: !parsed.GetValue(onSlurm));
        basins?.Print(terminal, figures);
    }

    private static JsonObject ToJson(Sweep sweep, SweepOutcome outcome) =>
        new()
        {
            ["runs"] = sweep.Plan.Count,
            ["done"] = outcome.Done,
            ["diverged"] = outcome.Diverged,
            ["pending"] = outcome.Pending,
            ["computed"] = outcome.Computed,
            ["start"] = sweep.Plan.Study.Start,
            ["results"] = Path.Combine(sweep.Folder.Root, SweepResults.Table),
            ["summary"] = Path.Combine(sweep.Folder.Root, SweepSummary.FileName),
            ["warnings"] = Json.Array(outcome.Warnings()),
        };

    private static void Print(Sweep sweep, SweepOutcome outcome, Terminal terminal, bool computedHere)
    {
        string counts = $"{outcome.Done:N0} done, {outcome.Diverged:N0} diverged, {outcome.Pending:N0} pending";
        List<string[]> rows = [];
        rows.Add(["runs", $"{sweep.Plan.Count:N0}: {counts}"]);
        if (computedHere)
            rows.Add(["computed now", $"{outcome.Computed:N0}"]);
        rows.Add(["start", sweep.Plan.Study.Start]);
        rows.Add(["results", Path.Combine(sweep.Folder.Root, SweepResults.Table)]);
        rows.Add(["summary", Path.Combine(sweep.Folder.Root, SweepSummary.FileName)]);
        terminal.Print(rows);
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        bool usesSlurm = parsed.GetValue(onSlurm);
        if (!usesSlurm && parsed.FirstGiven(forSlurm.All) is Option unused)
            throw new InvalidInputException($"{unused.Name} is for a sweep on Slurm. Add --slurm.");

        Require.That(
            !usesSlurm || parsed.GetValue(shared.Checkpoints) is null,
            "--checkpoint-every is for a sweep on this machine. Slurm's tasks keep the default."
        );
        bool plots = !findsBasins && parsed.GetValue(shared.Plot);
        Require.That(
            plots || findsBasins || parsed.GetValue(metric) is null,
            "--metric chooses what --plot draws. Add --plot."
        );
        Require.That(!plots || !usesSlurm || parsed.GetValue(forSlurm.Wait), "On Slurm, --plot takes --wait.");

        Sweep sweep = Prepare(parsed, terminal, usesSlurm);
        int code = Compute(sweep, parsed, terminal, usesSlurm);
        if (plots && code == ExitCode.Done && !parsed.GetValue(forSlurm.PrintScript))
            Draw(sweep.Folder.Root, parsed.GetValue(metric), terminal, parsed.GetValue(shared.Json));
        return code;
    }

    private int Compute(Sweep sweep, ParseResult parsed, Terminal terminal, bool usesSlurm)
    {
        return CommandHost.Run(terminal, (services, stopping) =>
        {
            if (!usesSlurm)
                return RunHere(sweep, services.GetRequiredService<SweepRunner>(), parsed, terminal, stopping);
            SlurmSweep slurm = services.GetRequiredService<SlurmSweep>();
            return parsed.GetValue(forSlurm.PrintScript)
                ? PrintScript(sweep, slurm, parsed, terminal)
                : RunOnSlurm(sweep, slurm, parsed, terminal, stopping);
        });
    }

    /// <summary>Checks every point. A node's memory is not known here, so it limits no sweep on Slurm.</summary>
    private Sweep Prepare(ParseResult parsed, Terminal terminal, bool usesSlurm)
    {
        Config config = shared.LoadConfig(parsed);
        if (findsBasins)
            config = config.With([("sweep.basins", true)]);
        var folder = new SweepFolder(parsed.GetValue(output) ?? Arguments.NamedAfter(config.Name, ""));
        SweepPlan plan = terminal.Warned(config, given => SweepPlan.For(given, folder));
        WarnOfSweptSettings(plan, shared.Settings(parsed), terminal);

        SweepPoint[] Check() => plan.Check();
        SweepPoint[] points = terminal.Warned(plan.Config, _ => usesSlurm ? Limits.ForAnotherMachine(Check) : Check());
        return new Sweep(plan, points, folder)
        {
            Threads = shared.ThreadCount(parsed),
            CheckpointSeconds = shared.CheckpointSeconds(parsed),
        };
    }

    private int PrintScript(Sweep sweep, SlurmSweep slurm, ParseResult parsed, Terminal terminal)
    {
        string? script = slurm.Script(sweep, forSlurm.Read(parsed, sweep.Threads));
        terminal.Output.Write(script ?? "# Every point is finished or in the queue.\n");
        return ExitCode.Done;
    }

    private int RunOnSlurm(
        Sweep sweep,
        SlurmSweep slurm,
        ParseResult parsed,
        Terminal terminal,
        CancellationToken stopping
    )
    {
        SlurmOptions options = forSlurm.Read(parsed, sweep.Threads);
        bool wait = parsed.GetValue(forSlurm.Wait);
        SweepOutcome outcome = terminal.WithProgress("Waiting for Slurm", progress =>
            slurm.Run(sweep with { Progress = progress }, options, wait, stopping)
        );
        Report(sweep, outcome, parsed, terminal, stopping);
        if (!wait || outcome.Pending == 0)
            return ExitCode.Done;

        string logs = Path.Combine(sweep.Folder.Root, SlurmJob.JobsFolder);
        return terminal.Fail(
            ExitCode.Failed,
            $"The tasks ended with {outcome.Pending:N0} runs missing. "
                + $"Their logs are under {logs}, and the same command submits the rest."
        );
    }
}
