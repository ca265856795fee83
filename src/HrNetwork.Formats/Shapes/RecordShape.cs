using System.Reflection;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Formats.Shapes;

/// <summary>
/// An object with known keys, which is read as a record. A key whose value is null counts as left out.
/// </summary>
internal sealed class RecordShape : Shape
{
    private readonly Type type;
    private readonly (PropertyInfo Property, MapShape Shape)? others;

    public RecordShape(Type type)
    {
        this.type = type;
        Kind = type.GetCustomAttribute<KindAttribute>();
        object blank = Activator.CreateInstance(type)!;
        List<Key> keys = [];
        foreach (PropertyInfo property in Properties(type))
        {
            if (property.GetCustomAttribute<KeyAttribute>() is KeyAttribute attribute)
                keys.Add(new Key(property, attribute, blank));
            else if (property.IsDefined(typeof(OtherKeysAttribute)))
                others = (property, (MapShape)Of(property.PropertyType, property));
        }

        Keys = [.. keys];
    }

    public Key[] Keys { get; }

    /// <summary>Set if the record is one of several that "type" chooses among.</summary>
    public KindAttribute? Kind { get; }

    public IEnumerable<string> Names => Keys.Select(key => key.Name).Prepend("type").Skip(Kind is null ? 1 : 0);

    public override string Expected =>
        others is null ? $"an object with {string.Join(", ", Names)}" : "an object of named entries";

    /// <summary>Those that can be set, in the order in which they are written, and those of a base first.</summary>
    public static IEnumerable<PropertyInfo> Properties(Type type) =>
        type == typeof(object)
            ? []
            : Properties(type.BaseType!)
                .Concat(
                    type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
                        .Where(property => property.CanWrite)
                        .OrderBy(property => property.MetadataToken)
                );

    public static void RequireKnown(JsonObject given, string prefix, IEnumerable<string> names)
    {
        foreach ((string name, JsonNode? value) in given)
        {
            if (value is not null && !names.Contains(name))
                throw Unknown(prefix, name, names.Where(known => known[0] != '$'));
        }
    }

    public static InvalidInputException Unknown(string prefix, string name, IEnumerable<string> known) =>
        new($"{prefix}{Wording.Short(name)} is not a known key. {Wording.Suggest(name, known)}");

    public override object? TryRead(JsonNode node, string path)
    {
        if (node is not JsonObject given)
            return null;
        string prefix = path == "" ? "" : path + ".";
        object record = Activator.CreateInstance(type)!;
        if (others is var (property, map))
            property.SetValue(record, map.Read(given.Where(entry => !Names.Contains(entry.Key)), prefix));
        else
            RequireKnown(given, prefix, Names);

        foreach (Key key in Keys)
        {
            // A missing section is reported by the key that it lacks.
            JsonNode? value = given[key.Name] ?? (key.Required && key.Shape is RecordShape ? new JsonObject() : null);
            if (value is not null)
                key.Property.SetValue(record, key.Shape.Read(value, prefix + key.Name));
            else if (key.Required)
                throw new InvalidInputException(
                    $"{prefix}{key.Name} is missing. It is {char.ToLowerInvariant(key.Meaning[0])}{key.Meaning[1..]}"
                );
        }

        return record;
    }

    public override JsonNode Write(object value, Form form)
    {
        JsonObject written = Kind is null ? [] : new() { ["type"] = Kind.Type };
        foreach (Key key in Keys)
        {
            if (key.Property.GetValue(value) is not object own)
                continue;
            if (form == Form.Whole || Releases.AlwaysWrote(key.Name) || !key.IsDefault(own))
                written[key.Name] = key.Shape.Write(own, form);
        }

        if (others is var (property, map))
        {
            foreach ((string name, JsonNode? node) in map.Entries(property.GetValue(value)!, form))
                written[name] = node;
        }

        return written;
    }

    public override JsonObject Schema()
    {
        JsonObject properties = [];
        if (Kind is not null)
            properties["type"] = new JsonObject { ["enum"] = new JsonArray(Kind.Type), ["description"] = Kind.Meaning };
        foreach (Key key in Keys)
        {
            JsonObject schema = key.Shape.Schema();
            schema["description"] = key.Meaning;
            if (key.ShownDefault is JsonNode value)
                schema["default"] = value;
            properties[key.Name] = schema;
        }

        return new()
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = Json.Array(Keys.Where(key => key.Required).Select(key => key.Name)),
            ["additionalProperties"] = others is var (_, map) ? map.Entry.Schema() : false,
        };
    }
}
