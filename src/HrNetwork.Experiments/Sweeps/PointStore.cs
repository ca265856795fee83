using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>Keeps finished points: in a part of the sweep's folder, and among the results in memory.</summary>
/// <param name="folder">The sweep's.</param>
/// <param name="results">By the points' keys.</param>
/// <param name="onceSafe">Is told of each point when its result is on the disk.</param>
internal sealed class PointStore(
    SweepFolder folder,
    Dictionary<string, PointResult> results,
    Action<SweepPoint> onceSafe
)
{
    private readonly PartWriter part = new(folder);

    public void Save(List<FinishedPoint> finished)
    {
        foreach ((SweepPoint point, PointResult result) in finished)
        {
            results[point.Key] = result;
            part.Add(point.Key, result);
        }

        part.Save();
        foreach ((SweepPoint point, _) in finished)
            onceSafe(point);
    }
}
