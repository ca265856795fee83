using HrNetwork.Formats.Configs;

namespace HrNetwork.Cli.Commands;

/// <summary>A flag that is short for setting one key of the config.</summary>
internal sealed record KeyFlag(Option Option, string Path, Func<ParseResult, JsonNode?> Value)
{
    public static KeyFlag Text(string name, string valueName, string path, string description)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = valueName };
        return new KeyFlag(option, path, parsed => parsed.GetValue(option));
    }

    public static KeyFlag Whole(string name, string valueName, string path, string description)
    {
        var option = new Option<int?>(name) { Description = description, HelpName = valueName };
        return new KeyFlag(option, path, parsed => parsed.GetValue(option));
    }

    public Config Apply(Config config, ParseResult parsed) =>
        Value(parsed) is JsonNode value ? config.WithByHand((Path, value)) : config;
}
