namespace HrNetwork.Core.Equations;

/// <summary>What equations can hold that makes them more than a smooth, autonomous system.</summary>
[Flags]
internal enum Obstacle
{
    None = 0,
    Delay = 1 << 0,
    Noise = 1 << 1,
    Mean = 1 << 2,
    Time = 1 << 3,

    /// <summary>The slope is continuous, so a Jacobian still carries a displacement along a path.</summary>
    Corner = 1 << 4,

    /// <summary>Crossing it stretches a displacement in a way that no Jacobian shows.</summary>
    Jump = 1 << 5,

    /// <summary>All that a neuron's own state and the time do not decide.</summary>
    Outside = Delay | Noise | Mean,
    Any = Outside | Time | Corner | Jump,
}

/// <summary>Refuses equations that an analysis would answer wrongly.</summary>
internal static class Obstacles
{
    public static bool AreIn(IEnumerable<Expr> slopes, Obstacle sought) => First(slopes, sought) != Obstacle.None;

    public static void Refuse(IEnumerable<Expr> slopes, Obstacle refused, string analysis)
    {
        if (Complaint(slopes, refused, analysis) is string complaint)
            throw new InvalidInputException($"{complaint}.");
    }

    /// <summary>Null if the equations hold none of the refused.</summary>
    public static string? Complaint(IEnumerable<Expr> slopes, Obstacle refused, string analysis)
    {
        Obstacle found = First(slopes, refused);
        return found == Obstacle.None ? null : $"{analysis} cannot treat these equations: {Reason(found)}";
    }

    private static Obstacle First(IEnumerable<Expr> slopes, Obstacle sought) =>
        Expr.InOrder(slopes).Select(node => Of(node) & sought).FirstOrDefault(found => found != Obstacle.None);

    private static Obstacle Of(Expr node) =>
        node.Op switch
        {
            Op.Delay => Obstacle.Delay,
            Op.Noise => Obstacle.Noise,
            Op.Mean => Obstacle.Mean,
            Op.Time => Obstacle.Time,
            _ when node.HasOnly(Uses.Given) => Obstacle.None,
            Op.Abs or Op.Min or Op.Max => Obstacle.Corner,
            Op.Sign or Op.Floor or Op.Less or Op.LessOrEqual or Op.Equal or Op.NotEqual => Obstacle.Jump,
            Op.If when !node[0].HasOnly(Uses.Given) => Obstacle.Jump,
            _ => Obstacle.None,
        };

    private static string Reason(Obstacle obstacle) =>
        obstacle switch
        {
            Obstacle.Delay => "with delay(), the state is a whole history",
            Obstacle.Noise => "they hold noise. Set its factor to 0",
            Obstacle.Mean => "with mean(), a neuron depends on all others",
            Obstacle.Time => "they depend on the time t. Set the factor of that term to 0",
            Obstacle.Corner => "they are not smooth, since abs, min or max of a variable has a corner",
            _ => "they are not smooth, since if, heaviside, sign, floor or a comparison of a variable can jump. "
                + "A steep tanh can stand for a jump, and exprel for a guard against 0/0",
        };
}
