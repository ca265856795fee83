using HrNetwork.Core.Integration;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The mean time that the potential spends above the spike threshold from one spike to the next, interpolated between
/// steps. Samples are too far apart to show it, so it looks at every step.
/// </summary>
internal sealed class SpikeWidth(PreparedRun run, SampleGrid window) : MetricObserver
{
    private const string Name = "spikeWidth";

    private readonly TimeAverage widths = new(window.Origin, window.Steps * window.Dt);
    private readonly double threshold = run.SpikeThreshold;

    /// <summary>Heights count from the threshold. Without noise, every rise through it is a spike.</summary>
    private readonly double reset = run.Equations.Kicks.Any(kick => kick.Variable == 0)
        ? run.ResetLevel - run.SpikeThreshold
        : 0;
    private readonly Course[] neurons = new Course[run.Network.Neurons];
    private readonly long first = Math.Max(0, window.StepOf(0) - 1);
    private NeuronView potential;

    public static Measure Measure { get; } =
        Measure.OfObserver(Name, IntervalRange.Request) with
        {
            Obstacle = run => run.Silent,
        };

    public override IEnumerable<StateArray> State =>
        [new ArrayState<(double, double)>("(widths)", widths.Sums), new ArrayState<Course>("(above)", neurons)];

    public override void Begin(LiveRun run) => potential = run.Values(run.Run.Model.Potential);

    public override long NextLook(long step) => Math.Max(step, first);

    [MethodImpl(AggressiveOptimization)]
    public override void Look(long step)
    {
        for (int neuron = 0; neuron < neurons.Length; neuron++)
        {
            ref Course own = ref neurons[neuron];
            double height = potential[neuron] - threshold;
            if (step == first)
                own = new Course
                {
                    Height = height,
                    LastSpike = double.NegativeInfinity,
                    IsReady = height < 0,
                };
            if (own.IsReady && height >= 0)
            {
                if (own.LastSpike >= window.Origin)
                    widths.Add(own.LastSpike, own.StepsAbove * window.Dt);
                own.LastSpike = (step - ShareAboveZero(own.Height, height)) * window.Dt;
                own.StepsAbove = 0;
                own.IsReady = false;
            }

            own.StepsAbove += ShareAboveZero(own.Height, height);
            own.IsReady |= height < reset;
            own.Height = height;
        }
    }

    public override Metric Result() =>
        double.IsFinite(widths.Mean.Value)
            ? Metric.Of(Name, widths.Mean)
            : Metric.Undefined(Name, IntervalRange.Shortage);

    /// <summary>Of the straight line between two values.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double ShareAboveZero(double before, double after)
    {
        if (before < 0 == after < 0)
            return before < 0 ? 0 : 1;
        return Math.Max(before, after) / Math.Abs(after - before);
    }

    private struct Course
    {
        public double Height;
        public double LastSpike;
        public double StepsAbove;

        /// <summary>Whether a rise through the threshold would be a spike.</summary>
        public bool IsReady;
    }
}
