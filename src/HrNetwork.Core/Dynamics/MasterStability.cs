using System.Numerics;
using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Dynamics;

/// <summary>The largest transverse exponent along a line of couplings, and where it changes sign.</summary>
internal sealed record StabilityCurve((double K, double Exponent)[] Points, double[] Zeros, bool BeginsStable)
{
    /// <summary>The largest K up to which zeros were looked for.</summary>
    public double Reach { get; init; } = Points[^1].K;

    /// <summary>The stretches of K in which synchrony is stable. The last may have no end.</summary>
    public (double From, double To)[] Stable =>
        [
            .. Zeros
                .Prepend(0)
                .Zip(Zeros.Append(double.PositiveInfinity))
                .Where((_, index) => index % 2 == (BeginsStable ? 0 : 1)),
        ];
}

/// <summary>
/// Pecora and Carroll's master stability function. For electrical coupling, K is the strength times an eigenvalue of
/// the Laplacian. For chemical coupling, K is the strength times the in-degree, and a mode is an eigenvalue of the
/// adjacency matrix over the in-degree.
/// </summary>
internal sealed record MasterStability(SingleNeuron Neuron, Coupling Layer, double Transient, double Duration)
{
    private const int Refinements = 8;
    private const int Strides = 8;

    /// <summary>Two of the widest vectors, so that one is worked on while the other waits.</summary>
    private const int CasesInThread = 16;

    public RunOptions Options { get; init; } = new();

    /// <summary>
    /// K is a rate times this: the ratio of the sizes of the variable that the current enters and the one that it
    /// takes, as a power of ten. Those of the classic neuron count as alike.
    /// </summary>
    public double Ratio
    {
        get
        {
            (int into, Expr current) = Layer.Synapse(Neuron.Model)!.Value;
            double ratio = Neuron.Scales.Size(into) / Neuron.Scales.Size(Expr.All(Op.Variable, current).First().Index);
            return ratio is > 0.05 and < 20 ? 1 : Decimals.PowerOfTenNear(ratio);
        }
    }

    /// <summary>RK4 cannot follow a stronger coupling. By then the exponent has long since levelled off.</summary>
    public double Strongest => 1.9 * Ratio / Neuron.Dt;

    /// <summary>0 to 3.1 in steps of 0.1 for the classic neuron.</summary>
    public double[] UsualRange
    {
        get
        {
            const int steps = 31;
            double step = Math.Min(
                0.1 * Ratio / Neuron.Scales.TimeScale(Neuron.Dt),
                Decimals.PowerOfTenBelow(Strongest / steps)
            );
            return [.. Enumerable.Range(0, steps + 1).Select(index => Decimals.Tidy(index * step))];
        }
    }

    /// <summary>Refuses a layer that has no such function.</summary>
    public static Coupling Covered(Coupling layer, Model model, Network network)
    {
        string? obstacle = layer switch
        {
            _ when layer.Synapse(model) is null => "has a gate or is of another type",
            { Plasticity: not null } => "is plastic",
            { Changes: true } => "changes its network",
            _ when layer.LongestDelay(network) > 0 => "has a delay",
            _ => null,
        };
        Require.That(
            obstacle is null,
            "The master stability function is of fixed electrical or chemical coupling without a delay or a gate, "
                + $"but coupling.{layer.Name} {obstacle}."
        );
        return layer;
    }

    /// <summary>A curve followed further, in a few long strides.</summary>
    public StabilityCurve Extended(StabilityCurve curve, double needed, Complex[] modes)
    {
        double last = curve.Points[^1].K;
        double end = Math.Min(needed, Strongest / Math.Max(1, modes.Max(mode => mode.Magnitude)));
        if (end <= last)
            return curve;
        double Stride(int index) => index == Strides ? end : last * Math.Pow(end / last, (double)index / Strides);
        Point[] further =
        [
            new(last, new(curve.Points[^1].Exponent, 0)),
            .. Later.Worst([.. Enumerable.Range(1, Strides).Select(Stride)], modes),
        ];
        return curve with
        {
            Points = [.. curve.Points, .. further[1..].Select(Shown)],
            Zeros = [.. curve.Zeros, .. Zeros(further, modes)],
            Reach = end,
        };
    }

    /// <summary>At each K, from 0, the worst of the modes counts.</summary>
    public StabilityCurve Along(double[] values, Complex[] modes)
    {
        Point[] grid = (this with { Options = Options.Between(0, 0.6) }).Worst(values, modes);

        // On a limit cycle the exponent is 0 at K = 0, and may have either sign below the grid's first step.
        Point[] below = grid[0].HasSign
            ? []
            : Later.Worst([.. Enumerable.Range(1, Strides).Select(power => Math.ScaleB(values[1], -power))], modes);
        Point[] signed =
        [
            .. grid[..1].Concat(below).Where(point => point.HasSign).Concat(grid[1..]).OrderBy(point => point.K),
        ];
        bool revealsMore = signed.Any(point => point.K < values[1] && point.IsStable != grid[1].IsStable);
        IEnumerable<Point> shown = revealsMore ? grid.Concat(below).OrderBy(point => point.K) : grid;
        return new([.. shown.Select(Shown)], Zeros(signed, modes), signed[0].IsStable);
    }

    /// <summary>For the few values that follow the grid. Their number is not known beforehand.</summary>
    private MasterStability Later => this with { Options = Options.Between(0.6, 1) };

    private static (double K, double Exponent) Shown(Point point) => (point.K, point.Exponent.Value);

    private double[] Zeros(Point[] points, Complex[] modes) =>
        [.. Crossings(points).Select(pair => Later.Zero(pair.Low, pair.High, modes))];

    private static IEnumerable<(Point Low, Point High)> Crossings(Point[] points) =>
        points.Zip(points.Skip(1)).Where(pair => pair.First.IsStable != pair.Second.IsStable);

    private double Zero(Point low, Point high, Complex[] modes)
    {
        // With synapses the function can jump, and then only a narrow bracket finds the place.
        for (int round = Layer.Diffusive ? 1 : 2; round > 0; round--)
        {
            double Inner(int index) => low.K + (high.K - low.K) * index / (Refinements + 1);
            (low, high) = Crossings([low, .. Worst([.. Enumerable.Range(1, Refinements).Select(Inner)], modes), high])
                .Last();
        }

        return low.K + (high.K - low.K) * low.Exponent.Value / (low.Exponent.Value - high.Exponent.Value);
    }

    private Point[] Worst(double[] couplings, Complex[] modes)
    {
        (double K, Complex Mode)[] cases = [.. couplings.SelectMany(k => modes.Select(mode => (k, mode)))];
        Expr[] slopes = Neuron.Held().Slopes("msf", Obstacle.Outside | Obstacle.Jump);
        Require.Value(
            cases.Max(own => own.K * Math.Max(1, own.Mode.Magnitude)) * Neuron.Dt < 2 * Ratio,
            "time.dt",
            Neuron.Dt,
            "smaller for couplings as strong as dynamics.range asks for"
        );
        Exponent[] Measure((double, Complex)[] batch, RunOptions own) =>
            new TransverseGrowth(this, slopes, batch).Exponents(own);
        Exponent[][] found = SideBySide.Map([.. cases.Chunk(CasesInThread)], _ => 1, bytesEach: 0, Measure, Options);
        IEnumerable<Exponent[]> ofEach = found.SelectMany(batch => batch).Chunk(modes.Length);
        return [.. couplings.Zip(ofEach, (k, own) => new Point(k, own.MaxBy(exponent => exponent.Value)))];
    }

    private readonly record struct Point(double K, Exponent Exponent)
    {
        public bool IsStable => Exponent.Value < 0;

        public bool HasSign => Math.Abs(Exponent.Value) > 4 * Exponent.Error;
    }
}
