using HrNetwork.Cli.Hosting;
using HrNetwork.Formats.Recordings;
using HrNetwork.Plotting.Drawing;
using HrNetwork.Plotting.Runs;

namespace HrNetwork.Cli.Commands.Runs;

/// <summary>What a command does once it has made a recording.</summary>
internal static class RunReport
{
    /// <summary>
    /// Prints the run's summary, and draws its figure beside the recording. A figure that fails costs nothing else.
    /// </summary>
    public static int Conclude(Terminal terminal, IEnumerable<string[]> summary, string path, bool plot)
    {
        string[][] rows = [.. summary, ["recording", path]];
        terminal.Print(rows);
        return plot
            ? Draw(terminal, path, figure => terminal.Output.WriteLine(new TextTable(rows).Line(["figure", figure])))
            : ExitCode.Done;
    }

    /// <summary>The same, with all that hrnet info --json would say.</summary>
    public static int ConcludeAsJson(Terminal terminal, string path, bool plot)
    {
        JsonObject report = RecordingJson.Of(path);
        int code = plot ? Draw(terminal, path, figure => report["figure"] = figure) : ExitCode.Done;
        terminal.Print(report);
        return code;
    }

    private static int Draw(Terminal terminal, string path, Action<string> drawn)
    {
        string figure = Path.ChangeExtension(path, ".png");
        try
        {
            DrawUsualFigure(path, figure);
        }
        catch (Exception problem)
        {
            string cause = problem.GetBaseException().Message;
            return terminal.Fail(
                ExitCode.Failed,
                $"The figure could not be drawn: {cause} The recording {path} is whole."
            );
        }

        drawn(figure);
        return ExitCode.Done;
    }

    private static void DrawUsualFigure(string path, string figure)
    {
        using var recording = Recording.Open(path);
        var usual = RunFigure.Of(kind: null, recording);
        FigureOptions.Save(figure, new FigureSize(), area =>
            usual.DrawSideBySide(area, [recording], new ViewOptions())
        );
    }
}
