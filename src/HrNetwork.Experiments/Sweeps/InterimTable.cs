using System.Diagnostics;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>Keeps the table in step with the grid while a sweep runs, in a small share of the time.</summary>
internal sealed class InterimTable(Sweep sweep, Dictionary<string, PointResult> results)
{
    /// <summary>The pause after writing the table is at least this many times as long as the writing.</summary>
    private const double PauseFactor = 50;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double dueAt;

    public void WriteIfDue()
    {
        double start = clock.Elapsed.TotalSeconds;
        if (start < dueAt)
            return;
        sweep.Collect(results, computed: 0, CancellationToken.None);
        double end = clock.Elapsed.TotalSeconds;
        dueAt = end + Math.Max(sweep.TableSeconds, PauseFactor * (end - start));
    }
}
