using System.Text;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.NetworkFiles;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Formats.Tests.NetworkFiles;

/// <summary>
/// For the formats that have nodes with attributes. tests/networks/write_graphs.py writes their files.
/// </summary>
public abstract class GraphFileTest : NetworkFileTest
{
    private protected static string Written(string name) => Repository.File($"tests/networks/graphs/{name}");

    private protected static string[] CommunitiesOf(Network network) =>
        [.. network.Labels.Communities!.Select(network.Labels.IdOfCommunity)];

    private protected static void SurvivesMutants(string text)
    {
        static void ReadMutant(byte[] mutant) =>
            FileLabels.Of(NetworkFile.Read(new InputFile("mutant", mutant, []), new ReadOptions()));

        Mutants.Survive(Encoding.UTF8.GetBytes(text), Mutants.Count, ReadMutant);
    }

    private protected Network ReadText(string text, params string[] keys) => Read(Scratch.Write("graph", text), keys);

    private protected static Network ReadLayer(string path, string type) =>
        NetworkSource.Of(NetworkSource.Load(path)).Layers[type];
}
