using HrNetwork.Formats.Files;
using HrNetwork.Formats.NetworkFiles;

namespace HrNetwork.Formats.Tests.NetworkFiles;

/// <summary>For the files that write_arrays.py and write_books.py put in a folder of tests/networks.</summary>
public abstract class BinaryFileTest(string folder) : NetworkFileTest
{
    private protected static readonly (int, int, double)[] Circuit = [(0, 1, 2.5), (1, 2, 1), (3, 2, 4)];
    private protected static readonly string[] Names = ["a", "b", "c", "d"];

    private protected string Written(string name) => Repository.File($"tests/networks/{folder}/{name}");

    private protected string Refusal(string name, params string[] keys) =>
        Assert.Throws<InvalidInputException>(() => Read(Written(name), keys)).Message;

    private protected static double[] LengthsOf(Network network) =>
        [.. network.EachEdge().OrderBy(edge => edge.Source).Select(edge => edge.Length)];

    private protected void SurvivesMutants(string name)
    {
        void ReadMutant(byte[] mutant) =>
            NetworkFile.Read(new InputFile(name, mutant, [], 50_000_000), new ReadOptions());

        Mutants.Survive(File.ReadAllBytes(Written(name)), Mutants.Count, ReadMutant);
    }
}
