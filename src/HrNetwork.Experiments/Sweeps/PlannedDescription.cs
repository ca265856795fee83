using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>
/// What a checked plan would say of itself in a folder, and how that differs from what is said there.
/// </summary>
internal sealed class PlannedDescription(SweepPlan plan)
{
    private readonly JsonObject firstPoint = RunKeys
        .Read(plan.ConfigOf(0).Given, plan.Config.Inputs)
        .WithScaledDefaults()
        .ToJson();

    /// <summary>It keeps what the stored one knows of earlier grids.</summary>
    public SweepDescription After(SweepDescription? stored)
    {
        Dictionary<string, string> digests = new(stored?.InputDigests ?? []);
        foreach ((string request, ulong digest) in plan.InputDigests)
            digests[request] = Written(digest);
        return new SweepDescription(plan.Axes, firstPoint, digests)
        {
            BegunByRelease1 = stored?.BegunByRelease1 == true,
            Chosen = stored?.Chosen ?? plan.Config.Chosen ?? [],
        };
    }

    /// <summary>Null if the folder holds this experiment, over whatever grid.</summary>
    public string? DifferenceFrom(SweepDescription stored)
    {
        JsonObject storedPoint = WithDefaults(stored.FirstPoint);
        SweepAxis[] added = Without(plan.Axes, stored.Axes);
        SweepAxis[] dropped = Without(stored.Axes, plan.Axes);

        // A parameter may join or leave the grid, as long as the two grids meet.
        SweepAxis? apart = FirstApart(added, storedPoint) ?? FirstApart(dropped, firstPoint);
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

    private static string Written(ulong digest) => $"{digest:x16}";

    private JsonObject WithDefaults(JsonObject config) =>
        RunKeys.Read(config, plan.Config.Inputs).WithScaledDefaults().ToJson();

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
