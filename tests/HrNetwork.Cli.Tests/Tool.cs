using System.Diagnostics;
using System.Text;
using HrNetwork.Cli.Hosting;

namespace HrNetwork.Cli.Tests;

/// <summary>
/// hrnet as a user calls it. It runs in this process where that will do, since a process of its own spends most of a
/// second on compiling.
/// </summary>
internal static class Tool
{
    /// <summary>A checkpoint falls by the clock. It changes no number, but it does change the file's bytes.</summary>
    public const string NoCheckpoints = "--checkpoint-every=1000";

    /// <summary>
    /// CI names the unpacked archive, so that what ships is what is tested. Its recordings then name another version
    /// than those of this process.
    /// </summary>
    public static string Executable { get; } =
        Environment.GetEnvironmentVariable("HRNET")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "hrnet.exe" : "hrnet");

    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    /// <summary>Runs a command that must succeed.</summary>
    public static Result Hrnet(params string[] arguments) => Attempt(arguments).Succeeds();

    /// <summary>Runs a command that may fail.</summary>
    public static Result Attempt(params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        using var terminal = new Terminal(output, TextWriter.Synchronized(error));
        int code = Program.Run(arguments, terminal);
        return new Result(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Starts a command as a process of its own, to kill it or to give it these variables.</summary>
    public static Child Spawn(string[] arguments, params (string Name, string Value)[] variables) =>
        new(Executable, arguments, folder: null, variables);

    public static string[] Set(params string[] settings) =>
        [.. settings.SelectMany(setting => new[] { "--set", setting })];

    public static JsonObject Info(string recording) => Hrnet("info", recording, "--json").Json;

    public static JsonObject Metrics(string recording) => Info(recording)["metrics"].Entries();

    public static Result Export(string recording, string part) => Hrnet("export", recording, part);

    /// <summary>Every export of a network's recording, and its metrics.</summary>
    public static string Everything(string recording)
    {
        string[] parts = ["spikes", "bursts", "traces", "state", "series"];
        return string.Concat(parts.Select(part => Export(recording, part).Output)) + Metrics(recording);
    }

    public static void Until(Func<bool> condition, int pause = 10)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed.TotalMinutes < 4, "What the test waits for has not happened.");
            Thread.Sleep(pause);
        }
    }
}
