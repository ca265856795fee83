using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Systems;

/// <summary>
/// The variational equations of a network, as more variables of the same system. They carry an infinitesimal
/// displacement through every sum, delay and noise term, and change no bit of the run itself.
/// </summary>
internal static class Tangent
{
    /// <summary>Begins the name of all state that belongs to the displacement. No user's name has a space.</summary>
    public const string Prefix = "tangent of ";

    public static void AddTo(EquationBuilder builder)
    {
        NetworkEquations equations = builder.Equations;
        int onNeurons = equations.Variables.Count;
        int onArcs = equations.ArcVariables.Count;
        Folder<Expr> along = Derivative.Along(leaf =>
            leaf.Op switch
            {
                Op.Variable => Expr.Variable(onNeurons + leaf.Index),
                Op.ArcVariable => Expr.Numbered(Op.ArcVariable, onArcs + leaf.Index),
                _ => null,
            }
        );

        StateVariable Displaced(StateVariable variable, int index) =>
            new(Prefix + variable.Name, along.Of(variable.Slope)) { Layer = variable.Layer, TangentOf = index };
        equations.Variables.AddRange([.. equations.Variables.Select(Displaced)]);
        equations.ArcVariables.AddRange([.. equations.ArcVariables.Select(Displaced)]);

        IEnumerable<Kick> kicks = equations.Kicks.Select(kick => new Kick(
            onNeurons + kick.Variable,
            along.Of(kick.Factor),
            kick.Noise
        ));
        equations.Kicks.AddRange([.. kicks.Where(kick => kick.Factor.Value != 0)]);
    }
}
