using HrNetwork.Cli.Hosting;
using HrNetwork.Core.Networks;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Exports;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.NetworkFiles;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Cli.Commands;

internal sealed class NetworkCommand
{
    private readonly Arguments shared = new();
    private readonly NetworkFileOptions fileOptions = new();
    private readonly Argument<string> source = Arguments.Path("FILE", "A network file, a config or a recording.");
    private readonly Option<string?> output = Arguments.Output(
        "FILE",
        "Write the network as .csv, .tsv, .txt, .edges or .graphml."
    );
    private readonly Option<string?> layer = new("--layer")
    {
        Description = "Only this layer, or the edges of this type.",
        HelpName = "NAME",
    };

    private Symbol[] Parts => [source, output, shared.Json, layer, .. fileOptions.All, shared.Set];

    public static Command Create()
    {
        var network = new NetworkCommand();
        return Usage.Command(
            "network",
            "Describe a network, or write it to a file.",
            "network connectome.csv --directed -o connectome.graphml",
            new Handler(network.Run),
            network.Parts
        );
    }

    private static NetworkSource OnlyLayer(NetworkSource networks, string name)
    {
        if (networks.Layers.TryGetValue(name, out Network? own))
            return new NetworkSource(own, new Dictionary<string, Network>());
        string suggestion = networks.Layers.Count > 0 ? $" {Wording.Suggest(name, networks.Layers.Keys)}" : "";
        throw new InvalidInputException($"There is no layer {Wording.Quote(name)} with edges of its own.{suggestion}");
    }

    private static void Write(NetworkSource networks, string path, Inputs inputs, Terminal terminal)
    {
        Arguments.RequireNoRecording(path);
        Require.That(
            !inputs.Located.ContainsValue(Path.GetFullPath(path)),
            $"{path} is what the network was read from, and is not overwritten. Choose another name."
        );
        string extension = Path.GetExtension(path).ToLowerInvariant();
        WholeFile.Write(path, stream => NetworkWriter.Write(networks.Main, stream, extension, terminal.Warn));
        if (networks.Layers.Count == 0)
            return;
        string layers = Wording.List(networks.Layers.Keys);
        terminal.Warn($"{path} does not tell the layers apart. --layer writes one of {layers}.");
    }

    private static JsonObject Report(NetworkSource networks)
    {
        JsonObject report = NetworkReport.Of(networks.Main);
        if (networks.Layers.Count == 0)
            return report;

        var layers = new JsonObject();
        foreach ((string name, Network own) in networks.Layers)
            layers[name] = NetworkReport.Size(own);
        report["layers"] = layers;
        return report;
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        Config config = NetworkSource
            .Load(parsed.GetRequiredValue(source))
            .With(fileOptions.Settings(parsed))
            .With(shared.Settings(parsed));
        NetworkSource networks = terminal.Warned(config, given => NetworkSource.Of(KeyUses.Check("network", given)));
        if (parsed.GetValue(layer) is string name)
            networks = OnlyLayer(networks, name);
        if (parsed.GetValue(output) is string path)
            Write(networks, path, config.Inputs, terminal);
        terminal.Print(Report(networks), parsed.GetValue(shared.Json));
    }
}
