using HrNetwork.Core.Equations.Text;

namespace HrNetwork.Core.Equations;

/// <summary>A neuron's equations, checked. The first variable is the potential.</summary>
public sealed class Model
{
    private const string Classic = "hindmarsh-rose";
    private const string Resources = "models/";

    /// <summary>A sweep reads the same text for each of its points.</summary>
    private static readonly Memo<(string Text, string Source), Model> Parsed = new(most: 64);

    internal Model(string text) => Text = text;

    /// <summary>
    /// The classic neuron: x' = y - a x^3 + b x^2 - z + I, y' = c - d x^2 - y, z' = r (s (x - xRest) - z).
    /// </summary>
    public static Model HindmarshRose => field ??= Shipped(Classic);

    /// <summary>The names that <see cref="Shipped"/> takes.</summary>
    public static IReadOnlyList<string> ShippedNames =>
        field ??= [
            .. typeof(Model)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith(Resources, StringComparison.Ordinal))
                .Select(name => name[Resources.Length..])
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>The equations as they were written.</summary>
    public string Text { get; }

    /// <summary>The variables, in the order of their equations.</summary>
    public IReadOnlyList<string> Variables { get; internal init; } = [];

    /// <summary>The parameters: first those with a default, and then the others as they appear.</summary>
    public IReadOnlyList<string> Parameters => [.. Declared.Keys];

    internal OrderedDictionary<string, ModelParameter> Declared { get; init; } = [];

    /// <summary>The right-hand side of each variable, with its noise.</summary>
    internal Expr[] Slopes { get; set; } = [];

    /// <summary>The named expressions.</summary>
    internal Dictionary<string, Expr> Definitions { get; init; } = [];

    /// <summary>
    /// For each variable, the range that its start is drawn from if none is given.  Null
    /// where the model says nothing.
    /// </summary>
    internal StartRange?[] Box { get; init; } = [];

    /// <summary>Whether the equations give each variable one starting value.</summary>
    internal bool GivesStart => Box.All(range => range is var (low, high) && low.Equals(high));

    internal double? SpikeThreshold { get; init; }

    /// <summary>A potential beyond this has diverged.</summary>
    internal double DivergenceLimit { get; init; }

    /// <summary>Whether it comes with hrnet, so that its spike threshold is known to suit its spikes.</summary>
    internal bool IsShipped { get; init; }

    internal string Potential => Variables[0];

    /// <summary>Whether its equations are the classic neuron's, however they are written down.</summary>
    internal bool IsClassic => Slopes.SequenceEqual(HindmarshRose.Slopes);

    /// <summary>A model that begins with x, y and z is taken for a relative of the classic neuron.</summary>
    internal bool IsLikeClassic => Variables is ["x", "y", "z", ..];

    /// <summary>Reads equations, one to a line.</summary>
    /// <param name="equations">Such as "x' = I + x - x^3".</param>
    /// <exception cref="InvalidInputException">
    /// They cannot be used. The message has the line and the column.
    /// </exception>
    public static Model Parse(string equations) => Parse(equations, "model");

    /// <summary>A model that comes with hrnet, with its defaults.</summary>
    /// <param name="name">One of <see cref="ShippedNames"/>.</param>
    /// <exception cref="InvalidInputException">There is none of that name.</exception>
    public static Model Shipped(string name)
    {
        using Stream text = typeof(Model).Assembly.GetManifestResourceStream(Resources + name)
            ?? throw new InvalidInputException(
                $"{Wording.Quote(name)} is not a shipped model. {Wording.Suggest(name, ShippedNames)}"
            );
        using var reader = new StreamReader(text);
        return Parse(reader.ReadToEnd(), name);
    }

    internal static Model Parse(string text, string source) =>
        Parsed.Of((text, source), () => new ModelReader(text, source).Read());

    /// <summary>The same equations for neurons that do not feel one another: each is its own mean().</summary>
    internal Model WithoutMeans()
    {
        var alone = (Model)MemberwiseClone();
        alone.Slopes = Array.ConvertAll(Slopes, slope => slope.Transform(node => node.Op == Op.Mean ? node[0] : node));
        return alone;
    }

    /// <summary>Refuses a name that is no variable.</summary>
    internal int IndexOf(string variable, string path)
    {
        int index = Variables.ToList().IndexOf(variable);
        return index >= 0
            ? index
            : throw new InvalidInputException(
                $"{path} is {Wording.Quote(variable)}, which is no variable. {Wording.Suggest(variable, Variables)}"
            );
    }

    /// <summary>A variable or a named expression, or null.</summary>
    internal Expr? Find(string name) =>
        Variables.ToList().IndexOf(name) is >= 0 and int index
            ? Expr.Variable(index)
            : Definitions.GetValueOrDefault(name);

    /// <summary>Something that can be recorded. Anything else is refused.</summary>
    internal Expr Observable(string name, string path)
    {
        Expr found = Find(name)
            ?? throw new InvalidInputException(
                $"{path} has {Wording.Quote(name)}, which is no variable and no named expression. "
                    + Wording.Suggest(name, Variables.Concat(Definitions.Keys))
            );
        Require.That(
            !found.Has(Uses.Noise),
            $"{path} has {Wording.Quote(name)}, which holds white noise, and so has no value at a moment."
        );
        return found;
    }
}

/// <param name="Default">The number that the model's own text gives it.</param>
/// <param name="Place">Where it first appears.</param>
internal sealed record ModelParameter(double? Default, Place Place);

/// <summary>The ends of the range from which a variable starts. They may hold parameters.</summary>
internal sealed record StartRange(Expr Low, Expr High);
