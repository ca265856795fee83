using System.Collections.Immutable;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Neurons;

/// <summary>
/// The state at t = 0, and at all earlier times for delays. A new one draws what it is not given from the model's box,
/// in which all neurons are at nearly one phase of their slow cycle. <see cref="OnAttractor"/> is the neutral start.
/// </summary>
public sealed record InitialState
{
    /// <summary>
    /// Each neuron starts at its own random time on the attractor that it has when alone, or in the box if it comes to
    /// rest there. A network of one neuron starts where its equations say, if they give each variable a number. A copy
    /// with a variable set is a start in the box again.
    /// </summary>
    public static InitialState OnAttractor { get; } = new() { Exceptions = [] };

    /// <summary>The classic neuron's potential. Default uniform from -1.5 to 1.5.</summary>
    public NeuronValues X
    {
        get => Classic(0);
        init => Choose("x", value);
    }

    /// <summary>Its fast recovery variable. Default uniform from -10 to 0.</summary>
    public NeuronValues Y
    {
        get => Classic(1);
        init => Choose("y", value);
    }

    /// <summary>Its slow adaptation variable. Default uniform from 2.6 to 3.4.</summary>
    public NeuronValues Z
    {
        get => Classic(2);
        init => Choose("z", value);
    }

    internal ImmutableDictionary<string, NeuronValues> Given { get; private set; } =
        ImmutableDictionary<string, NeuronValues>.Empty;

    /// <summary>If not null, only these neurons take the values, and all others start on their attractor.</summary>
    internal IReadOnlyList<NeuronSet>? Exceptions { get; set; }

    /// <summary>Whether each value is moved a little, so that no run stays on an unstable state.</summary>
    internal bool IsNudged { get; init; }

    /// <summary>Whether the user gave the start of any neuron.</summary>
    internal bool IsChosen => Exceptions is not { Count: 0 };

    /// <summary>A copy with the start of one variable of any model set.</summary>
    /// <param name="variable">As the equations have it.</param>
    /// <param name="values">For each neuron.</param>
    public InitialState With(string variable, NeuronValues values)
    {
        InitialState copy = this with { };
        copy.Choose(variable, values);
        return copy;
    }

    /// <summary>Where the model starts a variable. One that has no box starts at 0.</summary>
    internal static NeuronValues InBox(int variable, Model model, NeuronParameters parameters, long seed)
    {
        (Expr low, Expr high) = model.Box[variable] ?? new(0, 0);
        if (low.Value is double least && high.Value is double most)
            return least < most ? NeuronValues.Uniform(least, most) : least;

        Func<int, double> Evaluated(Expr end, int neurons) =>
            Tape.Of(end, leaf => parameters.ValuesOf(leaf.Name, model, seed, neurons));
        return NeuronValues.Between(neurons => (Evaluated(low, neurons), Evaluated(high, neurons)));
    }

    /// <summary>Whether neither the user nor the model says where a variable starts.</summary>
    internal bool IsOpen(int variable, Model model) =>
        model.Box[variable] is null && (Exceptions is not null || !Given.ContainsKey(model.Variables[variable]));

    internal int[] NeuronsOnAttractor(int neurons)
    {
        if (Exceptions is null)
            return [];
        HashSet<int> excepted = [.. Exceptions.SelectMany(set => set.ToArray())];
        return [.. Enumerable.Range(0, neurons).Where(neuron => !excepted.Contains(neuron))];
    }

    private NeuronValues Classic(int variable) =>
        Given.GetValueOrDefault(Model.HindmarshRose.Variables[variable])
        ?? InBox(variable, Model.HindmarshRose, new(), seed: 0);

    private void Choose(string variable, NeuronValues values)
    {
        Given = Given.SetItem(variable, values);
        Exceptions = null;
    }
}
