using HrNetwork.Core.Integration;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Basins;

/// <summary>Takes a simulator to its end, and looks at its runs on the way for their signatures.</summary>
internal sealed class SignatureWatch
{
    public const int FewestSteps = 2 * FewestLooks;

    /// <summary>
    /// Looks go by steps and not by analysis.sampleEvery. A step resolves the model's rhythm, whereas samples could
    /// meet it at the same phases again and again. Seven steps divide few round periods.
    /// </summary>
    private const int UsualStride = 7;
    private const int FewestLooks = 64;

    private readonly Simulator simulator;
    private readonly FeatureLayout layout;
    private readonly long lastStep;
    private readonly long stride;
    private readonly double[] startSizes;
    private readonly double[] weights = new double[TaperedSums.Orders];

    // The window has two halves, of so many looks each, and each run has sums for both.
    private readonly long looks;
    private readonly FeatureSums[] early;
    private readonly FeatureSums[] late;

    /// <param name="simulator">At its start.</param>
    /// <param name="runs">Those that it runs.</param>
    public SignatureWatch(Simulator simulator, Experiment[] runs)
    {
        this.simulator = simulator;
        layout = LayoutOf(runs[0]);

        NeuronView[] StateOf(Experiment run, int lane) =>
            [.. run.Model.Variables.Select(variable => simulator.Integrator.Values(variable, lane))];
        NeuronView[][] states = [.. runs.Select(StateOf)];
        startSizes = Array.ConvertAll(states, LargestSize);
        early = Array.ConvertAll(states, state => new FeatureSums(layout, state));
        late = Array.ConvertAll(states, state => new FeatureSums(layout, state));

        lastStep = runs[0].Time.Steps;
        long half = StepsInWindow(runs[0]) / 2;
        stride = Math.Min(UsualStride, half / FewestLooks);
        looks = half / stride;
        if (FirstStop == 0)
            Stop(0);
    }

    /// <summary>For a checkpoint.</summary>
    public IEnumerable<StateArray> State =>
        StateArray.OfEachRun(early.Zip(late, (one, other) => one.State("(early)").Concat(other.State("(late)"))));

    private long FirstStop => lastStep - 2 * looks * stride;

    public static FeatureLayout LayoutOf(Experiment run) => new(run.Model.Variables.Count, run.Network.Neurons);

    public static long StepsInWindow(Experiment run) => run.Time.Steps - run.Samples.StepOf(0);

    /// <summary>One for each run. That of a run which has diverged means nothing.</summary>
    public Signature[] RunToEnd(Action<double> progress, CancellationToken cancellation)
    {
        Watch(progress, cancellation);
        return
        [
            .. startSizes.Select(
                (size, run) => Signature.Of(layout, early[run].Features(), late[run].Features(), size)
            ),
        ];
    }

    private static double LargestSize(NeuronView[] state) => state.Max(variable => variable.ToArray().Max(Math.Abs));

    [MethodImpl(AggressiveOptimization)]
    private void Watch(Action<double> progress, CancellationToken cancellation)
    {
        long nextStop = simulator.Step < FirstStop ? 0 : (simulator.Step - FirstStop) / stride + 1;
        while (!simulator.Finished)
        {
            cancellation.ThrowIfCancellationRequested();
            long step = FirstStop + nextStop * stride;
            simulator.Advance(latest: step);
            if (simulator.Step == step)
                Stop(nextStop++);
            progress((double)simulator.Step / lastStep);
        }
    }

    /// <summary>Stop 0 begins the early half. Its last look also begins the late one.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Stop(long stop)
    {
        if (stop > 0)
        {
            bool isEarly = stop <= looks;
            TaperedSums.Weigh(isEarly ? stop - 1 : stop - 1 - looks, looks, weights);
            foreach (FeatureSums run in isEarly ? early : late)
                run.Look(weights);
        }

        if (stop == 0 || stop == looks)
            Array.ForEach(stop == 0 ? early : late, run => run.Begin());
    }
}
