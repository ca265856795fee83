using System.Buffers.Binary;
using System.IO.Hashing;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Formats.Exports;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Formats.Tests.Recordings;

public sealed class RecordingTests : IDisposable
{
    private const string Text = """
        {
          "network": { "file": "e.csv" },
          "neuron": { "I": 2 },
          "coupling": { "electrical": { "strength": 0.01 } },
          "time": { "duration": 600 },
          "analysis": { "sampleEvery": 20, "burstGap": 50 },
          "record": { "traces": { "neurons": ["b"], "every": 50 } }
        }
        """;

    private readonly Scratch scratch = new();
    private readonly byte[] whole;
    private readonly Spike[] spikes;

    /// <summary>Where each frame begins, and where the last one ends.</summary>
    private readonly List<int> ends = [0];

    public RecordingTests()
    {
        scratch.Write("e.csv", "source,target,weight\na,b,1\nb,c,2\nc,d,1");
        var plan = RunPlan.Of(Config.Parse("config", Text, new Inputs(scratch.Folder)));
        WriteWithCheckpoints(plan, scratch["whole"]);
        whole = File.ReadAllBytes(scratch["whole"]);
        spikes = [.. Simulation.Run(plan.Run.Recipe).Spikes];
        while (ends[^1] < whole.Length)
            ends.Add(ends[^1] + BinaryPrimitives.ReadInt32BigEndian(whole.AsSpan(ends[^1] + 9)));
    }

    [Fact, Slow]
    public void A_file_cut_at_any_byte_opens_up_to_its_last_whole_frame_and_says_so()
    {
        Assert.Contains("incomplete", Refusal.Of(() => Open(whole[..(ends[1] - 1)])));
        for (int length = ends[1]; length <= whole.Length; length++)
        {
            using Recording cut = Open(whole[..length]);
            Assert.Equal(length == whole.Length, cut.Complete);
            Assert.False(cut.Damaged);
            Assert.Equal(length < whole.Length, cut.Warning?.Contains("incomplete") ?? false);
            AssertTrueSpikes(cut);
        }
    }

    [Fact, Slow]
    public void A_flipped_bit_anywhere_is_reported_and_never_believed()
    {
        for (int place = ends[1]; place < whole.Length; place++)
        {
            byte[] damaged = [.. whole];
            damaged[place] ^= (byte)(1 << (place % 8));
            using Recording recording = Open(damaged);
            Assert.False(recording.Complete);
            Assert.Contains("damaged", recording.Warning);
            AssertTrueSpikes(recording);
        }
    }

    [Fact, Slow]
    public void A_mutated_frame_with_a_right_checksum_gives_a_result_or_a_clear_error()
    {
        var random = new Random(1);
        for (int index = 0; index < 2000; index++)
        {
            byte[] mutant = WithMutatedFrame(random);
            Mutants.Survive($"Mutant {index}", () =>
            {
                using Recording recording = Open(mutant);
                _ = recording.Summary;
                foreach (string part in Export.Parts)
                    new Export(part, "csv").Write(recording, Stream.Null, _ => { });
            });
        }
    }

    public void Dispose() => scratch.Dispose();

    private static void WriteWithCheckpoints(RunPlan plan, string path)
    {
        using var writer = new RecordingWriter(path, mustBeNew: true);
        using var simulator = new Simulator([new Watch(plan.Run, writer)], new(), CancellationToken.None);
        writer.Begin(plan);
        for (int round = 1; !simulator.Finished; round++)
        {
            simulator.Advance();
            if (round % 12 == 0 || simulator.Finished)
                writer.Checkpoint(simulator.State, durable: false);
        }

        using var recorded = Recording.Open(path);
        writer.Finish(recorded.Analysis(meanVariance: simulator.Runs[0].MeanVariance));
    }

    /// <summary>One byte is changed, a third of the time in the header, and the checksum is made to fit.</summary>
    private byte[] WithMutatedFrame(Random random)
    {
        byte[] mutant = [.. whole];
        int frame = random.Next(3) == 0 ? 0 : random.Next(ends.Count - 1);
        Span<byte> bytes = mutant.AsSpan(ends[frame]..ends[frame + 1]);
        int place = random.Next(13, bytes.Length - 9);
        if (random.Next(2) == 0)
            bytes[place] = (byte)random.Next(256);
        else
            bytes[place] ^= (byte)(1 << random.Next(8));
        BinaryPrimitives.WriteUInt32BigEndian(bytes[^4..], Crc32.HashToUInt32(bytes[..^9]));
        return mutant;
    }

    private void AssertTrueSpikes(Recording recording)
    {
        IEnumerable<Spike> expected = spikes.Where(spike => spike.Time <= recording.End);
        Assert.Equal(expected, recording.Data.Spikes().SelectMany(batch => batch));
    }

    private Recording Open(byte[] bytes) => Recording.Open(scratch.Write("changed", bytes));
}
