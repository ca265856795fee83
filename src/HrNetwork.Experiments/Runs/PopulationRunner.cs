using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Experiments.Runs;

/// <summary>Takes a population to a recording. These runs are short, and have no checkpoints.</summary>
internal static class PopulationRunner
{
    public static RunSummary Run(
        PopulationPlan plan,
        string path,
        bool replace,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        Existing existing = replace ? Existing.Replace : Existing.Refuse;
        Runner.RequireFree(path, existing, "Choose another name with -o, or replace it with --force.");
        using var output = new LateRecording(plan, path, replace);
        try
        {
            RunSummary summary = plan.Population.Run(output, progress, cancellation);
            output.Writer.Flush();
            return output.Writer.Finish(summary, meanVariance: null);
        }
        catch (Exception problem) when (output.IsOpen && problem is OperationCanceledException or ArithmeticException)
        {
            output.Writer.Flush();
            throw;
        }
    }

    /// <summary>
    /// Opens the file with the first data, so that a population which cannot be built costs no earlier recording.
    /// </summary>
    private sealed class LateRecording(PopulationPlan plan, string path, bool replace) : Observer, IDisposable
    {
        private RecordingWriter? writer;

        public bool IsOpen => writer is not null;

        public RecordingWriter Writer => writer ??= Open();

        public override void AddSample(Sample sample) => Writer.AddSample(sample);

        public override void AddTraces(long step, ReadOnlySpan<double> values) => Writer.AddTraces(step, values);

        public override void AddSpikes(long step, ReadOnlySpan<Spike> spikes) => Writer.AddSpikes(step, spikes);

        public void Dispose() => writer?.Dispose();

        private RecordingWriter Open()
        {
            var opened = new RecordingWriter(path, mustBeNew: !replace);
            opened.Begin(plan.Header);
            return opened;
        }
    }
}
