using System.Text;
using System.Text.Json;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Formats.Configs;

/// <summary>A config as the user gave it, not yet checked, with the place where its files are.</summary>
internal sealed record Config(string Name, JsonObject Given, Inputs Inputs)
{
    public const int MostBytes = 16_000_000;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        MaxDepth = 32,
    };

    /// <summary>The paths that were set on the command line.</summary>
    public string[] SetByHand { get; init; } = [];

    /// <summary>Whether it is that of a recording which began where another run had ended.</summary>
    public bool IsContinued { get; private init; }

    /// <summary>The defaults that a study has chosen for all its points, by their paths. Null until it has.</summary>
    public JsonObject? Chosen { get; private init; }

    /// <summary>Reads a JSON file, or the config and the inputs that a recording holds.</summary>
    /// <param name="path">The file.</param>
    /// <param name="inputs">Where the files that it names are. Left out, they are beside it.</param>
    public static Config Load(string path, Inputs? inputs = null)
    {
        string fullPath = Path.GetFullPath(path == "" ? "." : path);
        inputs ??= new Inputs(Path.GetDirectoryName(fullPath) ?? "/");
        if (!Recording.Fits(path))
            return Parse(InputFile.Open(path, inputs.Warnings, mostBytes: MostBytes), inputs);
        using var recording = Recording.Open(path);
        recording.Inputs.CopyTo(inputs);
        return new Config(path, recording.Config.Json.DeepClone().AsObject(), inputs)
        {
            IsContinued = recording.IsContinued,
        };
    }

    public static Config Parse(string name, string json, Inputs inputs) =>
        Parse(new InputFile(name, Encoding.UTF8.GetBytes(json), inputs.Warnings), inputs);

    public static Config Parse(InputFile file, Inputs inputs)
    {
        // JSON's comments end at a line feed only.
        string text = file.Text().ReplaceLineEndings("\n");
        try
        {
            if (ParseJson(text) is not JsonObject given)
                throw file.Error("a config is one JSON object, in braces.");
            return new Config(file.Name, given, inputs);
        }
        catch (JsonException problem)
        {
            throw NotJson(file, text, problem);
        }
    }

    /// <summary>Applies PATH=VALUE settings. A value that is not JSON is text.</summary>
    public Config With(IEnumerable<string> settings) => WithByHand([.. settings.Select(ParseSetting)]);

    public Config WithByHand(params (string Path, JsonNode? Value)[] settings) =>
        With(settings) with
        {
            SetByHand = [.. SetByHand, .. settings.Select(setting => setting.Path)],
        };

    public Config WithChosen(JsonObject chosen) =>
        WithDefaults([.. chosen.Select(entry => (entry.Key, entry.Value))]) with
        {
            Chosen = chosen,
        };

    public Config With(IEnumerable<(string Path, JsonNode? Value)> settings)
    {
        JsonObject copy = Given.DeepClone().AsObject();
        foreach ((string path, JsonNode? value) in settings)
            ConfigPath.Set(copy, path, value?.DeepClone());
        return this with { Given = copy };
    }

    /// <summary>Sets those of the paths that the config leaves out.</summary>
    public Config WithDefaults(params (string Path, JsonNode? Value)[] defaults) =>
        With(defaults.Where(entry => ConfigPath.Get(Given, entry.Path) is null));

    /// <summary>Reads something from the config, and names the config in any complaint.</summary>
    public T Read<T>(Func<JsonObject, T> read)
    {
        try
        {
            return read(Given);
        }
        catch (InvalidInputException problem) when (Name != "")
        {
            throw new InvalidInputException($"{Name}: {problem.Message}");
        }
    }

    /// <summary>Names the config in any complaint of a check.</summary>
    public void Check(Action check) =>
        Read(given =>
        {
            check();
            return given;
        });

    private static InvalidInputException NotJson(InputFile file, string text, JsonException problem)
    {
        bool looksLikeTable = !text.Contains('{') && text.Trim().Contains('\n');
        if (looksLikeTable)
        {
            return file.Error(
                "a config is JSON, which this is not. "
                    + "A network file is named within one, as \"network\": {\"file\": ...}."
            );
        }

        string complaint = problem.Message.Split(" LineNumber:")[0];
        string cause = string.IsNullOrWhiteSpace(text) ? "it is empty." : $"this is not valid JSON. {complaint}";
        return problem.LineNumber is long line ? file.Error(line + 1, cause) : file.Error(cause);
    }

    private static (string Path, JsonNode? Value) ParseSetting(string setting)
    {
        if (setting.Split('=', 2) is [{ Length: > 0 } path, { Length: > 0 } value])
            return (path.Trim(), ParseValue(value));
        throw new InvalidInputException(
            $"--set {Wording.Quote(setting)} must have the form PATH=VALUE, such as coupling.electrical.strength=0.05."
        );
    }

    private static JsonNode? ParseValue(string text)
    {
        try
        {
            return ParseJson(text);
        }
        catch (JsonException)
        {
            if (NumberReader.Typed(text) is double number)
                return number;
            return text;
        }
    }

    private static JsonNode? ParseJson(string text)
    {
        try
        {
            // Strings are decoded late, so a broken escape would otherwise surface far from here.
            JsonNode? node = JsonNode.Parse(text, documentOptions: Lenient);
            _ = node?.ToJsonString();
            return node;
        }
        catch (Exception problem) when (problem is InvalidOperationException or ArgumentException)
        {
            throw new JsonException(problem.Message);
        }
    }
}
