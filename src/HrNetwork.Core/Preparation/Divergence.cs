using HrNetwork.Core.Equations;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Preparation;

/// <summary>The first neuron to leave all bounds, the step in which it did, and the variables that did.</summary>
internal sealed record Divergence(long Step, int Neuron, string[] Variables, bool IsNaN)
{
    public static Divergence? Earlier(Divergence? a, Divergence? b)
    {
        if (a is null || b is null)
            return a ?? b;
        return (a.Step, a.Neuron).CompareTo((b.Step, b.Neuron)) <= 0 ? a : b;
    }

    public static Divergence Parse(string text)
    {
        string[] lines = text.Split('\n');
        return new Divergence(long.Parse(lines[0]), int.Parse(lines[1]), lines[3..], bool.Parse(lines[2]));
    }

    /// <summary>For a checkpoint.</summary>
    public string ToText() => string.Join('\n', [$"{Step}", $"{Neuron}", $"{IsNaN}", .. Variables]);

    public string Describe(PreparedRun run)
    {
        double time = SampleGrid.Written(Step + 1, run.Time.Dt);
        double shorter = Math.Min(Stability.SafeDt(run), run.Time.Dt / 2);
        bool mayBeUndefined = IsNaN && Expr.InOrder(run.Equations.Roots).Any(IsPartial);
        string fate = mayBeUndefined ? "became NaN" : "left all bounds";
        double limit = run.Model.DivergenceLimit;
        string bound = IsNaN ? "" : $" (the model's divergenceLimit is {limit:G})";
        string cause = mayBeUndefined
            ? "Either an equation has no value there, as 0/0 and the root or logarithm of a negative number have "
                + "none, or the step is too long"
            : "Most likely the step is too long for this coupling or input";
        return $"The run diverged at t = {time}: {string.Join(", ", Variables)} of neuron {Neuron} {fate}{bound}. "
            + $"{cause}: try a smaller time.dt, such as {shorter}.";
    }

    /// <summary>Whether an operation lacks a value for some finite arguments.</summary>
    private static bool IsPartial(Expr node) =>
        node.Op is Op.Log or Op.Sqrt or Op.Power || (node.Op == Op.Divide && node[0].Value != 1);
}
