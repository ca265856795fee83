using HrNetwork.Cli.Hosting;
namespace HrNetwork.Cli.Commands;
internal static class PlotCommand
{
    public static Command Create() => new("plot");
    public static int Conclude(Terminal terminal, List<string[]> rows, string path, bool plot) { terminal.Print(rows); return plot && path == "" ? 1 : 0; }
}
