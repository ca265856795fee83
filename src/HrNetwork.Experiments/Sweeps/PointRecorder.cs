using HrNetwork.Experiments.Runs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Recordings;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>
/// Computes a sweep's points through recordings. Where two processes want one point, the second waits, and then finds
/// it done or goes on with it.
/// </summary>
internal sealed class PointRecorder(Sweep sweep, Runner runner)
{
    private SweepFolder Folder => sweep.Folder;

    /// <param name="key">The point's.</param>
    /// <param name="request">How to run it. Its path is the point's draft.</param>
    /// <param name="atEnd">May read the recording of a run that did not diverge.</param>
    /// <param name="cancellation">Also ends the wait for another process.</param>
    public PointResult Record(string key, RunRequest request, Action<Recording>? atEnd, CancellationToken cancellation)
    {
        using FileLock held = FileLock.Own(Folder.LockOf(key), cancellation);
        bool isKept = sweep.Plan.Keys.Recordings;
        string path = isKept && File.Exists(Folder.RecordingOf(key)) ? Folder.RecordingOf(key) : request.Path;

        RunOutcome outcome = runner.Run(request with { Path = path }, cancellation);
        if (atEnd is not null && outcome.Summary is not null)
        {
            using var recording = Recording.Open(path, cancellation: CancellationToken.None);
            atEnd(recording);
        }

        if (isKept && path == request.Path)
            WholeFile.Rename(path, Folder.RecordingOf(key));
        return outcome.ToPointResult();
    }

    /// <summary>
    /// Deletes a recording that was made only for its checkpoints, unless another process is using it.
    /// </summary>
    public void Forget(string key)
    {
        if (sweep.Plan.Keys.Recordings)
            return;
        using FileLock? held = FileLock.TryOwn(Folder.LockOf(key));
        if (held is not null)
            File.Delete(Folder.DraftOf(key));
    }
}
