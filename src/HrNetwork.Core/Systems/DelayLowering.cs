using HrNetwork.Core.Equations;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Systems;

/// <summary>
/// Moves a delay down an expression to its variables, whose histories are kept: delay(f(x), tau) is f(delay(x, tau)). A
/// total that is linear in the variables has a history of its own, which is one number a step.
/// </summary>
internal sealed class DelayLowering(EquationBuilder builder, Expr lag, string owner)
{
    public Expr Of(Expr expression)
    {
        TimeGrid time = builder.Time;
        double[] lags = [.. builder.Equations.Values(lag, builder.Neurons)];
        if (lags.All(own => own == 0))
            return expression;
        foreach (double own in lags)
        {
            bool isDelay = double.IsFinite(own) && time.InSteps(own) >= 1;
            Require.Value(isDelay, "the time in a delay()", own, $"at least time.dt ({time.Dt}), or 0 for all neurons");
        }

        return expression.Replace(Delayed);
    }

    private static bool IsLinear(Expr value) =>
        value.HasOnly(Uses.Variable | Uses.Static)
        && Expr.All(Op.Variable, value).All(variable => Derivative.Of(value, variable).HasOnly(Uses.Static))
        && Expr.InOrder([value], node => node.HasOnly(Uses.Static))
            .All(node =>
                node.HasOnly(Uses.Static)
                || node.Op is Op.Variable or Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate
            );

    private Expr? Delayed(Expr node)
    {
        bool isOfOthers = node.IsOfOthers || (node.Op == Op.Delay && node.Has(Uses.Total));
        Require.That(
            !isOfOthers || !builder.Equations.Varies(lag),
            "The delay of a mean, or of another neuron's variable, must be the same for all neurons."
        );
        return node.Op switch
        {
            Op.Variable => Expr.Named(Op.Delay, owner, node, lag),
            Op.Total when IsLinear(node[0]) => Expr.Named(Op.Delay, owner, node, lag),
            Op.Delay => node.With([node[0], node[1] + lag]),
            Op.Time => Expr.Of(Op.Max, 0, node - lag),
            Op.ArcVariable => throw new InvalidInputException(
                "A variable on the arcs has no history, and cannot stand in a delay()."
            ),
            _ => null,
        };
    }
}
