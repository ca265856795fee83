using HrNetwork.Core.Basins;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Basins;

/// <summary>Decides which groups of runs are attractors, and which are long transients.</summary>
/// <param name="rows">The runs.</param>
/// <param name="layout">Of their signatures.</param>
/// <param name="later">Runs some rows again, for their signatures at a much later time.</param>
internal sealed class BasinGrouping(SweepRow[] rows, FeatureLayout layout, Func<int[], Signature?[]> later)
{
    /// <summary>With fewer attractors than this, single runs are no sign of a continuum.</summary>
    private const int ManyAttractors = 12;

    /// <summary>A basin below this share may be the few starts that linger near an unstable state.</summary>
    private const double SuspectShare = 0.05;

    /// <summary>Runs leave transient chaos one by one, at random times, so several are followed.</summary>
    private const int WitnessesOfChaos = 8;

    private readonly Signature?[] signatures = [.. rows.Select(row => row.Result?.Signature)];

    /// <summary>With noise, runs leave any attractor now and then.</summary>
    public bool HasNoise { get; init; }

    public static IEnumerable<string> Warnings(BasinTable table)
    {
        Basin[] basins = table.Basins;
        if (table.Ungrouped.Runs > 0)
            yield return $"only {Grouping.MostGroups:N0} attractors are told apart. "
                + $"{table.Ungrouped.Runs:N0} runs are on others.";

        int rare = basins.Count(basin => basin.Share.Runs == 1);
        if (basins.Length > ManyAttractors || (rare > 2 && 2 * rare > table.Ended))
        {
            yield return $"there are {basins.Length:N0} attractors, of which {rare:N0} have a single run. They may be "
                + "a continuum, as with uncoupled oscillators, or stages of a slow drift: "
                + "see whether a longer time.transient leaves fewer.";
        }

        if (Array.FindIndex(basins, basin => basin.IsBlurred) is >= 0 and int blurred)
        {
            yield return $"the averages of attractor {blurred} are too rough to tell it from others near it. "
                + "Try a longer time.duration, with twenty or more of the slowest cycles after the transient.";
        }

        if (Array.FindIndex(basins, basin => basin.MayPass) is >= 0 and int passing)
            yield return $"attractor {passing} may be a long transient: taken further, its runs end elsewhere. "
                + "Try a longer time.transient.";
    }

    public BasinTable ToTable(IReadOnlyList<string> variables)
    {
        int ended = rows.Count(row => row.Result is not null);
        IReadOnlyList<RunGroup?> groups = new Grouping(signatures).GroupOfRun;
        ILookup<RunGroup, int> members = Enumerable
            .Range(0, rows.Length)
            .Where(row => groups[row] is not null)
            .ToLookup(row => groups[row]!);
        Basin BasinOf(IGrouping<RunGroup, int> own) =>
            new(layout, own.Key, new Share(own.Count(), ended), Typical(own.Key, own).First());
        Basin[] candidates = [.. members.Select(BasinOf).OrderByDescending(basin => basin.Share.Runs)];
        Basin[] basins = ended == rows.Length ? [.. Lasting(candidates, members)] : candidates;

        Dictionary<RunGroup, int> numbers = basins
            .Index()
            .ToDictionary(basin => basin.Item.Group, basin => basin.Index);
        SweepRow Judged(SweepRow row, RunGroup? group)
        {
            if (row.Result is not { Summary: RunSummary summary, Signature: Signature signature } result)
                return row;

            // A run has settled if it is on an attractor, whatever its spikes say.
            int? attractor = group is not null && numbers.TryGetValue(group, out int number) ? number : null;
            bool settled = group is null ? signature.Steady : attractor is not null;
            return row with
            {
                Attractor = attractor,
                Result = result with { Summary = summary with { Settled = settled } },
            };
        }

        return new BasinTable(variables, basins, [.. rows.Zip(groups, Judged)]);
    }

    /// <summary>The steady runs of a group, from the most typical on.</summary>
    private IEnumerable<int> Typical(RunGroup group, IEnumerable<int> members) =>
        members.Where(row => signatures[row]!.Steady).OrderBy(row => group.DistanceTo(new RunGroup(signatures[row]!)));

    /// <summary>Without the groups whose runs, if they go on, end up in another.</summary>
    private IEnumerable<Basin> Lasting(Basin[] candidates, ILookup<RunGroup, int> members)
    {
        bool MayBeChaos(Basin basin) => basin.IsRough && !HasNoise;
        IEnumerable<Basin> suspects = candidates
            .Where(basin => basin.Share.Value < SuspectShare || MayBeChaos(basin))
            .Take(ManyAttractors);
        (Basin Basin, int Row)[] witnesses =
        [
            .. from basin in suspects
            from row in Typical(basin.Group, members[basin.Group]).Take(MayBeChaos(basin) ? WitnessesOfChaos : 1)
            select (basin, row),
        ];
        ILookup<Basin, RunGroup> ends = witnesses
            .Zip(later([.. witnesses.Select(witness => witness.Row)]))
            .Where(end => end.Second is not null)
            .ToLookup(end => end.First.Basin, end => new RunGroup(end.Second!));

        static bool Holds(Basin basin, RunGroup end) => basin.Group.DistanceToLatecomer(end) < 1;
        foreach (Basin basin in candidates)
        {
            RunGroup[] leavers = [.. ends[basin].Where(end => !Holds(basin, end))];
            if (!leavers.Any(end => candidates.Any(other => Holds(other, end))))
                yield return basin with
                {
                    MayPass = 2 * leavers.Length > ends[basin].Count(),
                };
        }
    }
}
