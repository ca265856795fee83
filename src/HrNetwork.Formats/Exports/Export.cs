using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;
using HrNetwork.Formats.NetworkFiles;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Formats.Exports;

/// <summary>Writes a part of a recording for another tool.</summary>
internal sealed record Export(string Part, string Format)
{
    public static readonly string[] Parts = [.. RecordingTable.Parts.Keys, "weights", "network"];
    public static readonly string[] Formats = ["csv", "npz", "pyspike", "obj", "graphml"];

    /// <summary>The layer whose own network, or whose weights, are written.</summary>
    public string? Layer { get; init; }

    /// <summary>The factor on an OBJ's coordinates.</summary>
    public double[] Scale { get; init; } = [1];

    public static string FormatOf(string? path) =>
        Path.GetExtension(path ?? "").ToLowerInvariant() switch
        {
            ['.', .. string name] when Formats.Contains(name) => name,
            "" or ".txt" or ".dat" or ".out" => "csv",
            _ => throw new InvalidInputException(
                $"{path} has the extension of no format that is written. "
                    + $"--format chooses among {Wording.List(Formats)}."
            ),
        };

    public void Write(Recording recording, Stream output, Action<string> warn)
    {
        WritePart(recording, output, warn);
        if (Part is "state" or "weights" && !recording.Complete)
        {
            double time = SampleGrid.Written(recording.State.Step, recording.Time.Dt);
            warn($"This is the state at the last checkpoint, t = {time}, not a final one.");
        }

        if (Part == "bursts" && recording.Analysis().NoGap is string reason)
            warn($"There are no bursts: {reason}.");
    }

    /// <summary>The names of a table's neurons and communities, if they have any, are its last columns.</summary>
    private static void WriteCsv(RecordingTable table, NeuronLabels labels, Stream output)
    {
        string[]? names = table.Columns[0] == "neuron" ? labels.Names : null;
        string[]? communityNames = table.IsOfCommunities ? labels.CommunityNames : null;
        List<string> columns = [.. table.Columns];
        if (names is not null)
            columns.Add("name");
        if (communityNames is not null)
            columns.Add("communityName");

        using var csv = new CsvWriter(output, [.. columns]);
        foreach (double[] row in table.Rows)
        {
            foreach (double value in row)
                csv.Number(value);
            if (names is not null)
                csv.Text(names[(int)row[0]]);
            if (communityNames is not null)
                csv.Text(communityNames[(int)row[1]]);
            csv.EndRow();
        }
    }

    private void WritePart(Recording recording, Stream output, Action<string> warn)
    {
        switch (Part, Format)
        {
            case ("network", "csv" or "graphml"):
                NetworkWriter.Write(ChosenNetwork(recording, warn), output, $".{Format}", warn);
                break;
            case (not "network", "csv"):
                WriteCsv(TableOf(recording), recording.Inputs.Labels, output);
                break;
            case (not "network", "npz"):
                NpzWriter.Write(TableOf(recording), recording.Inputs.Labels, output);
                break;
            case ("spikes", "pyspike"):
                SpikeTrainWriter.Write(recording.Analysis().Spikes, output);
                break;
            case ("bursts", "pyspike"):
                SpikeTrainWriter.Write(recording.Analysis().Bursts, output);
                break;
            case ("traces", "obj"):
                ObjWriter.Write(recording, Scale, output);
                break;
            default:
                throw new InvalidInputException(
                    $"{Part} cannot be written as {Format}. npz is for all but the network, "
                        + "pyspike for spikes and bursts, obj for traces, and graphml for the network."
                );
        }
    }

    private RecordingTable TableOf(Recording recording) =>
        Part == "weights"
            ? RecordingTable.Of(RecordedWeights.Of(recording, Layer))
            : RecordingTable.Parts[Part](recording);

    private Network ChosenNetwork(Recording recording, Action<string> warn)
    {
        static string PathOf(string layer) => $"coupling.{layer}";

        Require.That(
            recording.IsNetwork,
            $"{recording.Name} is of a population, whose connections are kept in factored form and not as edges."
        );
        string[] layers = recording.Config.Run?.Coupling.Keys.ToArray() ?? [];
        string[] withOwnEdges = [.. layers.Where(layer => recording.Header.Networks.ContainsKey(PathOf(layer)))];
        if (Layer is null)
        {
            if (withOwnEdges.Length > 0)
                warn($"This is the main network. --layer gives the edges of {Wording.List(withOwnEdges)}.");
            return recording.Inputs.Network();
        }

        Require.That(
            layers.Contains(Layer),
            $"{recording.Name} has no layer {Wording.Quote(Layer)}. {Wording.Suggest(Layer, layers)}"
        );
        return recording.Inputs.OfLayer(Layer);
    }
}
