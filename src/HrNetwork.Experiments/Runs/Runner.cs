using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Recordings;
using Microsoft.Extensions.Logging;

namespace HrNetwork.Experiments.Runs;

/// <summary>Takes one experiment to a recording. When cancelled it writes a checkpoint before it throws.</summary>
internal sealed class Runner(ILogger<Runner> log)
{
    private const string UsualRemedy =
        "Choose another name with -o, continue it with --resume, or replace it with --force.";

    /// <summary>Refuses a path to which the recording cannot or may not be written.</summary>
    public static void RequireFree(string path, Existing existing, string remedy = UsualRemedy)
    {
        Require.That(!Directory.Exists(path), $"{path} is a folder, but a recording is a file.");
        Require.That(
            Path.GetExtension(path).ToLowerInvariant() is not (".png" or ".svg" or ".json" or ".csv"),
            $"{path} is no name for a recording, which is a .msgpack file. --plot draws a figure beside it."
        );
        Require.That(existing != Existing.Refuse || !File.Exists(path), $"{path} already exists. {remedy}");
    }

    /// <summary>The config as it was meant when the recording was begun.</summary>
    public static Config AsBegun(Config config, string path) =>
        Recording.ReleaseOf(path) is int release ? Releases.AsMeant(config, release) : config;

    public RunOutcome Run(RunRequest request, CancellationToken cancellation)
    {
        (RunPlan plan, string path, Existing existing) = request;
        RequireFree(path, existing);
        bool resuming = existing == Existing.Resume && File.Exists(path) && !FrameFile.IsStub(path);
        using var writer = new RecordingWriter(path, mustBeNew: existing == Existing.Refuse);
        using Recording? earlier = resuming ? Recording.Open(path, cancellation: CancellationToken.None) : null;
        if (earlier is not null)
        {
            RequireSameExperiment(earlier, plan);
            WarnOfDoubts(earlier);
            if (earlier.Complete && earlier.Data.Steps == plan.Run.Time.Steps)
                return new RunOutcome { Summary = earlier.Summary };
        }

        var peaks = new MissedPeaks(plan.Run);
        using var simulator = new Simulator([new Watch(plan.Run, writer, peaks)], request.Hardware, cancellation);

        // A run that was stopped at its start may or may not have taken its first sample, so it begins anew.
        if (earlier?.LastCheckpoint is { Step: > 0 } checkpoint)
        {
            checkpoint.Restore(simulator.State);
            simulator.Restart(checkpoint.Step);
            writer.Continue(checkpoint, plan.Keys.ToJson());
            log.Tell($"Resuming {path} at t = {TimeAt(checkpoint.Step, plan)}.");
        }
        else
        {
            writer.Begin(plan);
        }

        return Simulate(request, simulator, writer, peaks, cancellation);
    }

    private static RunOutcome Simulate(
        RunRequest request,
        Simulator simulator,
        RecordingWriter writer,
        MissedPeaks peaks,
        CancellationToken cancellation
    )
    {
        RunOutcome outcome = new RunLoop(request, simulator, writer).Run(cancellation);
        if (simulator.Runs[0].Failure is string failure)
        {
            writer.Fail(failure);
            return outcome with { Failure = failure };
        }

        writer.Checkpoint(simulator.State, durable: !simulator.Finished);
        if (!simulator.Finished)
        {
            throw new OperationCanceledException(
                $"Interrupted at t = {TimeAt(simulator.Step, request.Plan)}. "
                    + $"{request.Path} can be read, and --resume continues it.",
                cancellation
            );
        }

        // The analysis may have the simulator's memory.
        double? meanVariance = simulator.Runs[0].MeanVariance;
        simulator.Dispose();
        return outcome with { Summary = Analyze(request, writer, meanVariance, peaks.Note(), cancellation) };
    }

    /// <summary>Reads the data back from the recording, and appends what it finds.</summary>
    private static RunSummary Analyze(
        RunRequest request,
        RecordingWriter writer,
        double? meanVariance,
        string? missedPeaks,
        CancellationToken cancellation
    )
    {
        using var recorded = Recording.Open(request.Path, cancellation: cancellation);

        // On a file system without locks, nothing keeps a second writer out.
        if (recorded.Damaged || recorded.Data.Steps != request.Plan.Run.Time.Steps)
            throw new IOException($"{request.Path} was changed while it was written. --resume computes it again.");

        RunAnalysis analysis = RunAnalysis.Of(request.Plan.Run, recorded.Data, meanVariance, cancellation);
        analysis.Hardware = request.Hardware;
        int? threads = request.Hardware.Threads ?? request.Hardware.MostThreads;
        return writer.Finish(analysis, missedPeaks, helped: threads != 1);
    }

    private static double TimeAt(long step, RunPlan plan) => SampleGrid.Written(step, plan.Run.Time.Dt);

    /// <summary>Refuses a recording of anything but this experiment, at this duration or a shorter one.</summary>
    private static void RequireSameExperiment(Recording earlier, RunPlan plan)
    {
        if (Difference(earlier, plan) is string difference)
        {
            throw new InvalidInputException(
                $"{earlier.Name} holds another experiment: {difference}. "
                    + "Only time.duration may change; --force starts anew."
            );
        }

        TimeGrid time = plan.Run.Time;
        Require.That(
            earlier.Data.Steps <= time.Steps,
            $"{earlier.Name} already reaches t = {earlier.End}, beyond time.duration {time.Duration}. "
                + "A run can only be extended."
        );
    }

    private static string? Difference(Recording earlier, RunPlan plan)
    {
        static bool MayChange(string path) => path == "time.duration";

        if (ConfigPath.Difference(earlier.Config.Json, plan.Keys.ToJson(), MayChange) is string difference)
            return difference;
        if (earlier.Header.InputDigest == plan.InputDigest)
            return null;
        return plan.InputDigests.Any()
            ? "a file that the config names has changed"
            : "it began where another run of a sweep had ended";
    }

    private void WarnOfDoubts(Recording earlier)
    {
        if (earlier.Damaged)
            log.Warn($"{earlier.Name} is damaged. What follows its last sound checkpoint is computed again.");
        if (earlier.Header.Program != Product.Version)
            log.Warn(OtherVersion.Warning(earlier.Name, earlier.Header.Program));
    }
}
