using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Compilation;

/// <summary>The tableau of classical RK4, as expressions.</summary>
/// <param name="dt">The step.</param>
/// <param name="given">Makes an expression of the step into one that a loop can read.</param>
internal sealed class Rk4(Expr dt, Func<Expr, Expr> given)
{
    public const int Stages = 4;

    /// <summary>RK4 is stable on u' = -k u while k dt is below this.</summary>
    public const double StabilityLimit = 2.785;

    private readonly Expr whole = given(dt);
    private readonly Expr sixth = given(dt / 6);

    public Expr Half { get; } = given(dt / 2);

    /// <summary>k1 + 2 k2 + 2 k3 + k4, as far as this stage's slope.</summary>
    public static Expr Running(int stage, Expr before, Expr slope) =>
        stage switch
        {
            0 => slope,
            3 => before + slope,
            _ => Expr.MulAdd(2, slope, before),
        };

    /// <summary>The value at the stage after this one.</summary>
    public Expr Next(int stage, Expr start, Expr slope) => Expr.MulAdd(stage == 2 ? whole : Half, slope, start);

    public Expr Finish(Expr start, Expr running) => Expr.MulAdd(sixth, running, start);

    /// <summary>
    /// The same in single precision, with Kahan's sum. A slow variable moves by a few of its last bits in a step, so
    /// what the rounding loses is carried into the next.
    /// </summary>
    public (Expr Value, Expr Lost) Finish(Expr start, Expr running, Expr carried)
    {
        Expr rise = Expr.MulAdd(sixth, running, carried);
        Expr value = start + rise;
        return (value, rise - (value - start));
    }

    /// <summary>
    /// The end of the step from the four stage values, which already hold the first three slopes, so that no running
    /// sum is kept.
    /// </summary>
    public Expr FinishFromStages(Expr[] values, Expr lastSlope)
    {
        Expr start = values[0];
        Expr rises = Expr.MulAdd(2, values[2] - start, values[1] - start + (values[3] - start));
        return Expr.MulAdd(sixth, lastSlope, Expr.MulAdd(1.0 / 3, rises, start));
    }
}
