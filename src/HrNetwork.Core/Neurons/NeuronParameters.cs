using System.Collections.Immutable;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Neurons;

/// <summary>
/// Values for a model's parameters. What is not set has the model's default. The properties are those of the classic
/// neuron, whose defaults give chaotic bursting, and <see cref="With"/> sets any parameter by its name.
/// </summary>
public sealed record NeuronParameters
{
    /// <summary>The cubic term of x'. Default 1.</summary>
    public NeuronValues A
    {
        get => Classic("a");
        init => Given = Given.SetItem("a", value);
    }

    /// <summary>The quadratic term of x'. Default 3.</summary>
    public NeuronValues B
    {
        get => Classic("b");
        init => Given = Given.SetItem("b", value);
    }

    /// <summary>The constant term of y'. Default 1.</summary>
    public NeuronValues C
    {
        get => Classic("c");
        init => Given = Given.SetItem("c", value);
    }

    /// <summary>The quadratic term of y'. Default 5.</summary>
    public NeuronValues D
    {
        get => Classic("d");
        init => Given = Given.SetItem("d", value);
    }

    /// <summary>The rate of the slow variable z. Default 0.006.</summary>
    public NeuronValues R
    {
        get => Classic("r");
        init => Given = Given.SetItem("r", value);
    }

    /// <summary>The strength of adaptation. Default 4.</summary>
    public NeuronValues S
    {
        get => Classic("s");
        init => Given = Given.SetItem("s", value);
    }

    /// <summary>The potential at which z relaxes to 0. Default -1.6.</summary>
    public NeuronValues XRest
    {
        get => Classic("xRest");
        init => Given = Given.SetItem("xRest", value);
    }

    /// <summary>The applied current. Default 3.25.</summary>
    public NeuronValues I
    {
        get => Classic("I");
        init => Given = Given.SetItem("I", value);
    }

    internal ImmutableDictionary<string, NeuronValues> Given { get; init; } =
        ImmutableDictionary<string, NeuronValues>.Empty;

    /// <summary>A copy with one parameter set.</summary>
    /// <param name="name">As the equations have it.</param>
    /// <param name="values">For each neuron.</param>
    public NeuronParameters With(string name, NeuronValues values) => this with { Given = Given.SetItem(name, values) };

    /// <summary>Of a parameter that has a value or a default.</summary>
    internal NeuronValues Of(string name, Model model) =>
        Given.GetValueOrDefault(name) ?? model.Declared[name].Default ?? throw Missing(name, model, Given.Keys);

    internal Func<int, double> ValuesOf(string name, Model model, long seed, int neurons) =>
        Of(name, model).For(seed, $"neuron.{name}", neurons);

    /// <summary>Refuses a parameter without a value, and then a value without a parameter.</summary>
    internal static void CheckNames(Model model, IReadOnlyCollection<string> given)
    {
        if (
            model.Declared.FirstOrDefault(own => own.Value.Default is null && !given.Contains(own.Key)).Key
            is string missing
        )
            throw Missing(missing, model, given);
        if (
            given.Where(name => !model.Declared.ContainsKey(name)).Order(StringComparer.Ordinal).FirstOrDefault()
            is not string unused
        )
            return;

        string hint =
            model.Declared.Count == 0 ? "The model has no parameters." : Wording.Suggest(unused, model.Declared.Keys);
        if (model.Find(unused) is Expr meaning)
            hint =
                meaning.Op == Op.Variable
                    ? "It is a variable, whose start goes under \"initial\"."
                    : "The equations define it.";
        throw new InvalidInputException(
            $"neuron.{Wording.Short(unused)} is not a known key: no equation uses it as a parameter. {hint}"
        );
    }

    /// <summary>Refuses a change to a default that neither the model's equations nor these of the layers use.</summary>
    internal void CheckChanged(Model model, IEnumerable<Expr> equations)
    {
        IEnumerable<Expr> starts = model.Box.SelectMany(range => range is var (low, high) ? [low, high] : (Expr[])[]);
        Expr[] roots = [.. model.Slopes, .. model.Definitions.Values, .. starts, .. equations];
        HashSet<string> used = [.. Expr.All(Op.Parameter, roots).Select(parameter => parameter.Name)];
        foreach ((string name, ModelParameter declared) in model.Declared)
        {
            bool isChanged = declared.Default is double usual && Of(name, model).Shared != usual;
            Require.That(
                !isChanged || used.Contains(name),
                $"neuron.{name} has a default in the model, but no equation uses it."
            );
        }
    }

    private static InvalidInputException Missing(string name, Model model, IEnumerable<string> given)
    {
        IEnumerable<string> unused = given.Where(own => !model.Declared.ContainsKey(own)).Order(StringComparer.Ordinal);
        IEnumerable<string> known =
        [
            .. given,
            .. model.Variables,
            .. model.Definitions.Keys,
            .. model.Declared.Keys.Where(own => own != name),
        ];
        string? nearest = Wording.Nearest(name, unused) ?? (name.Length > 1 ? Wording.Nearest(name, known) : null);
        string hint = nearest is null ? "" : $"Did you mean {Wording.Quote(nearest)}? ";
        return model
            .Declared[name]
            .Place.Error(
                $"{Wording.Quote(name)} is unknown. {hint}If it is a parameter, give it a value under \"neuron\"."
            );
    }

    private NeuronValues Classic(string name) => Of(name, Model.HindmarshRose);
}
