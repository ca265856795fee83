using System.Diagnostics;

namespace HrNetwork.Core.Equations;

/// <summary>
/// Exact derivatives, the one source of every Jacobian. Where a function has a corner, one side of it counts.
/// </summary>
internal static class Derivative
{
    public static Expr Of(Expr expression, Expr leaf) =>
        Along(node => node.Equals(leaf) ? Expr.One : null).Of(expression);

    /// <summary>The derivative in a direction.</summary>
    /// <param name="direction">How fast each leaf changes. Null stands for not at all.</param>
    public static Folder<Expr> Along(Func<Expr, Expr?> direction) =>
        new(node => node.Arguments.Length == 0 ? direction(node) ?? Expr.Zero : null, Chain);

    private static Expr Chain(Expr node, Expr[] rates)
    {
        if (rates.All(rate => rate.Value == 0))
            return Expr.Zero;
        Expr a = node[0];
        return node.Op switch
        {
            Op.Add or Op.Subtract or Op.Negate => node.With(rates),
            _ when node.IsOfOthers => node.With(rates),
            Op.Delay => node.With([rates[0], node[1]]),
            Op.Multiply => rates[0] * node[1] + a * rates[1],
            Op.Divide => OfQuotient(node, rates),
            Op.Power => node[1] * Expr.Of(Op.Power, a, node[1] - 1) * rates[0] + node * Expr.Of(Op.Log, a) * rates[1],
            Op.Min => Expr.Of(Op.If, Expr.Of(Op.Less, a, node[1]), rates[0], rates[1]),
            Op.Max => Expr.Of(Op.If, Expr.Of(Op.Less, node[1], a), rates[0], rates[1]),
            Op.If => Expr.Of(Op.If, a, rates[1], rates[2]),
            _ => Slope(node) * rates[0],
        };
    }

    /// <summary>
    /// Where the exponential under a steep sigmoid overflows, the sigmoid is flat, and not 0 times infinity.
    /// </summary>
    private static Expr OfQuotient(Expr quotient, Expr[] rates)
    {
        Expr usual = (rates[0] - quotient * rates[1]) / quotient[1];
        bool canOverflow = Expr.InOrder([quotient[1]])
            .Any(node => node.Op is Op.Exp or Op.ExpRel or Op.Sinh or Op.Cosh);
        Expr isFinite = Expr.Of(Op.Less, Expr.Of(Op.Abs, rates[1]), double.PositiveInfinity);
        return canOverflow && rates[1].Value != 0 ? Expr.Of(Op.If, isFinite, usual, 0) : usual;
    }

    private static Expr Slope(Expr function)
    {
        Expr a = function[0];
        return function.Op switch
        {
            Op.Exp => function,
            Op.ExpRel => SlopeOfExpRel(a, function),
            Op.Log => 1 / a,
            Op.Sqrt => 0.5 / function,
            Op.Abs => Expr.Of(Op.Sign, a),
            Op.Sin => Expr.Of(Op.Cos, a),
            Op.Cos => -Expr.Of(Op.Sin, a),
            Op.Tan => 1 + function * function,
            Op.Atan => 1 / (1 + a * a),
            Op.Sinh => Expr.Of(Op.Cosh, a),
            Op.Cosh => Expr.Of(Op.Sinh, a),
            Op.Tanh => 1 - function * function,
            Op.Sign or Op.Floor or Op.Less or Op.LessOrEqual or Op.Equal or Op.NotEqual => Expr.Zero,
            _ => throw new UnreachableException($"{function.Op} has no derivative."),
        };
    }

    /// <summary>Near 0 the closed form cancels, and the series takes over.</summary>
    private static Expr SlopeOfExpRel(Expr x, Expr value)
    {
        Expr series = 1.0 / 2 + x * (1.0 / 3 + x * (1.0 / 8 + x * (1.0 / 30 + x * (1.0 / 144))));
        return Expr.Of(Op.If, Expr.Of(Op.Less, Expr.Of(Op.Abs, x), 0.01), series, (Expr.Of(Op.Exp, x) - value) / x);
    }
}
