using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Starts;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;

namespace HrNetwork.Core.Dynamics;

/// <summary>
/// A neuron by itself over a grid of its parameters. Many points at a time are the uncoupled neurons of one run.
/// </summary>
/// <param name="Neuron">Its start and its other parameters.</param>
/// <param name="Axes">The last varies fastest.</param>
/// <param name="First">The run of the first point, whose times and settings all points have.</param>
internal sealed record LoneGrid(SingleNeuron Neuron, (string Parameter, double[] Values)[] Axes, PreparedRun First)
{
    /// <summary>So many neurons, with parameters of their own, fit the L1 cache.</summary>
    private const int PointsInRun = 256;

    /// <summary>
    /// A warning if a variable is too slow for the run, since a burst or a pause that outlasts it looks like tonic
    /// firing or silence.
    /// </summary>
    public string? Doubt
    {
        get
        {
            (int variable, double rate) = Slowest();
            if (rate * Math.Min(First.Time.Transient, First.Time.Duration - First.Time.Transient) >= 1.5)
                return null;
            return $"at its slowest, {Neuron.Model.Variables[variable]} needs a time of several times {1 / rate:G3} "
                + "to settle and to show a whole burst. time.transient, and the time after it, may be too short there.";
        }
    }

    private int Count => Axes.Aggregate(1, (count, axis) => count * axis.Values.Length);

    /// <summary>
    /// Null where the points cannot share a run: a mean would join them, and each would get other noise.
    /// </summary>
    public static LoneGrid? For(SingleNeuron neuron, (string Parameter, double[] Values)[] axes, PreparedRun first)
    {
        bool IsFixed(Expr node) =>
            node.Op == Op.Parameter
            && node.Name != neuron.Switching?.Parameter
            && axes.All(axis => axis.Parameter != node.Name);
        var bind = new Rewriter(node => IsFixed(node) ? (Expr)neuron.ValueOf(node.Name) : null);
        return Obstacles.AreIn(neuron.Model.Slopes.Select(bind.Of), Obstacle.Noise | Obstacle.Mean)
            ? null
            : new(neuron, axes, first);
    }

    /// <summary>What is shown at each point. Null where the neuron diverged.</summary>
    public double[]?[] Run(Shown shown, Action<string> ofMissedPeaks, RunOptions options)
    {
        double[]?[] found = new double[Count][];
        int[][] packs = [.. Enumerable.Range(0, Count).Chunk(PointsInRun)];
        SideBySide.Map(
            packs,
            points => points.Length,
            bytesEach: 0,
            (points, own) => Fill(points, shown, found, ofMissedPeaks, own),
            options
        );
        return found;
    }

    /// <summary>
    /// A neuron that diverges ends its run, which is then made again without it. Returns how many are left.
    /// </summary>
    private int Fill(int[] points, Shown shown, double[]?[] found, Action<string> ofMissedPeaks, RunOptions options)
    {
        while (points.Length > 0)
        {
            PreparedRun run = RunOf(points);
            var neurons = new NeuronWatch(run, first: 0, points.Length, shown);
            using var simulator = new Simulator(
                [new Watch(run, neurons.Observers)],
                new Hardware(1),
                options.Cancellation
            );
            simulator.RunTo(long.MaxValue, options.Progress, options.Cancellation);
            if (simulator.Runs[0].Divergence is not Divergence divergence)
            {
                foreach ((int place, int point) in points.Index())
                    found[point] = neurons.Found(place);
                neurons.ReportMissedPeaks(ofMissedPeaks);
                break;
            }

            NeuronView potential = simulator.Runs[0].Values(run.Model.Potential);
            points = [.. points.Where((_, place) => place != divergence.Neuron && Neuron.IsBounded(potential[place]))];
        }

        return points.Length;
    }

    private PreparedRun RunOf(int[] points)
    {
        NeuronParameters parameters = Neuron.Parameters;
        int stride = Count;
        foreach ((string parameter, double[] values) in Axes)
        {
            stride /= values.Length;
            double[] own = Array.ConvertAll(points, point => values[point / stride % values.Length]);
            parameters = parameters.With(parameter, NeuronValues.Each(own));
        }

        Experiment copies = Neuron.Copies(points.Length, First.Time.Transient, First.Time.Duration);
        AnalysisSettings analysis = First.Analysis with { Averages = [], Measures = [] };
        return PreparedRun.Of(copies with { Time = First.Time, Neuron = parameters, Analysis = analysis }, _ =>
            First.Scales
        );
    }

    /// <summary>Among the variables after the potential, along each axis from the first point.</summary>
    private (int Variable, double Rate) Slowest()
    {
        Func<double[], double[]> ratesAt = Neuron.RelaxationRates();
        (int Variable, double Rate) slowest = (0, double.PositiveInfinity);
        foreach ((string parameter, double[] values) in Axes)
        {
            double[] point = LoneNeuron.ParametersIn(First.Recipe)(0);
            int place = Neuron.Model.Declared.IndexOf(parameter);
            foreach (double value in values)
            {
                point[place] = value;
                foreach ((int variable, double rate) in ratesAt(point).Index().Skip(1))
                    slowest = rate > 0 && rate < slowest.Rate ? (variable, rate) : slowest;
            }
        }

        return slowest;
    }
}
