using HrNetwork.Cli.Hosting;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Synchrony;
using HrNetwork.Experiments.Runs;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Recordings;
using Microsoft.Extensions.DependencyInjection;

namespace HrNetwork.Cli.Commands.Runs;

internal sealed class RunCommand
{
    private readonly Arguments shared = new();
    private readonly Option<string?> output = Arguments.RecordingOutput();
    private readonly Option<bool> resume = new("--resume")
    {
        Description = "Continue the recording from its last checkpoint, or extend it to a longer time.duration.",
    };

    public static Command Create()
    {
        var run = new RunCommand();
        return Usage.Command(
            "run",
            "Simulate a config and record it.",
            "run small-world.json --set coupling.electrical.strength=0.02 -o weak.msgpack --plot",
            new Handler(run.Run),
            run.shared.Config,
            run.output,
            run.shared.Set,
            run.shared.InputFolders,
            run.shared.Threads,
            run.shared.Plot,
            run.shared.Json,
            run.resume,
            run.shared.Force,
            run.shared.Checkpoints
        );
    }

    private static IEnumerable<string[]> Rows(RunPlan plan, RunSummary summary, RunOutcome outcome)
    {
        Network network = plan.Run.Network;
        yield return SummaryText.Network(network.Kind, network.Neurons, network.Edges, network.Directed);
        foreach (string[] row in SummaryText.Rows(summary, StartText.Of(plan.Keys, network.Neurons), everything: false))
            yield return row;
        if (outcome.Steps > 0)
            yield return ["speed", Speed(outcome, network.Neurons)];
    }

    private static string Speed(RunOutcome outcome, int neurons)
    {
        double nanoseconds = outcome.Seconds * 1e9 / outcome.Steps / neurons;
        return $"{nanoseconds:G3} ns a neuron and step; "
            + $"{outcome.Steps:N0} steps in {outcome.Seconds:0.00} s on {Wording.Count(outcome.Threads, "thread")}";
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        RunRequest request = Prepare(parsed, terminal);

        // The report comes after the host has ended, so that Ctrl-C stops the drawing of a figure at once.
        var outcome = new RunOutcome();
        int code = CommandHost.Run(terminal, (services, stopping) =>
        {
            Runner runner = services.GetRequiredService<Runner>();
            outcome = terminal.WithProgress("Simulating", progress =>
                runner.Run(request with { Progress = progress }, stopping)
            );
            return outcome.Failure is null
                ? ExitCode.Done
                : terminal.Fail(ExitCode.Failed, $"{outcome.Failure} {request.Path} keeps what came before.");
        });
        if (outcome.Summary is not RunSummary summary)
            return code;

        terminal.Warn(summary.MissedPeaks);
        terminal.Warn(summary.Drift);
        bool plots = parsed.GetValue(shared.Plot);
        return parsed.GetValue(shared.Json)
            ? RunReport.ConcludeAsJson(terminal, request.Path, plots)
            : RunReport.Conclude(terminal, Rows(request.Plan, summary, outcome), request.Path, plots);
    }

    /// <summary>Checks all that can be checked, and gives all warnings, before anything is written.</summary>
    private RunRequest Prepare(ParseResult parsed, Terminal terminal)
    {
        Existing existing = ReadExisting(parsed);
        double? checkpointSeconds = shared.CheckpointSeconds(parsed);

        Config config = shared.LoadConfig(parsed);
        string path = RecordingPath(parsed, config, existing);
        if (existing == Existing.Resume)
            config = Runner.AsBegun(config, path);
        RunPlan plan = terminal.Warned(config, given => RunPlan.Of(KeyUses.Check("run", given)));
        var hardware = new Hardware(shared.ThreadCount(parsed));
        Runner.RequireFree(path, existing);

        terminal.Warn(Stability.Warning(plan.Run));
        return new RunRequest(plan, path, existing) { Hardware = hardware, CheckpointSeconds = checkpointSeconds };
    }

    private Existing ReadExisting(ParseResult parsed)
    {
        bool resumes = parsed.GetValue(resume);
        bool replaces = parsed.GetValue(shared.Force);
        Require.That(!(resumes && replaces), "--resume keeps the recording and --force replaces it. Give one of them.");
        if (resumes)
            return Existing.Resume;
        return replaces ? Existing.Replace : Existing.Refuse;
    }

    /// <summary>A recording that is given as the config is resumed where it is.</summary>
    private string RecordingPath(ParseResult parsed, Config config, Existing existing)
    {
        if (parsed.GetValue(output) is string chosen)
            return chosen;
        bool resumesItself = existing == Existing.Resume && Recording.Fits(config.Name);
        return resumesItself ? config.Name : Arguments.NamedAfter(config.Name, ".msgpack");
    }
}
