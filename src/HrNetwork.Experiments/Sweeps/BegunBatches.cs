using System.Collections.Concurrent;
using HrNetwork.Experiments.Runs;
using HrNetwork.Formats;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>The checkpoints of a sweep's unrecorded batches. Each is named after its batch's first point.</summary>
internal sealed class BegunBatches
{
    private readonly Sweep sweep;
    private readonly ConcurrentDictionary<string, StateFile> files = [];

    /// <param name="sweep">Its folder is looked through once.</param>
    /// <param name="results">A kill may have left the checkpoints of these behind.</param>
    public BegunBatches(Sweep sweep, Dictionary<string, PointResult> results)
    {
        this.sweep = sweep;
        foreach (string key in sweep.Folder.KeysWithCheckpoints())
        {
            files[key] = sweep.Folder.CheckpointOf(key);
            if (results.ContainsKey(key))
                Forget(key);
        }
    }

    /// <summary>The batches that were begun, whatever the threads were then, and that can go on here.</summary>
    public List<SweepPoint[]> Among(SweepPoint[] points)
    {
        List<SweepPoint[]> batches = [];
        if (files.IsEmpty)
            return batches;

        Dictionary<string, SweepPoint> free = points
            .Where(point => !sweep.Plan.Study.NeedsRecording(point))
            .ToDictionary(point => point.Key);
        foreach (string label in files.Values.Select(file => file.Label()).OfType<string>())
        {
            SweepPoint[] batch = [.. label.Split(' ').Where(free.ContainsKey).Select(key => free[key])];
            if (batch.Length == 0 || LabelOf(batch) != label)
                continue;
            batches.Add(batch);
            Array.ForEach(batch, point => free.Remove(point.Key));
        }

        return batches;
    }

    public BatchCheckpoint CheckpointOf(SweepPoint[] batch)
    {
        string key = batch[0].Key;
        StateFile file = sweep.Folder.CheckpointOf(key);
        return new BatchCheckpoint(file, LabelOf(batch), Saved)
        {
            Seconds = sweep.CheckpointSeconds,
            MayExist = files.ContainsKey(key),
        };

        void Saved()
        {
            files[key] = file;
            sweep.Saved?.Invoke();
        }
    }

    /// <summary>For a point whose result is safe.</summary>
    public void Forget(string key)
    {
        if (files.TryRemove(key, out StateFile? file))
            file.Delete();
    }

    /// <summary>
    /// The state of runs side by side depends on the number of lanes. That of one run fits any processor.
    /// </summary>
    private static string LabelOf(SweepPoint[] batch)
    {
        int lanes = batch.Length == 1 ? 1 : batch[0].Size.Lanes;
        return $"{Product.Version} {lanes} {string.Join(' ', batch.Select(point => point.Key))}";
    }
}
