using System.Diagnostics;
using HrNetwork.Core.Stepping;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Experiments.Runs;

/// <summary>
/// Advances a simulation, and meanwhile flushes its data, reports its progress and writes checkpoints.
/// </summary>
internal sealed class RunLoop(RunRequest request, Simulator simulator, RecordingWriter writer)
{
    /// <summary>
    /// Data reaches the file after this much work at the latest. It is not a time, so that equal runs give equal files.
    /// </summary>
    private const long NeuronStepsPerFlush = 100_000_000;

    private readonly CheckpointClock clock = new(
        request.CheckpointSeconds,
        simulator.State.Sum(array => array.Bytes),
        writer.Length
    );

    /// <summary>Goes on until the run ends, diverges or is cancelled. The outcome gives only the speed.</summary>
    public RunOutcome Run(CancellationToken cancellation)
    {
        long firstStep = simulator.Step;
        long start = Stopwatch.GetTimestamp();
        ReportProgress();
        Advance(cancellation);
        ReportProgress();
        return new RunOutcome
        {
            Steps = simulator.Step - firstStep,
            Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds,
            Threads = simulator.Threads,
        };
    }

    private void Advance(CancellationToken cancellation)
    {
        long nextFlush = StepOfNextFlush();
        long lastTick = Environment.TickCount64;
        while (!simulator.Finished && !cancellation.IsCancellationRequested)
        {
            simulator.Advance();
            if (simulator.Step >= nextFlush)
            {
                writer.Flush();
                nextFlush = StepOfNextFlush();
            }

            // A small network comes by here many times in one tick of the system's clock.
            if (Environment.TickCount64 == lastTick || simulator.Finished)
                continue;
            lastTick = Environment.TickCount64;
            ReportProgress();
            if (clock.IsDue(writer.Length))
            {
                clock.Time(Checkpoint);
                request.Saved?.Invoke();
            }
        }
    }

    private long StepOfNextFlush()
    {
        long stepsPerFlush = Math.Max(1, NeuronStepsPerFlush / request.Plan.Run.Network.Neurons);
        return (simulator.Step / stepsPerFlush + 1) * stepsPerFlush;
    }

    private void ReportProgress() => request.Progress?.Invoke((double)simulator.Step / request.Plan.Run.Time.Steps);

    private long Checkpoint()
    {
        writer.Checkpoint(simulator.State, durable: true);
        return writer.Length;
    }
}
