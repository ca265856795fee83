using System.Numerics;

namespace HrNetwork.Core.Dynamics;

/// <summary>A bifurcation of the fast subsystem, and the equilibrium at which it happens.</summary>
internal sealed record FastPoint(double Slow, double Potential, bool? Supercritical = null);

/// <summary>
/// A neuron with its slow variable frozen. Its equilibria are followed along that variable, and wherever the number of
/// unstable eigenvalues changes there is a fold or a Hopf point.
/// </summary>
internal sealed class FastSubsystem
{
    private const int Halvings = 48;
    private const int MostChangesInStep = 4;

    private readonly CurveFollower continuation;
    private readonly Lazy<HopfCriticality> criticality;
    private readonly List<FastPoint> folds = [];
    private readonly List<FastPoint> hopfs = [];

    public FastSubsystem(VectorField field, int slow)
    {
        Require.That(slow != 0, $"dynamics.slow must be another variable than the potential, {field.Names[0]}.");
        Field = field;
        Slow = slow;
        Fast = field.AllBut(slow);
        continuation = new CurveFollower(field, slow);
        criticality = new(() => new HopfCriticality(field, Fast));
        Branches = [.. continuation.Curves().Select(Classified)];
        Folds = [.. folds.OrderBy(fold => fold.Slow)];
        Hopfs = [.. hopfs.OrderBy(hopf => hopf.Slow)];
    }

    public VectorField Field { get; }

    public int Slow { get; }

    public int[] Fast { get; }

    /// <summary>The curves of equilibria. Their points include the bifurcations.</summary>
    public Equilibrium[][] Branches { get; }

    public FastPoint[] Folds { get; }

    public FastPoint[] Hopfs { get; }

    public bool IsPlanar => Fast.Length == 2;

    /// <summary>Null with more than two fast variables, where they are not sought.</summary>
    public FastPoint[]? Homoclinics =>
        field ??= Fast.Length switch
        {
            1 => [],
            2 => new PlanarOrbits(this).Homoclinics(),
            _ => null,
        };

    /// <summary>At a value of the slow variable, by potential.</summary>
    public Equilibrium[] EquilibriaAt(double slow)
    {
        List<Equilibrium> found = [];
        foreach (Equilibrium[] branch in Branches)
        {
            for (int point = 1; point < branch.Length; point++)
            {
                double[] from = branch[point - 1].State;
                double[] to = branch[point].State;
                bool crosses = (from[Slow] < slow) != (to[Slow] < slow);
                if (crosses && continuation.Crossing(from, to, slow) is double[] state)
                    found.Add(At(state));
            }
        }

        return [.. found.OrderBy(point => point.State[0])];
    }

    /// <summary>The cycles around the upper equilibrium. They are sought only with two fast variables.</summary>
    public FastCycle[] CyclesAt(double slow) => IsPlanar ? [.. new PlanarOrbits(this).CyclesAt(slow)] : [];

    private Equilibrium At(double[] state) => Equilibrium.At(Field, state, Fast);

    private Equilibrium[] Classified(double[][] curve)
    {
        List<Equilibrium> branch = [At(curve[0])];
        foreach (Equilibrium next in curve.Skip(1).Select(At))
        {
            branch.AddRange(Changes(branch[^1], next));
            branch.Add(next);
        }

        return [.. branch];
    }

    /// <summary>Notes the bifurcations between two neighbours, and returns their equilibria.</summary>
    private List<Equilibrium> Changes(Equilibrium from, Equilibrium to)
    {
        const double justPast = 1e-6;
        Equilibrium Between(double share) => At(continuation.Between(from.State, to.State, share));
        List<Equilibrium> changes = [];
        int unstable = from.Unstable;
        double passed = 0;
        while (unstable != to.Unstable && passed < 1 && changes.Count < MostChangesInStep)
        {
            double edge = Bisection.Edge(share => Between(share).Unstable == unstable, passed, 1, Halvings);
            changes.Add(Between(edge));
            Note(changes[^1], continuation.TurnsBack(from.State, to.State));
            passed = edge + justPast;
            unstable = Between(passed).Unstable;
        }

        return changes;
    }

    /// <summary>A real eigenvalue also passes 0 where two branches cross, but there neither turns back.</summary>
    private void Note(Equilibrium change, bool turnsBack)
    {
        Complex critical = change.Eigenvalues.MinBy(value => Math.Abs(value.Real));
        double[] state = Field.Box.Tidied(change.State);
        var point = new FastPoint(state[Slow], state[0]);
        double frequency = Math.Abs(critical.Imaginary);
        if (Math.Abs(critical.Real) < 1e-6 * frequency)
            hopfs.Add(point with { Supercritical = criticality.Value.IsSupercritical(state, frequency) });
        else if (turnsBack)
            folds.Add(point);
    }
}
