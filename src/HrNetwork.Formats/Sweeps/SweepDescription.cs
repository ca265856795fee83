using System.Text.Json;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Keys;

namespace HrNetwork.Formats.Sweeps;

/// <summary>sweep.json, which says what experiment a folder holds.</summary>
/// <param name="Axes">The grid that was last run.</param>
/// <param name="FirstPoint">The config of its first point, with every default.</param>
/// <param name="InputDigests">
/// Of each thing that any point has read from a file, by the words that asked for it.
/// </param>
internal sealed record SweepDescription(
    SweepAxis[] Axes,
    JsonObject FirstPoint,
    Dictionary<string, string> InputDigests
)
{
    /// <summary>The version of hrnet that wrote it last.</summary>
    public string? Program { get; init; } = Product.Version;

    public bool BegunByRelease1 { get; init; }

    /// <summary>The defaults that were chosen for all points when the folder was begun, by their paths.</summary>
    public JsonObject Chosen { get; init; } = [];

    /// <summary>The release whose meaning its config has.</summary>
    public int Release => BegunByRelease1 ? 1 : Releases.OfWork(FirstPoint, Program);

    /// <summary>Null if the folder has none.</summary>
    public static SweepDescription? Read(SweepFolder folder) =>
        File.Exists(folder.Description) ? Read(folder, folder.Description) : null;

    public void Write(SweepFolder folder) => WholeFile.Write(folder.Description, Text());

    /// <summary>
    /// Gives the description of the first sweep to claim the folder, which may be this one. Renaming a folder onto one
    /// that is not empty fails atomically, on NFS too, and takes no locks.
    /// </summary>
    public SweepDescription Claim(SweepFolder folder)
    {
        string name = Path.GetFileName(folder.Description);
        string claimed = Path.Combine(folder.Claim, name);
        string draft = Path.Combine(folder.Root, $".{Guid.NewGuid():N}.tmp");
        try
        {
            WholeFile.Write(Path.Combine(draft, name), Text());
            Directory.Move(draft, folder.Claim);
        }
        catch (IOException) when (File.Exists(claimed))
        {
            // Another was first.
        }
        catch (Exception problem) when (WholeFile.IsWriteFailure(problem))
        {
            throw WholeFile.Failure(folder.Root, problem.GetBaseException());
        }
        finally
        {
            if (Directory.Exists(draft))
                Directory.Delete(draft, recursive: true);
        }

        return Read(folder, claimed);
    }

    /// <summary>Whether the rows of their tables mean the same.</summary>
    public bool HasGridOf(SweepDescription other) => Grid().ToJsonString() == other.Grid().ToJsonString();

    private static SweepDescription Read(SweepFolder folder, string path)
    {
        // A large grid's values may take more room than a config may.
        JsonObject stored = Config.Parse(InputFile.Open(path, []), new Inputs(folder.Root)).Given;
        if (
            stored["format"]?.ToString() != SweepFolder.Format
            || stored["parameters"] is not JsonObject parameters
            || stored["firstPoint"] is not JsonObject firstPoint
            || stored["inputs"] is not JsonObject inputs
            || !parameters.All(parameter => IsListOfValues(parameter.Value))
        )
        {
            throw new InvalidInputException($"{path} is not the description of a sweep. Choose another folder.");
        }

        Require.That(
            int.TryParse($"{stored["version"]}", out int version) && version <= SweepFolder.Version,
            $"{folder.Root} has format version {stored["version"]}, but this hrnet reads up to {SweepFolder.Version}. "
                + "Install a newer one."
        );

        SweepAxis[] axes = [.. parameters.Select(parameter => ReadAxis(parameter.Key, parameter.Value.Items()))];
        Dictionary<string, string> digests = inputs.ToDictionary(input => input.Key, input => $"{input.Value}");
        string? program = stored["program"]?.ToString();
        return new SweepDescription(axes, Releases.Marked(firstPoint, program), digests)
        {
            Program = program,
            Chosen = stored["chosen"] as JsonObject ?? [],
            BegunByRelease1 = Releases.Of(program) == 1 || stored["begunByRelease1"].Is(JsonValueKind.True),
        };
    }

    private JsonArray Grid() => [Json.Object(Axes.Select(WriteAxis)), FirstPoint.DeepClone()];

    private string Text()
    {
        var stored = new JsonObject
        {
            ["format"] = SweepFolder.Format,
            ["version"] = SweepFolder.Version,
            ["program"] = Program,
            ["begunByRelease1"] = BegunByRelease1,
            ["chosen"] = Chosen.DeepClone(),
            ["parameters"] = Json.Object(Axes.Select(WriteAxis)),
            ["firstPoint"] = FirstPoint.DeepClone(),
            ["inputs"] = Json.Object(InputDigests.Select(input => (input.Key, (JsonNode?)input.Value))),
        };
        return stored.Pretty() + "\n";
    }

    private static bool IsListOfValues(JsonNode? node) =>
        node is JsonArray { Count: > 0 } values && !values.Contains(null);

    private static SweepAxis ReadAxis(string path, JsonArray values) => new(path, [.. values.OfType<JsonNode>()]);

    private static (string Path, JsonNode? Values) WriteAxis(SweepAxis axis) =>
        (axis.Path, Json.Array(axis.Values.Select(value => value.DeepClone())));
}
