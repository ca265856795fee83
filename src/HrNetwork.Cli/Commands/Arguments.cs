using System.CommandLine.Parsing;
using HrNetwork.Cli.Hosting;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Cli.Commands;

/// <summary>The arguments and options that several commands share.</summary>
internal sealed class Arguments
{
    private const int MostThreads = 1024;

    public static Option<bool> Quiet => new("--quiet", "-q") { Description = "Show no progress.", Recursive = true };

    /// <summary>For a program that starts hrnet: see <see cref="Signals.StopWithInput"/>.</summary>
    public static Option<bool> StopWithInput => new("--stop-with-input") { Hidden = true, Recursive = true };

    public Argument<string> Config { get; } = Path("CONFIG", "A JSON config, or a recording to run again.");

    public Argument<string> Recording { get; } = Path("RECORDING", "A .msgpack file from hrnet run.");

    public Option<string[]> Set { get; } =
        new("--set") { Description = "Change a value of the config. May be repeated.", HelpName = "PATH=VALUE" };

    public Option<string[]> InputFolders { get; } =
        new("--inputs")
        {
            Description = "Look for the config's files in this folder, not beside the config. May be repeated.",
            HelpName = "DIR",
        };

    public Option<int?> Threads { get; } =
        new("--threads")
        {
            Description = "The number of threads. It changes no result. Default: the fastest.",
            HelpName = "N",
        };

    public Option<bool> Json { get; } = new("--json") { Description = "Print JSON." };

    public Option<double?> Checkpoints { get; } =
        Number(
            "--checkpoint-every",
            "SECONDS",
            "Seconds between checkpoints. Default: 5, or more for a large network."
        );

    public Option<bool> Force { get; } = new("--force") { Description = "Replace the recording if it exists." };

    public Option<bool> Plot { get; } = new("--plot") { Description = "Also draw the figure, as a PNG." };

    /// <summary>A path, which must not be a misspelt option.</summary>
    public static Argument<string> Path(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(RefuseAllButPaths);
        return argument;
    }

    public static Option<string?> Output(string name, string description)
    {
        var option = new Option<string?>("--output", "-o") { Description = description, HelpName = name };
        option.Validators.Add(RefuseEmptyOutput);
        return option;
    }

    /// <summary>The -o of a command that makes a recording.</summary>
    public static Option<string?> RecordingOutput() =>
        Output("FILE.msgpack", "The recording. Default: the config's name, in the current folder.");

    public static Option<double?> Number(string name, string valueName, string description) =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            CustomParser = result => ParseNumber(name, result),
        };

    /// <summary>A file in the current folder, named after another.</summary>
    public static string NamedAfter(string source, string ending) =>
        System.IO.Path.GetFileNameWithoutExtension(source) + ending;

    /// <summary>Only --force may replace a recording.</summary>
    public static void RequireNoRecording(string path) =>
        Require.That(
            !Formats.Recordings.Recording.Fits(path),
            $"{path} is a recording, and is not overwritten. Choose another name."
        );

    /// <summary>Opens a recording, and warns if it is incomplete or damaged.</summary>
    public static Recording Open(string path, Terminal terminal)
    {
        var recording = Formats.Recordings.Recording.Open(path);
        terminal.Warn(recording.Warning);
        return recording;
    }

    /// <summary>The PATH=VALUE of each --set.</summary>
    public string[] Settings(ParseResult parsed) => parsed.GetValue(Set) ?? [];

    /// <summary>Where the command lets the config be left out, it is empty.</summary>
    public Config LoadConfig(ParseResult parsed)
    {
        string[] folders = parsed.GetValue(InputFolders) ?? [];
        foreach (string folder in folders)
            Require.That(Directory.Exists(folder), $"--inputs names {Wording.Quote(folder)}, which is not a folder.");

        Inputs? inputs = folders.Length == 0 ? null : Inputs.In(folders);
        Config config = parsed.GetValue(Config) is string path
            ? Formats.Configs.Config.Load(path, inputs)
            : new Config("", [], inputs ?? Inputs.In(Environment.CurrentDirectory));
        return config.With(Settings(parsed));
    }

    public Recording OpenRecording(ParseResult parsed, Terminal terminal) =>
        Open(parsed.GetRequiredValue(Recording), terminal);

    public double? CheckpointSeconds(ParseResult parsed)
    {
        double? seconds = parsed.GetValue(Checkpoints);
        Require.NotNegative(Checkpoints.Name, seconds ?? 0);
        return seconds;
    }

    public int? ThreadCount(ParseResult parsed)
    {
        int? threads = parsed.GetValue(Threads);
        if (threads is int count)
            Require.Between("--threads", count, 1, MostThreads);
        return threads;
    }

    private static void RefuseAllButPaths(ArgumentResult result)
    {
        if (result.Tokens is [{ Value: "" }])
            result.AddError($"{result.Argument.Name} is empty.");
        else if (result.Tokens is [{ Value: ['-', '-', ..] } token])
            result.AddError($"\"{token.Value}\" is not an option here.");
    }

    private static void RefuseEmptyOutput(OptionResult result)
    {
        if (result.Tokens is [{ Value: "" }])
            result.AddError("-o is empty.");
    }

    private static double? ParseNumber(string option, ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        double? value = NumberReader.Typed(text);
        if (value is null)
            result.AddError($"{option} is {Wording.Quote(text)}, but must be a number such as 1.5.");
        return value;
    }
}
