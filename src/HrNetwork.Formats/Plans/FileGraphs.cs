using HrNetwork.Core.Networks;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.NetworkFiles;

namespace HrNetwork.Formats.Plans;

/// <summary>Reads a config's network files and their companions, each once.</summary>
internal sealed class FileGraphs(Inputs inputs)
{
    /// <param name="keys">The file.</param>
    /// <param name="main">For a layer's own file, the network whose neurons it must have.</param>
    public FileGraph Of(NetworkFileKeys keys, Network? main)
    {
        long? neurons = main?.Labels.Names is null ? null : main.Identity;
        return inputs.Graphs.Once($"{keys.Identity} {main?.Neurons} {neurons}", () => Read(keys, main));
    }

    /// <summary>Those that the config names, or else those that came with the graph.</summary>
    public FileGraph? LengthsOf(NetworkFileKeys keys, FileGraph graph) =>
        (keys.Lengths ?? keys.LengthsDataset) is null
            ? graph.Lengths
            : inputs.Graphs.Once($"lengths of {keys.Identity}", () => ReadLengths(keys, graph));

    private FileGraph Read(NetworkFileKeys keys, Network? main)
    {
        ReadOptions options = keys.ToOptions() with
        {
            IndicesBelow = main is { Labels.Names: null } ? main.Neurons : null,
        };
        Require.Between("\"neurons\" beside a file", options.Neurons ?? 1, 1, NeuronIds.MostNeurons);
        Require.Between("\"firstId\"", options.FirstId ?? 0, 0, 1);

        FileGraph graph = NetworkFile.Read(inputs.Open(keys.File), options);
        if (main is not null)
            graph.AlignTo(main.Neurons, main.Labels.Names);
        if (main is { Labels.Names: null } && graph.Names is not null)
        {
            graph.Warn(
                "the main network has no names to match its own, "
                    + "so its neurons are taken in their order of appearance."
            );
        }

        if (keys.Communities is string path)
            graph.Communities = NeuronTable.ReadCommunities(inputs.Open(path), graph.Neurons, graph.Names);
        return graph;
    }

    private FileGraph ReadLengths(NetworkFileKeys keys, FileGraph graph)
    {
        InputFile file = inputs.Open(keys.Lengths ?? keys.File);

        ReadOptions options = keys.ToOptions() with
        {
            Neurons = null,
            Header = null,
            WeightColumn = null,
            TypeColumn = null,
            Dataset = keys.LengthsDataset,
            Format = keys.Format == "matrix" ? "matrix" : null,
        };
        FileGraph read = NetworkFile.Read(file, options);
        FileGraph lengths = read.Lengths ?? read;

        string[]? numbers = lengths.NumberedByPosition
            ? null
            : [.. Enumerable.Range(0, graph.Neurons).Select(neuron => $"{neuron}")];
        lengths.AlignTo(graph.Neurons, graph.Names ?? numbers);
        return lengths;
    }
}
