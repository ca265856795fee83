using HrNetwork.Core.Networks;
using HrNetwork.Formats.NetworkFiles.Graphs;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>Writes a network as GraphML, which keeps everything, or as an edge list, which keeps the edges.</summary>
internal static class NetworkWriter
{
    /// <summary>The extension chooses the format.</summary>
    public static void Write(Network network, Stream output, string extension, Action<string> warn)
    {
        switch (extension)
        {
            case ".graphml":
                GraphMlWriter.Write(network, output);
                break;
            case ".csv" or "":
                new EdgeListWriter(network, warn).WriteTable(output, ',');
                break;
            case ".tsv":
                new EdgeListWriter(network, warn).WriteTable(output, '\t');
                break;
            case ".txt" or ".edges" or ".edgelist":
                new EdgeListWriter(network, warn).WriteWords(output);
                break;
            default:
                throw new InvalidInputException(
                    $"A network is written as .csv, .tsv, .txt, .edges or .graphml, not as {extension}."
                );
        }
    }
}
