using HrNetwork.Core.Equations;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Couplings;

/// <summary>
/// Gives a layer its delay, its normalisation and its sum over the arcs, so that it need only state what one arc
/// carries. In its expressions the target's variables stand by themselves, and the source's within <see
/// cref="Source"/>.
/// </summary>
internal sealed class LayerEquations(EquationBuilder builder, Coupling layer, Network network)
{
    public Model Model => builder.Model;

    private NetworkEquations Equations => builder.Equations;

    public static Expr Source(Expr value) => Expr.Of(Op.Source, value);

    /// <summary>sum_j w_ij, as a leaf.</summary>
    public static Expr InStrength(string layer) => Expr.Named(Op.Input, $"{layer}.inStrength");

    /// <summary>The summed conductance of a triggered layer, as a leaf.</summary>
    public static Expr Conductance(string layer) => Expr.Named(Op.Input, $"{layer}.conductance");

    /// <summary>An expression of the source alone, as one of the neuron at hand.</summary>
    public static Expr AsOwn(Expr value) =>
        value.Replace(node => node.Op is Op.Source or Op.SecondSource ? node[0] : null);

    public Expr Setting(string key, double value) => builder.Setting($"coupling.{layer.Name}.{key}", () => value);

    /// <summary>A variable of each neuron, which the layer sends like any other.</summary>
    public Expr AddVariable(string name, Func<Expr, Expr> slope, double initial = 0)
    {
        var variable = Expr.Variable(Equations.Variables.Count);
        Equations.Variables.Add(new StateVariable($"{layer.Name}.{name}", slope(variable)) { Initial = initial });
        return variable;
    }

    /// <summary>Adds g sum_j w_ij f to each variable's equation.</summary>
    /// <param name="currents">Each variable with its f.</param>
    /// <param name="onArcs">Variables on each arc, which the expressions number from 0.</param>
    public void Connect(IEnumerable<(int Into, Expr Current)> currents, params StateVariable[] onArcs)
    {
        Rewriter placed = Place([.. onArcs.Select(variable => variable with { Slope = Delayed(variable.Slope) })]);
        foreach ((int into, Expr written) in currents)
        {
            Expr current = placed.Of(Delayed(written));
            builder.AddCurrent(into, Separated(current) ?? Strength() * Expr.Named(Op.ArcSum, layer.Name, current));
        }
    }

    /// <summary>Adds g times a current that the layer sums by its own means.</summary>
    public void AddCurrent(int into, Expr current) => builder.AddCurrent(into, Strength() * current);

    private Expr Strength() => Setting("strength", layer.Strength);

    private Expr Delayed(Expr expression)
    {
        if (layer.Delay > 0)
        {
            Expr lag = Setting("delay", layer.Delay);
            expression = expression.Replace(node =>
                node.Op is Op.Source or Op.SecondSource ? node.With([Expr.Of(Op.Delay, node[0], lag)]) : null
            );
        }

        expression = builder.Lowered(expression, layer.Name);
        bool delaysTwice =
            layer.Speed is not null
            && Expr.All(Op.Source, expression).Any(source => source[0].Has(Uses.Delay | Uses.Clock));
        Require.That(
            !delaysTwice,
            $"coupling.{layer.Name} has a delay for each edge, "
                + "so what it takes from the source cannot hold t or a delay()."
        );
        return expression;
    }

    /// <summary>
    /// A variable that only the source drives is the same on all arcs from it, and is kept once, by the source.
    /// </summary>
    private Rewriter Place(StateVariable[] onArcs)
    {
        bool bySource =
            layer.Speed is null
            && onArcs.All(variable => variable.Slope.HasOnly(Uses.Source | Uses.Arc | Uses.Setting | Uses.Clock));
        bool areKept = bySource || onArcs.Length == 0 || !layer.Changes;
        Require.That(
            areKept,
            $"coupling.{layer.Name} has variables on its arcs, which cannot outlast a change of its network."
        );

        List<StateVariable> home = bySource ? Equations.Variables : Equations.ArcVariables;
        int first = home.Count;
        Expr Placed(int index) =>
            bySource ? Source(Expr.Variable(first + index)) : Expr.Numbered(Op.ArcVariable, first + index);
        var placed = new Rewriter(node => node.Op == Op.ArcVariable ? Placed(node.Index) : null);
        foreach (StateVariable variable in onArcs)
        {
            Expr slope = placed.Of(variable.Slope);
            string name = $"{layer.Name}.{variable.Name}";
            home.Add(
                bySource
                    ? variable with
                    {
                        Name = name,
                        Slope = AsOwn(slope),
                    }
                    : variable with
                    {
                        Name = name,
                        Slope = slope,
                        Layer = layer.Name,
                    }
            );
        }

        return placed;
    }

    /// <summary>
    /// The current from sums of what the sources send, which the fast wirings give. Null if it takes each arc by
    /// itself.
    /// </summary>
    private Expr? Separated(Expr current)
    {
        if (layer.NeedsEachArc || current.Has(Uses.SecondSource))
            return null;
        var separation = new Separation(
            inner => inner.HasOnly(Uses.Source | Uses.Setting | Uses.Clock),
            outer => !outer.Has(Uses.Source | Uses.Arc)
        );
        if (separation.Of(current) is not { } terms)
            return null;
        Expr Summed(Expr sent) =>
            sent.Value == 1 ? InStrength(layer.Name) : Expr.Named(Op.Sum, layer.Name, AsOwn(sent));
        return Gain() * Expr.SumOf(terms.Select(term => Summed(term.Key) * term.Value));
    }

    /// <summary>g with the weight that all edges share, over the in-degree if the layer is normalised.</summary>
    private Expr Gain()
    {
        var gain = Expr.Named(layer.NormalizeByDegree ? Op.Parameter : Op.Setting, $"coupling.{layer.Name}.gain");
        Equations.Givens[gain] = new GivenValue(layer.NormalizeByDegree, () =>
        {
            Adjacency edges = layer.Edges(network);
            return neuron => layer.Gain(edges.InDegree(neuron)) * edges.Scale;
        });
        return gain;
    }
}
