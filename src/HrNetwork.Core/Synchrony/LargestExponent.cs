using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Systems;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The largest Lyapunov exponent of the whole network: the mean rate at which the logarithm of the length of a
/// <see cref="Tangent"/> grows after the transient.
/// </summary>
internal sealed class LargestExponent(SampleGrid window, string? obstacle) : MetricObserver
{
    public const string Request = "lyapunov";
    private const string Name = "lyapunovMax";
    private const int FewestSteps = 20 * TimeAverage.Parts;

    /// <summary>The length is left alone within so many powers of two of 1.</summary>
    private const int Leeway = 16;

    private readonly TimeAverage rates = new(window.Origin, window.Steps * window.Dt);
    private readonly long first = window.StepOf(0);

    /// <summary>The step of the last look, and the logarithm of the length that it left.</summary>
    private readonly (long Step, double LogLength)[] last = new (long, double)[1];
    private Displacement? displacement;
    private long stride;

    public static Measure Measure { get; } = Measure.OfObserver(Name, Request);

    public override IEnumerable<StateArray> State =>
        [new ArrayState<(double, double)>("(growth)", rates.Sums), new ArrayState<(long, double)>("(length)", last)];

    /// <summary>Why a run has no exponent that a tangent could find, or null.</summary>
    public static string? ObstacleIn(PreparedRun run)
    {
        if (run.Couplings.FirstOrDefault(layer => layer.KeepsSpikeTimes) is { Name: string name })
        {
            return $"lyapunov cannot treat coupling.{name}: "
                + "triggered synapses and plasticity keep spike times, which have no small displacement";
        }

        IEnumerable<Expr> slopes = run
            .Equations.Variables.Concat(run.Equations.ArcVariables)
            .Select(variable => variable.Slope);
        IEnumerable<Expr> noiseFactors = run.Equations.Kicks.Select(kick => kick.Factor);
        return Obstacles.Complaint(slopes.Concat(noiseFactors), Obstacle.Jump, "lyapunov");
    }

    /// <summary>In so many steps a length cannot leave the range of the numbers.</summary>
    public static int StepsBetweenLooks(TimeGrid time) => time.Precision == Precision.Single ? 16 : 128;

    public override void Begin(LiveRun run)
    {
        if (obstacle is not null || window.Steps - first < FewestSteps)
            return;
        stride = Math.Min(StepsBetweenLooks(run.Run.Time), (window.Steps - first) / TimeAverage.Parts);
        displacement = run.Displacement();
        displacement.Draw(new RandomStream(run.Run.Seed, "lyapunov"));
    }

    public override long NextLook(long step)
    {
        if (displacement is null || step > window.Steps)
            return long.MaxValue;
        long ahead = ((first - step) % stride + stride) % stride;
        return Math.Min(step + ahead, window.Steps);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Look(long step)
    {
        double squares = displacement!.Read();

        // The logarithm works on bits, and would turn a NaN into a number.
        double logLength = double.IsNormal(squares) ? LaneMath<OneLane>.Log(squares).Value / 2 : double.NaN;
        double span = (step - last[0].Step) * window.Dt;
        if (step > first)
            rates.Add(last[0].Step * window.Dt, (logLength - last[0].LogLength) / span, weight: span);

        int power = double.IsNormal(squares) ? Math.ILogB(squares) / 2 : 0;
        if (Math.Abs(power) > Leeway)
        {
            displacement.Scale(Math.ScaleB(1, -power));
            logLength -= power * 0.6931471805599453;
        }

        last[0] = (step, logLength);
    }

    public override Metric Result()
    {
        if (displacement is null)
            return Metric.Undefined(Name, obstacle ?? $"it takes {FewestSteps:N0} steps or more after the transient");
        return double.IsFinite(rates.Mean.Value)
            ? Metric.Of(Name, rates.Mean)
            : Metric.Undefined(Name, "the equations have no finite derivative on the run's path");
    }
}
