using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Couplings;

/// <summary>Gap junctions: g sum_j w_ij (x_j(t - delay) - x_i). A self-loop acts only with a delay.</summary>
public sealed record ElectricalCoupling : Coupling
{
    /// <summary>Makes a layer on the experiment's network.</summary>
    /// <param name="strength">g.</param>
    public ElectricalCoupling(double strength)
        : base(strength) { }

    /// <summary>The variable whose differences are summed. Null stands for the potential.</summary>
    public string? From { get; init; }

    /// <summary>The variable whose equation the sum enters. Null stands for the potential.</summary>
    public string? Into { get; init; }

    internal override bool Diffusive => true;

    internal override void Build(LayerEquations layer) => layer.Connect([Junction(layer.Model)]);

    internal override (int Into, Expr Current)? Synapse(Model model) => Junction(model);

    /// <summary>Between two variables it adds no decay of its own.</summary>
    internal override double Stiffness(Model model) =>
        IndexOf(From, model, "from") == IndexOf(Into, model, "into") ? 1 : 0;

    internal override Coupling Between(Model model, int? from, int? into)
    {
        string? Agreed(int? asked, string? own, string key)
        {
            string? name = asked is int variable ? model.Variables[variable] : own;
            Require.That(
                own is null || own == name,
                $"dynamics.{key} differs from coupling.{Name}.{key}. Leave one out."
            );
            return name;
        }

        return this with
        {
            From = Agreed(from, From, "from"),
            Into = Agreed(into, Into, "into"),
        };
    }

    private (int Into, Expr Current) Junction(Model model)
    {
        var coupled = Expr.Variable(IndexOf(From, model, "from"));
        return (IndexOf(Into, model, "into"), LayerEquations.Source(coupled) - coupled);
    }

    private int IndexOf(string? variable, Model model, string key) =>
        variable is null ? 0 : model.IndexOf(variable, $"coupling.{Name}.{key}");
}
