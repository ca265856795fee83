using HrNetwork.Core.Compilation;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Stepping;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Runs;

/// <summary>
/// Keeps runs that have no recording from being lost. Their state and all their data go to one file, by the clock and
/// when they are cancelled, and are taken up again from there.
/// </summary>
/// <param name="file">Is replaced each time.</param>
/// <param name="label">Tells these runs, in these lanes, from any others.</param>
/// <param name="saved">Is told of each checkpoint.</param>
internal sealed class BatchCheckpoint(StateFile file, string label, Action saved)
{
    /// <summary>Null spaces the checkpoints by what they cost.</summary>
    public double? Seconds { get; init; }

    /// <summary>Whether there is a file to look for. Most batches have none, and last milliseconds.</summary>
    public bool MayExist { get; init; }

    /// <summary>Does what <see cref="Simulator.Run"/> does.</summary>
    public T[] Run<T>(Watch<T>[] watches, Hardware hardware, Action<double> progress, CancellationToken cancellation)
    {
        using var simulator = new Simulator(watches, hardware, cancellation);
        if (MayExist && file.Read(label) is FinalState earlier)
        {
            StateArray.Load(simulator.State, earlier);
            simulator.Restart(earlier.Step);
        }

        var clock = new CheckpointClock(Seconds, stateBytes: 0, fileBytes: 0);
        long savedStep = simulator.Step;
        long lastTick = Environment.TickCount64;
        try
        {
            simulator.RunTo(long.MaxValue, Report, cancellation);
            return simulator.Results(watches);
        }
        catch (OperationCanceledException) when (simulator.Step > savedStep)
        {
            Save();
            throw;
        }

        void Report(double fraction)
        {
            progress(fraction);

            // A small network comes by here many times in one tick of the system's clock.
            if (Environment.TickCount64 == lastTick)
                return;
            lastTick = Environment.TickCount64;
            if (clock.IsDue(fileBytesNow: 0))
                clock.Time(Save);
        }

        long Save()
        {
            file.Write(simulator.Step, simulator.State.SelectMany(array => array.Slices()), label);
            savedStep = simulator.Step;
            saved();
            return 0;
        }
    }
}
