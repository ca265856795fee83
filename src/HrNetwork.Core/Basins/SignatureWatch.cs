using HrNetwork.Core.Integration;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Starts;
using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Basins;

/// <summary>Looks at a run after its transient, for its signature.</summary>
internal sealed class SignatureWatch : Observer
{
    public const int FewestSteps = 2 * FewestLooks;

    /// <summary>
    /// Looks go by steps and not by analysis.sampleEvery. A step resolves the model's rhythm, whereas samples could
    /// meet it at the same phases again and again. Seven steps divide few round periods.
    /// </summary>
    private const int UsualStride = 7;
    private const int FewestLooks = 64;

    private readonly PreparedRun run;
    private readonly FeatureLayout layout;
    private readonly long stride;
    private readonly long firstStop;
    private readonly double[] weights = new double[TaperedSums.Orders];

    // The window has two halves, of so many looks each.
    private readonly long looks;
    private FeatureSums[] halves = [];

    public SignatureWatch(PreparedRun run, FeatureLayout layout)
    {
        this.run = run;
        this.layout = layout;
        long half = StepsInWindow(run) / 2;
        stride = Math.Min(UsualStride, half / FewestLooks);
        looks = half / stride;
        firstStop = run.Time.Steps - 2 * looks * stride;
    }

    public override IEnumerable<StateArray> State => halves[0].State("(early)").Concat(halves[1].State("(late)"));

    public static long StepsInWindow(PreparedRun run) => run.Time.Steps - run.Samples.StepOf(0);

    /// <summary>Once the run has ended. Null if a variable grew too large to be averaged.</summary>
    public Signature? Signature()
    {
        Estimate[] late = halves[1].Features();
        double SizeOf(double[] start, int variable)
        {
            double way = start
                .Select((value, neuron) => Math.Abs(late[layout.Mean(variable, neuron)].Value - value))
                .Max();
            if (!run.Scales.HasSize(variable))
                return Math.Max(way, Scales.Infinitesimal);

            // One start that is far out says nothing of how far apart the attractors are.
            return Math.Clamp(way, run.Scales.Size(variable), 100 * run.Scales.Size(variable));
        }

        var signature = Basins.Signature.Of(layout, halves[0].Features(), late, [.. run.Start().Select(SizeOf)]);
        return signature.Values.Concat(signature.Errors).All(double.IsFinite) ? signature : null;
    }

    public override void Begin(LiveRun live)
    {
        NeuronView[] state = [.. run.Model.Variables.Select(live.Values)];
        halves = [new(layout, state), new(layout, state)];
    }

    [MethodImpl(AggressiveOptimization)]
    public override long NextLook(long step) =>
        firstStop + (Math.Max(0, step - firstStop) + stride - 1) / stride * stride;

    /// <summary>Stop 0 begins the early half. Its last look also begins the late one.</summary>
    [MethodImpl(AggressiveOptimization)]
    public override void Look(long step)
    {
        long stop = (step - firstStop) / stride;
        if (stop > 0)
        {
            bool isEarly = stop <= looks;
            TaperedSums.Weigh(isEarly ? stop - 1 : stop - 1 - looks, looks, weights);
            halves[isEarly ? 0 : 1].Look(weights);
        }

        if (stop == 0 || stop == looks)
            halves[stop == 0 ? 0 : 1].Begin();
    }
}
