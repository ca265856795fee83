using System.Diagnostics;
using HrNetwork.Formats;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>
/// Takes a folder for a sweep. One that holds another experiment is refused, and so is one in which a sweep over
/// another grid is running, since the folder has only one table. Copies of one sweep may share it.
/// </summary>
internal static class FolderClaim
{
    /// <summary>Enough for another process to write its description.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>The config as it was meant when the folder was begun.</summary>
    public static Config AsBegun(Config config, SweepFolder folder) =>
        SweepDescription.Read(folder) is SweepDescription stored
            ? Releases.AsMeant(config, stored.Release).WithChosen(stored.Chosen)
            : config;

    /// <summary>The plan must have been checked. The folder keeps its grid until the result is disposed.</summary>
    public static FileLock Take(SweepFolder folder, SweepPlan plan, Action<string> warn)
    {
        Require.That(!File.Exists(folder.Root), $"{folder.Root} is a file, but a sweep needs a folder.");
        var own = new PlannedDescription(plan);
        SweepDescription stored = Stored(folder, own);
        if (stored.Program != Product.Version)
            warn(OtherVersion.Warning(folder.Root, stored.Program));

        var waited = Stopwatch.StartNew();
        while (true)
        {
            FileLock? joined = TryJoin(folder, own) ?? (TryChangeGrid(folder, own) ? TryJoin(folder, own) : null);
            if (joined is not null)
                return joined;

            Require.That(
                waited.Elapsed < Patience,
                $"{folder.Root} is in use by a sweep over another grid. Let that one end, or choose another folder."
            );

            // Two that wait in step could stand in each other's way each time.
            Thread.Sleep(FileLock.Pause * (0.5 + Random.Shared.NextDouble()));
        }
    }

    /// <summary>What the folder holds, which must be this experiment. A new folder is claimed for it.</summary>
    private static SweepDescription Stored(SweepFolder folder, PlannedDescription own)
    {
        // The table is looked for first: a sweep writes it only after its description.
        bool hasTable = File.Exists(Path.Combine(folder.Root, SweepResults.Table));
        SweepDescription? stored = SweepDescription.Read(folder);
        Require.That(
            stored is not null || !hasTable,
            $"{folder.Root} has a {SweepResults.Table} that no sweep of hrnet wrote. Choose another folder."
        );

        stored ??= own.After(stored: null).Claim(folder);
        string? difference = own.DifferenceFrom(stored);
        Require.That(
            difference is null,
            $"{folder.Root} holds another experiment: {difference}. Choose another folder."
        );
        return stored;
    }

    /// <summary>Null unless the folder's grid is this one.</summary>
    private static FileLock? TryJoin(SweepFolder folder, PlannedDescription own)
    {
        FileLock? shared = FileLock.TryShared(folder.Lock);
        bool hasJoined = false;
        try
        {
            if (shared is null)
                return null;
            SweepDescription stored = Stored(folder, own);
            SweepDescription wanted = own.After(stored);
            if (!wanted.HasGridOf(stored))
                return null;

            wanted.Write(folder);
            hasJoined = true;
            return shared;
        }
        finally
        {
            if (!hasJoined)
                shared?.Dispose();
        }
    }

    private static bool TryChangeGrid(SweepFolder folder, PlannedDescription own)
    {
        using FileLock? alone = FileLock.TryAlone(folder.Lock);
        if (alone is not null)
            own.After(Stored(folder, own)).Write(folder);
        return alone is not null;
    }
}
