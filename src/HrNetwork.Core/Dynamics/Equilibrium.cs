using System.Numerics;

namespace HrNetwork.Core.Dynamics;

/// <summary>A fixed point, with the eigenvalues of its Jacobian by real part.</summary>
internal sealed record Equilibrium(double[] State, Complex[] Eigenvalues)
{
    /// <summary>So many equilibria with an eigenvalue of 0 are no coincidence, but points of a line.</summary>
    private const int MostSingular = 8;

    public bool Stable => Eigenvalues[^1].Real < -Negligible;

    /// <summary>The number of directions that lead away.</summary>
    public int Unstable => Eigenvalues.Count(value => value.Real > 0);

    public string Kind
    {
        get
        {
            if (Eigenvalues.Any(value => Math.Abs(value.Real) <= Negligible))
                return "not hyperbolic";
            bool spirals = Eigenvalues.Any(value => value.Imaginary != 0);
            if (!Stable && Eigenvalues[0].Real < 0)
                return spirals ? "saddle-focus" : "saddle";
            return $"{(Stable ? "stable" : "unstable")} {(spirals ? "focus" : "node")}";
        }
    }

    /// <summary>A rate at which the neuron moves elsewhere.</summary>
    private double UsualRate { get; init; }

    /// <summary>A real part within this of 0 has no sign that rounding could not have given it.</summary>
    private double Negligible => 1e-13 * Math.Max(UsualRate, Eigenvalues.Max(value => value.Magnitude));

    /// <summary>All of them, by potential.</summary>
    public static Equilibrium[] Of(VectorField field, Action<double>? progress = null)
    {
        foreach (int variable in field.All)
        {
            string name = field.Names[variable];
            Require.That(
                field.Slopes[variable].Value != 0,
                $"{name}' is 0 with these parameters, so {name} has no fixed point of its own. "
                    + $"fast-slow shows the equilibria at frozen {name}."
            );
        }

        double[][] roots = new RootSearch(field, field.All, progress).Around(field.Box.Centres);
        Equilibrium[] found = [.. roots.Select(root => At(field, root, field.All))];
        int singular = found.Count(point => point.Eigenvalues.Any(value => value.Magnitude < 1e4 * point.Negligible));
        Require.That(singular <= MostSingular, "The equilibria cannot be listed: they form a line or a surface.");
        return found;
    }

    /// <summary>One of some variables, with the others frozen.</summary>
    public static Equilibrium At(VectorField field, double[] state, int[] moving) =>
        new(state, field.Eigenvalues(state, moving)) { UsualRate = 0.04 / field.Box.Step };
}
