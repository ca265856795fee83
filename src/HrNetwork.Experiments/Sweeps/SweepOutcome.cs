using HrNetwork.Experiments.Basins;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>How far a sweep has come.</summary>
internal sealed class SweepOutcome(PointResult?[] rows, int computed)
{
    public int Done { get; } = rows.Count(row => row?.Summary is not null);

    public int Diverged { get; } = rows.Count(row => row?.Failure is not null);

    public int Pending { get; } = rows.Count(row => row is null);

    public int Unsettled
    {
        get => Basins?.Unsettled.Runs ?? field;
    } = rows.Count(row => row?.Summary?.Settled == false);

    /// <summary>The runs that this call computed.</summary>
    public int Computed => computed;

    /// <summary>Null unless the sweep is a search for basins.</summary>
    public BasinTable? Basins { get; init; }

    private int OrderedAtStart { get; } = rows.Count(row => row?.Summary?.OrderAtStart is not null);

    private string[] MissedPeaks { get; } = [.. rows.Select(row => row?.Summary?.MissedPeaks).OfType<string>()];

    public IEnumerable<string> Warnings()
    {
        foreach (string warning in Basins is null ? [] : BasinGrouping.Warnings(Basins))
            yield return warning;

        if (MissedPeaks is [string first, ..])
            yield return $"in {MissedPeaks.Length:N0} of {Done:N0} runs the spike threshold misses many peaks. "
                + $"In the first, {first}";
        if (Unsettled > 0)
        {
            yield return $"{Unsettled:N0} of {Done:N0} runs had not settled: "
                + "see the column \"settled\", and try a longer time.transient.";
        }

        if (OrderedAtStart > 0)
        {
            yield return $"in {OrderedAtStart:N0} of {Done:N0} runs "
                + "the order was already there at the start that \"initial\" chose.";
        }
    }
}
