using HrNetwork.Cli.Hosting;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Recordings;
using HrNetwork.Service.Client;

namespace HrNetwork.Cli.Commands.Serving;

internal sealed class SubmitCommand
{
    private readonly Arguments shared = new();
    private readonly Option<string> server = new("--server")
    {
        Description = "The address of hrnet serve.",
        HelpName = "URL",
        Required = true,
    };
    private readonly Option<string?> token = new("--token")
    {
        Description = "The server's token. Default: the variable HrNetwork__Token.",
        HelpName = "SECRET",
    };
    private readonly Option<bool> wait = new("--wait")
    {
        Description = "Wait for the job to end, and print its results.",
    };

    public static Command Create()
    {
        var submit = new SubmitCommand();
        submit.shared.Config.Description = "A JSON config of a run or a sweep.";
        return Usage.Command(
            "submit",
            "Send a config, with the files that it names, to a server.",
            "submit small-world.json --server http://127.0.0.1:5080 --wait",
            new Handler(submit.Run),
            submit.shared.Config,
            submit.server,
            submit.wait,
            submit.shared.Set,
            submit.token,
            submit.shared.Json
        );
    }

    private static int Conclude(RemoteJob job, ServiceClient client, Terminal terminal, bool json)
    {
        terminal.Warn(job.MissedPeaks);
        terminal.Warn(job.Drift);
        terminal.Warn(job.OrderAtStart);
        if (json)
            terminal.Print(job.Answer);
        else if (job.IsDone)
            terminal.Print(job.Results(), json: false);

        if (job.IsDone)
            terminal.Tell($"Download: {client.ResultOf(job)}");
        return job.Failure is string cause ? terminal.Fail(ExitCode.Failed, cause) : ExitCode.Done;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Require.That(
            !Recording.Fits(parsed.GetRequiredValue(shared.Config)),
            "submit takes a config, not a recording."
        );
        Config config = shared.LoadConfig(parsed);
        string? secret = parsed.GetValue(token) ?? Environment.GetEnvironmentVariable("HrNetwork__Token");
        using var client = new ServiceClient(parsed.GetRequiredValue(server), secret);
        return CommandHost.Run(terminal, (_, stopping) => Submit(config, client, parsed, terminal, stopping));
    }

    private int Submit(
        Config config,
        ServiceClient client,
        ParseResult parsed,
        Terminal terminal,
        CancellationToken stopping
    )
    {
        bool json = parsed.GetValue(shared.Json);
        RemoteJob queued = terminal.Warned(config, given => client.Submit(given, stopping));
        terminal.Tell($"Queued as {client.PageOf(queued)}");
        if (!json)
            terminal.Output.WriteLine(queued.Id);

        RemoteJob Wait(Action<double> progress) => client.Wait(queued, progress, terminal.Warn, stopping);
        RemoteJob latest = parsed.GetValue(wait) ? terminal.WithProgress("Running", Wait) : queued;
        return Conclude(latest, client, terminal, json);
    }
}
