using HrNetwork.Formats;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>
/// Takes a folder for a sweep. One that holds another experiment is refused; another grid over the same one is not.
/// </summary>
internal static class FolderClaim
{
    /// <summary>The config as it was meant when the folder was begun.</summary>
    public static Config AsBegun(Config config, SweepFolder folder) =>
        SweepDescription.Read(folder) is { BegunByRelease1: true } ? Release1.WithItsStart(config) : config;

    /// <summary>The plan must have been checked.</summary>
    public static void Take(SweepFolder folder, SweepPlan plan, Action<string> warn)
    {
        Require.That(!File.Exists(folder.Root), $"{folder.Root} is a file, but a sweep needs a folder.");
        SweepDescription? stored = SweepDescription.Read(folder);
        if (stored is null)
        {
            RequireNoTable(folder);
        }
        else
        {
            RequireSameExperiment(folder, stored, plan);
            if (stored.Program != Product.Version)
                warn(OtherVersion.Warning(folder.Root, stored.Program));
        }

        Dictionary<string, string> digests = stored?.InputDigests ?? [];
        foreach ((string request, ulong digest) in plan.InputDigests)
            digests[request] = Written(digest);
        var description = new SweepDescription(plan.Axes, FirstPoint(plan), digests)
        {
            BegunByRelease1 = stored?.BegunByRelease1 == true,
        };
        description.Write(folder);
    }

    private static string Written(ulong digest) => $"{digest:x16}";

    private static JsonObject WithDefaults(JsonObject config) => RunKeys.Read(config).ToJson();

    private static JsonObject FirstPoint(SweepPlan plan) =>
        RunKeys.Read(plan.ConfigOf(0).Given, plan.Config.Inputs).ToJson();

    private static void RequireNoTable(SweepFolder folder) =>
        Require.That(
            !File.Exists(Path.Combine(folder.Root, SweepResults.Table)),
            $"{folder.Root} has a {SweepResults.Table} that no sweep of hrnet wrote. Choose another folder."
        );

    private static void RequireSameExperiment(SweepFolder folder, SweepDescription stored, SweepPlan plan)
    {
        string? difference = Difference(stored, plan);
        Require.That(
            difference is null,
            $"{folder.Root} holds another experiment: {difference}. Choose another folder."
        );
    }

    private static string? Difference(SweepDescription stored, SweepPlan plan)
    {
        JsonObject storedPoint = WithDefaults(stored.FirstPoint);
        SweepAxis[] added = Without(plan.Axes, stored.Axes);
        SweepAxis[] dropped = Without(stored.Axes, plan.Axes);

        // A parameter may join or leave the grid, as long as the two grids meet.
        SweepAxis? apart = FirstApart(added, storedPoint) ?? FirstApart(dropped, FirstPoint(plan));
        if (apart is not null)
            return $"{apart.Path} has none of the values there that it has here";
        if (plan.InputDigests.Any(input => HasChanged(stored, input.Key, input.Value)))
            return "a file that the config names has changed, or is now read otherwise";

        try
        {
            // The same experiment, moved to the place of the stored first point, is that point.
            Config atFirstValues = plan.Base.With(stored.Axes.Select(axis => (axis.Path, (JsonNode?)axis.Values[0])));
            Config moved = atFirstValues.With(
                added.Select(axis => (axis.Path, ConfigPath.Get(storedPoint, axis.Path)))
            );
            return ConfigPath.Difference(storedPoint, WithDefaults(moved.Given), _ => false);
        }
        catch (InvalidInputException)
        {
            return $"it sweeps {string.Join(", ", stored.Axes.Select(axis => axis.Path))}";
        }
    }

    private static bool HasChanged(SweepDescription stored, string request, ulong digest) =>
        stored.InputDigests.TryGetValue(request, out string? known) && known != Written(digest);

    private static SweepAxis[] Without(SweepAxis[] axes, SweepAxis[] others) =>
        [.. axes.ExceptBy(others.Select(other => other.Path), axis => axis.Path)];

    /// <summary>An axis that lacks the value which a config has at its path.</summary>
    private static SweepAxis? FirstApart(SweepAxis[] axes, JsonObject config) =>
        axes.FirstOrDefault(axis =>
            ConfigPath.Get(config, axis.Path) is JsonValue value
            && axis.Values.All(own => own.ToJsonString() != value.ToJsonString())
        );
}
