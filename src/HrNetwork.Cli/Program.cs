using System.CommandLine.Invocation;
using HrNetwork.Cli.Commands;
using HrNetwork.Cli.Commands.Figures;
using HrNetwork.Cli.Commands.Recordings;
using HrNetwork.Cli.Commands.Runs;
using HrNetwork.Cli.Commands.Serving;
using HrNetwork.Cli.Commands.Sweeps;
using HrNetwork.Cli.Hosting;
using HrNetwork.Formats.Files;

namespace HrNetwork.Cli;

internal static class Program
{
    private const string Purpose = "Simulates networks of Hindmarsh-Rose neurons.";
    private const string Example = "examples small-world && hrnet run small-world.json --plot";

    public static RootCommand Root() =>
        new(Usage.Description(Purpose, Example))
        {
            Arguments.Quiet,
            Arguments.StopWithInput,
            RunCommand.Create(),
            VerifyCommand.Create(),
            InfoCommand.Create(),
            ExportCommand.Create(),
            PlotCommand.Create(),
            AnalyzeCommand.Create(),
            NetworkCommand.Create(),
            SweepCommand.Create(),
            SweepCommand.CreateBasins(),
            SweepTaskCommand.Create(),
            ThresholdCommand.Create(),
            DynamicsCommand.Create(),
            PopulationCommand.Create(),
            ServeCommand.Create(),
            SubmitCommand.Create(),
            ExamplesCommand.Create(),
            ModelsCommand.Create(),
        };

    public static int Run(string[] args, Terminal terminal)
    {
        // A word that begins with @ is not the name of a file of more arguments.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = Root().Parse(args.Length == 0 ? ["--help"] : args, parsing);
        if (parsed.Errors.Count > 0 && parsed.Action is ParseErrorAction)
            return terminal.Fail(ExitCode.BadInput, Usage.Complaint(parsed));

        terminal.Quiet = parsed.GetValue<bool>("--quiet");
        if (parsed.GetValue<bool>("--stop-with-input"))
            Signals.StopWithInput();
        try
        {
            if (parsed.Action is Handler handler)
                return handler.Run(parsed, terminal);

            // --help and --version are the parser's own.
            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
        }
        catch (Exception problem)
        {
            return terminal.Fail(
                problem is InvalidInputException ? ExitCode.BadInput : ExitCode.Failed,
                Cause(problem)
            );
        }
    }

    private static int Main(string[] args)
    {
        FileSizeLimit.Respect(args);
        if (args is ["run", ..])
            StartupProfile.Play();
        return Run(args, Terminal.OfProcess());
    }

    private static string Cause(Exception problem) =>
        problem switch
        {
            InvalidInputException or IOException or UnauthorizedAccessException or ArithmeticException =>
                problem.Message,
            _ when WholeFile.IsSizeLimit(problem) && problem.Message.Contains("file length") => WholeFile
                .Failure("The output", problem)
                .Message,
            OutOfMemoryException => "There is not enough free memory for this job.",
            _ when Environment.GetEnvironmentVariable("HRNET_DEBUG") is not null => $"{problem}",
            _ => $"hrnet has a fault: {problem.Message} Set HRNET_DEBUG=1 for the details to report.",
        };
}
