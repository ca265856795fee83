using System.Buffers;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Formats.Recordings;

/// <summary>
/// Appends frames to a recording. Data waits in memory until there is a frame's worth, so memory does not grow with the
/// run.
/// </summary>
internal sealed class RecordingWriter : Observer, IDisposable
{
    // Small frames keep the buffers of a long run's readers as small as those of a short one.
    private const int FlushBytes = 1 << 16;
    private const int OnsetsInFrame = 1 << 12;
    private const int StateBytesInFrame = sizeof(double) * PendingData.FrameItems;

    private readonly string path;
    private readonly FileLock writing;
    private readonly FileStream stream;
    private readonly ArrayBufferWriter<byte> buffer = new(1 << 16);
    private readonly PendingData pending = new();
    private long step;
    private long flushedStep = -1;

    /// <summary>Opens or makes the file, and changes nothing in it yet.</summary>
    public RecordingWriter(string path, bool mustBeNew)
    {
        this.path = path;
        writing = FileLock.TryBeside(path)
            ?? throw new InvalidInputException($"{path} is being written by another run.");
        try
        {
            stream = Open(path, mustBeNew ? FileMode.CreateNew : FileMode.OpenOrCreate);
        }
        catch
        {
            writing.Dispose();
            throw;
        }

        if (!stream.CanSeek)
        {
            Dispose();
            throw new InvalidInputException($"{path} is a pipe, but a recording must be a file.");
        }
    }

    public long Length => stream.Position;

    public override bool TakesSamples => true;

    public void Begin(RunPlan plan)
    {
        Begin(RecordingHeader.Of(plan));
        foreach (Frame frame in RecordedInputs.Frames(plan))
            Write(frame);
    }

    public void Begin(RecordingHeader header)
    {
        CutAt(0);
        Write(header.ToFrame());
    }

    /// <summary>Drops all after a checkpoint. The config may differ from the recorded one in its duration.</summary>
    public void Continue(Checkpoint from, JsonObject config)
    {
        CutAt(from.End);
        step = from.Step;
        flushedStep = from.Step;
        Write(new Frame("config") { ["config"] = config.DeepClone() });
    }

    public override void AddSample(Sample sample) => pending.AddSample(sample);

    public override void AddTraces(long step, ReadOnlySpan<double> values) => pending.AddTraces(step, values);

    public override void AddSpikes(long step, ReadOnlySpan<Spike> spikes)
    {
        this.step = step;
        pending.AddSpikes(spikes);
        if (pending.Bytes >= FlushBytes)
            Flush();
    }

    /// <summary>Makes the recording whole up to the last step whose spikes were added.</summary>
    public void Flush()
    {
        if (step == flushedStep && !pending.HasSpikes)
            return;
        foreach (Frame frame in pending.Frames(step))
            Write(frame);
        pending.Clear();
        flushedStep = step;
    }

    public void Checkpoint(IEnumerable<StateArray> state, bool durable)
    {
        using var saving = new Saving();
        Flush();
        foreach (StateArray array in state)
            WriteState(array);
        Write(new Frame("checkpoint") { ["step"] = step });
        Guard(() => stream.Flush(durable));
    }

    public void Fail(string cause)
    {
        Flush();
        Write(new Frame("failure") { ["message"] = cause });
    }

    /// <summary>Stores what the analysis finds, as it finds it, and then the footer.</summary>
    public RunSummary Finish(RunAnalysis analysis, string? missedPeaks = null, bool helped = false)
    {
        foreach (Spike[] onsets in analysis.Onsets().SelectMany(batch => batch).Chunk(OnsetsInFrame))
            WriteOnsets(onsets);
        analysis.OrderObserver = (name, series) => WriteOrder(name, series, analysis.Samples);
        return Finish(analysis.Summarize(helped) with { MissedPeaks = missedPeaks }, analysis.MeanVariance);
    }

    public RunSummary Finish(RunSummary summary, double? meanVariance)
    {
        var fields = new JsonObject { ["steps"] = step, ["meanVariance"] = meanVariance };
        Write(new Frame("footer") { Fields = fields.Add(summary) });
        return summary;
    }

    public void Dispose()
    {
        stream.Dispose();
        writing.Dispose();
    }

    private static FileStream Open(string path, FileMode mode)
    {
        try
        {
            new FileInfo(path).Directory?.Create();
            return new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception problem) when (WholeFile.IsWriteFailure(problem))
        {
            throw WholeFile.Failure(path, problem);
        }
    }

    private void WriteState(StateArray array)
    {
        for (long offset = 0; offset < array.Bytes; offset += StateBytesInFrame)
        {
            int length = (int)Math.Min(StateBytesInFrame, array.Bytes - offset);
            var frame = new Frame("state") { ["name"] = array.Name, ["offset"] = offset };
            Write(frame.With<byte>("value", array.Slice(offset, length)));
        }
    }

    private void WriteOnsets(Spike[] onsets)
    {
        int[] neurons = Array.ConvertAll(onsets, onset => onset.Neuron);
        double[] times = Array.ConvertAll(onsets, onset => onset.Time);
        Write(new Frame("bursts").With<int>("neuron", neurons).With<double>("time", times));
    }

    private void WriteOrder(string name, OrderSeries series, SampleGrid samples)
    {
        var frame = new Frame("order") { ["name"] = name, ["first"] = series.FirstSample - samples.First };
        Write(frame.With<double>("value", series.Values));
    }

    private void CutAt(long length) =>
        Guard(() =>
        {
            if (stream.Length > length)
                stream.SetLength(length);
            stream.Position = length;
        });

    private void Write(Frame frame) => Guard(() => stream.Write(frame.Encode(buffer)));

    private void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception problem) when (WholeFile.IsWriteFailure(problem))
        {
            string cause = WholeFile.Failure(path, problem).Message;
            throw new IOException(
                $"{cause} What was written so far can be read, and --resume continues from it.",
                problem
            );
        }
    }
}
