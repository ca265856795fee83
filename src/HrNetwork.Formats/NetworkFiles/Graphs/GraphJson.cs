using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>A graph's JSON as Python writes it, which knows the line of each of its values.</summary>
internal sealed partial class GraphJson(InputFile file)
{
    /// <summary>The whole document is held, with an index that is larger than its text.</summary>
    public const int MostBytes = 250_000_000;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        MaxDepth = NetworkFile.MostNesting,
    };

    private readonly byte[] utf8 = Utf8Of(TextOf(file));

    // Values are mostly asked for in order, so lines are counted on from the last one.
    private int counted;
    private long line = 1;

    /// <summary>Tells a graph from a config by its outermost keys, as far as they can be read.</summary>
    public static bool IsGraph(string text)
    {
        var settings = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(Utf8Of(text), settings);
        bool hasNodes = false;
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType != JsonTokenType.PropertyName || reader.CurrentDepth != 1)
                    continue;
                if (reader.ValueTextEquals("network"))
                    return false;
                hasNodes |= reader.GetString() is "nodes" or "links" or "elements" or "multigraph";
            }
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException)
        {
            // The reader of the one or the other will say what is wrong.
        }

        return hasNodes;
    }

    /// <summary>Null if the value is no object, or lacks the key, or has null there.</summary>
    public static JsonElement? Find(JsonElement owner, string key)
    {
        if (owner.ValueKind != JsonValueKind.Object || !owner.TryGetProperty(key, out JsonElement value))
            return null;
        return value.ValueKind == JsonValueKind.Null ? null : value;
    }

    public FileGraph Read(Func<JsonElement, FileGraph> read)
    {
        try
        {
            using var document = JsonDocument.Parse(utf8, Lenient);
            return read(document.RootElement);
        }
        catch (JsonException problem)
        {
            string cause = $"this is not valid JSON. {problem.Message.Split(" LineNumber:")[0]}";
            throw problem.LineNumber is long before ? file.Error(before + 1, cause) : file.Error(cause);
        }
        catch (InvalidOperationException problem) when (problem.Message.Contains("UTF-16"))
        {
            // Strings are decoded late, so half a surrogate pair surfaces only here.
            throw file.Error($"this is not valid JSON. {problem.Message}");
        }
    }

    public long LineOf(JsonElement value)
    {
        utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out int place);
        int between = utf8.AsSpan(Math.Min(counted, place)..Math.Max(counted, place)).Count((byte)'\n');
        line += place > counted ? between : -between;
        counted = place;
        return line;
    }

    public InvalidInputException Error(JsonElement value, string problem) => file.Error(LineOf(value), problem);

    public JsonElement Needed(JsonElement owner, string key, string what) =>
        Find(owner, key) ?? throw Error(owner, $"{what} lacks its \"{key}\".");

    public JsonElement[] Items(JsonElement list, string what) =>
        list.ValueKind == JsonValueKind.Array
            ? [.. list.EnumerateArray()]
            : throw Error(list, $"{what} must be a list, in square brackets.");

    /// <summary>A list stands for a tuple, and is spelled as networkx spells it in its other formats.</summary>
    public string IdOf(JsonElement id) =>
        id.ValueKind switch
        {
            JsonValueKind.Array => $"({string.Join(", ", id.EnumerateArray().Select(PartOfTuple))})",
            JsonValueKind.Object or JsonValueKind.Null => throw Error(id, "an id must be a text, a number or a list."),
            _ => id.ToString(),
        };

    private static string TextOf(InputFile file) =>
        file.Bytes.Length <= MostBytes
            ? file.Text()
            : throw file.Error($"JSON is limited to {MostBytes / 1_000_000} MB. An edge list may be larger.");

    /// <summary>Python writes NaN and Infinity bare, which JSON does not allow. They are put in quotes.</summary>
    private static byte[] Utf8Of(string text)
    {
        if (text.Contains("NaN") || text.Contains("Infinity"))
            text = TextOrNotFinite()
                .Replace(text, found => found.Value[0] is '"' or '/' ? found.Value : $"\"{found}\"");
        return Encoding.UTF8.GetBytes(text.Contains('\n') ? text : text.Replace('\r', '\n'));
    }

    [GeneratedRegex(
        """
            "(?>[^"\\]+|\\.)*"?|//[^\r\n]*|NaN|-?Infinity
            """
    )]
    private static partial Regex TextOrNotFinite();

    private string PartOfTuple(JsonElement part) => part.ValueKind == JsonValueKind.String ? $"'{part}'" : IdOf(part);
}
