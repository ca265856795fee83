using System.Text;
using HrNetwork.Formats;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Cli.Hosting;

/// <summary>Results go to standard output; progress, warnings and errors go to standard error.</summary>
internal sealed class Terminal(Stream output, TextWriter error, bool interactive = false) : IDisposable
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly HashSet<string> warned = [];

    /// <summary>Standard output, for what is not text.</summary>
    public Stream Bytes => output;

    public TextWriter Output { get; } =
        new StreamWriter(output, Utf8, leaveOpen: true) { NewLine = "\n", AutoFlush = true };

    public TextWriter Error => error;

    /// <summary>Whether standard error is a screen that can be redrawn.</summary>
    public bool Interactive => interactive;

    public bool Quiet { get; set; }

    public static Terminal OfProcess()
    {
        // A console of Windows would take the bytes for those of its own code page.
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            Console.OutputEncoding = Utf8;

        var error = new ErrorWriter(Console.OpenStandardError());
        bool interactive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new Terminal(Console.OpenStandardOutput(), TextWriter.Synchronized(error), interactive);
    }

    public void Print(JsonNode json) => Output.WriteLine(json.Pretty());

    /// <summary>Prints a result as JSON, or as a table with a row for each key and each item of a list.</summary>
    public void Print(JsonObject result, bool json)
    {
        if (json)
            Print(result);
        else
            Print(JsonTable.Rows(result));
    }

    /// <summary>Prints rows with their columns aligned.</summary>
    public void Print(IEnumerable<string[]> rows)
    {
        string[][] all = [.. rows];
        var table = new TextTable(all);
        foreach (string[] row in all)
            Output.WriteLine(table.Line(row));
    }

    /// <summary>Gives each warning once. Null is no warning.</summary>
    public void Warn(string? warning)
    {
        lock (warned)
        {
            if (warning is not null && warned.Add(warning))
                error.WriteLine($"warning: {warning}");
        }
    }

    public void Tell(string news)
    {
        if (!Quiet)
            error.WriteLine(news);
    }

    /// <summary>Reads something from a config, and gives the warnings and notes that this raises.</summary>
    public T Warned<T>(Config config, Func<Config, T> read)
    {
        T result = ExperimentFiles.Read(config, Warn, read);
        config.Inputs.Notes.ForEach(Tell);
        config.Inputs.Notes.Clear();
        return result;
    }

    /// <summary>Prints the cause, and returns the exit code.</summary>
    public int Fail(int code, string cause)
    {
        error.WriteLine($"error: {cause}");
        return code;
    }

    public void Dispose() => Output.Flush();
}
