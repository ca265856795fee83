using HrNetwork.Core.Equations.Text;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Couplings;

/// <summary>
/// A layer that is written as equations. x' += f adds g sum_j w_ij f to a variable's equation, where v_pre is the
/// source's variable and v_post the target's. q' = f declares a variable on each arc. With v_pre2 the sum runs over
/// triangles.
/// </summary>
public sealed record EquationCoupling : Coupling
{
    /// <summary>Makes a layer on the experiment's network.</summary>
    /// <param name="strength">g.</param>
    /// <param name="equations">One to a line, such as "x' += tanh(x_pre - x_post)".</param>
    public EquationCoupling(double strength, string equations)
        : base(strength) => Equations = equations;

    /// <summary>The equations, one to a line.</summary>
    public string Equations { get; init; }

    /// <summary>A number for each other name in them.</summary>
    public IReadOnlyDictionary<string, double> Parameters
    {
        get;
        init => field = value.ToDictionary().AsReadOnly();
    } = new Dictionary<string, double>();

    /// <summary>The start of the variables on the arcs. One that is left out starts at 0.</summary>
    public IReadOnlyDictionary<string, double> Initial
    {
        get;
        init => field = value.ToDictionary().AsReadOnly();
    } = new Dictionary<string, double>();

    internal override bool JoinsTriangles => LayerReader.NamesSecondSource(Statements);

    internal Statement[] Statements => LayerReader.Statements(Equations, $"coupling.{Name}.equations");

    internal override ArcList ArcsOf(Network network) =>
        JoinsTriangles ? Triangles.Of(EdgesOf(network)) : base.ArcsOf(network);

    internal override void Build(LayerEquations layer) => new LayerReader(this, layer).Connect();

    internal override void Check(Network main, TimeGrid time)
    {
        base.Check(main, time);
        Require.That(
            !JoinsTriangles || Speed is null,
            $"coupling.{Name} sums over triangles, and so takes one delay for all of them."
        );
        foreach ((string name, double value) in Parameters.Concat(Initial))
            Require.Finite($"{name} of coupling.{Name}", value);
    }
}
