using System.IO.Hashing;
using System.Runtime.InteropServices;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Systems;

/// <summary>A variable that every neuron has: one of the model's, or a layer's gate.</summary>
/// <param name="Name">Its name in a checkpoint.</param>
/// <param name="Slope">Its right-hand side with all currents, and without noise.</param>
internal sealed record StateVariable(string Name, Expr Slope)
{
    /// <summary>Where one starts that is not the model's own.</summary>
    public double Initial { get; init; }

    /// <summary>For a variable on each arc, the layer whose arcs they are.</summary>
    public string? Layer { get; init; }

    /// <summary>For a part of a <see cref="Tangent"/>, the number of the variable that it displaces.</summary>
    public int? TangentOf { get; init; }
}

/// <summary>After each step, a variable gains the factor at the step's start times a standard normal number.</summary>
internal sealed record Kick(int Variable, Expr Factor, Expr Noise);

/// <summary>
/// The value of a parameter or a setting. It is made only when the run begins, since it may take the edges.
/// </summary>
internal sealed record GivenValue(bool Varies, Func<Func<int, double>> Make);

/// <summary>Writes a value for the start, the middle and the end of each of some steps in turn.</summary>
internal delegate void ScheduleFiller(long firstStep, Span<double> values);

/// <summary>
/// An experiment as one system of equations for a neuron, in which all that comes from other neurons is a sum. The
/// expressions hold no numbers of the run, so runs that differ only in those have the same ones, and share a kernel.
/// </summary>
internal sealed class NetworkEquations
{
    public static Expr Dt { get; } = Expr.Named(Op.Setting, "time.dt");

    /// <summary>A current that is set from outside between steps.</summary>
    public static Expr Drive { get; } = Expr.Named(Op.Input, "drive");

    /// <summary>The model's variables come first.</summary>
    public List<StateVariable> Variables { get; } = [];

    public List<StateVariable> ArcVariables { get; } = [];

    public List<Kick> Kicks { get; } = [];

    /// <summary>The variables and named expressions that are traced or averaged.</summary>
    public OrderedDictionary<string, Expr> Observed { get; } = [];

    public Dictionary<Expr, GivenValue> Givens { get; } = [];

    public Dictionary<Expr, ScheduleFiller> Schedules { get; } = [];

    public IEnumerable<Expr> Roots =>
        [
            .. Variables.Select(variable => variable.Slope),
            .. ArcVariables.Select(variable => variable.Slope),
            .. Kicks.SelectMany(kick => (Expr[])[kick.Factor, kick.Noise]),
            .. Observed.Values,
        ];

    /// <summary>The same for all runs that can go side by side.</summary>
    public string Structure => field ??= Describe();

    /// <summary>About how many a neuron takes in a stage. A function counts as twenty.</summary>
    public int Operations =>
        Expr.InOrder(Roots)
            .Sum(node =>
                node.Arguments.Length switch
                {
                    0 => 0,
                    1 => 20,
                    _ => 1,
                }
            ) + 1;

    /// <summary>Whether an expression of what is given differs between neurons.</summary>
    public bool Varies(Expr given) =>
        given.Has(Uses.Parameter) && Expr.All(Op.Parameter, given).Any(leaf => Givens[leaf].Varies);

    /// <summary>Each neuron's value of an expression of parameters and settings.</summary>
    public Func<int, double> Evaluate(Expr given) => Tape.Of(given, leaf => Givens[leaf].Make());

    /// <summary>The same for each neuron, or just once if all share it.</summary>
    public IEnumerable<double> Values(Expr given, int neurons) =>
        Enumerable.Range(0, Varies(given) ? neurons : 1).Select(Evaluate(given));

    /// <summary>All that is evaluated on each arc of a layer.</summary>
    public IEnumerable<Expr> OnArcsOf(string layer) =>
        [
            .. Expr.All(Op.ArcSum, Roots).Where(sum => sum.Name == layer),
            .. ArcVariables.Where(variable => variable.Layer == layer).Select(variable => variable.Slope),
        ];

    private string Describe()
    {
        UInt128[] ids =
        [
            .. Roots.Select(root => root.Id),
            .. Givens.Where(given => given.Value.Varies).Select(given => given.Key.Id),
        ];
        return $"{XxHash128.HashToUInt128(MemoryMarshal.AsBytes(ids.AsSpan())):x}";
    }
}
