using System.Text;

namespace HrNetwork.Formats.Tests;

/// <summary>Input that is nearly right. The mutants are the same in every run.</summary>
internal static class Mutants
{
    private static readonly string[] Hard =
    [
        "-1",
        "99999999999",
        "2000000000",
        "1e999",
        "NaN",
        "\"",
        "[",
        "]",
        "{",
        "}",
        "<",
        "\n",
        ",",
        " ",
        "null",
        "0",
        "\0",
        "*Edges",
        "&x;",
        "\\u",
    ];

    /// <summary>For a quick test. HRNET_MUTANTS asks for a longer search.</summary>
    public static int Count { get; } = int.Parse(Environment.GetEnvironmentVariable("HRNET_MUTANTS") ?? "60");

    /// <summary>Reads so many mutants of an input, each of which must be survived.</summary>
    public static void Survive(byte[] original, int count, Action<byte[]> read)
    {
        var random = new Random(original.Length);
        for (int index = 0; index < count; index++)
        {
            byte[] mutant = Mutated(original, random);
            Survive(Encoding.UTF8.GetString(mutant), () => read(mutant));
        }
    }

    /// <summary>A mutant must give a result or a clear error, and take little memory for it.</summary>
    public static void Survive(string mutant, Action read)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exception? problem = Record.Exception(read);
        long taken = GC.GetAllocatedBytesForCurrentThread() - before;

        // The message is made only for a failure: a stack trace as text costs more than the reading.
        if (problem is not (null or InvalidInputException))
            Assert.Fail($"{mutant}\ngave {problem}");
        Assert.True(taken < 300e6, $"{mutant}\ntook too much memory");
    }

    /// <summary>A few bytes changed, dropped, repeated, or replaced by what parsers find hard.</summary>
    private static byte[] Mutated(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int changes = random.Next(1, 4); changes > 0 && bytes.Count > 0; changes--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(bytes.Count - at, random.Next(1, 12));
            switch (random.Next(6))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                default:
                    bytes.RemoveRange(at, random.Next(2));
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Hard[random.Next(Hard.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
