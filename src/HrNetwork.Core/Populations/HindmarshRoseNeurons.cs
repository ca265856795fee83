using HrNetwork.Core.Compilation;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Populations;

/// <summary>
/// Hindmarsh-Rose neurons on the RK4 kernel. Their tuning curve is measured first, from the steady rate at each of a
/// range of I.
/// </summary>
internal sealed class HindmarshRoseNeurons : NeuronModel
{
    private const int Points = 512;
    private const double LongestStep = 0.05,
        Lowest = -4,
        Highest = 16,
        Settling = 400;

    /// <summary>I is kept from falling further below the threshold, where x would only be slow to come back.</summary>
    private const double DeepestInhibition = 0.5;

    private readonly (double Current, double Rate)[] curve;
    private readonly Simulator simulator;
    private readonly SpikeList fired = new();
    private readonly Experiment run;
    private readonly double[] limited;
    private readonly double timeScale;
    private readonly int substeps;

    /// <param name="count">The number of neurons.</param>
    /// <param name="parameters">Their parameters but I, at which they must fire tonically.</param>
    /// <param name="timeScale">The model's units of time in a second.</param>
    /// <param name="dt">The population's step, in seconds.</param>
    /// <param name="seed">Decides the initial states.</param>
    public HindmarshRoseNeurons(int count, NeuronParameters parameters, double timeScale, double dt, long seed)
    {
        Require.Between("population.timeScale * time.dt", timeScale * dt, 1e-3, 100);
        (this.timeScale, substeps, limited) = (
            timeScale,
            (int)Math.Ceiling(timeScale * dt / LongestStep - 1e-9),
            new double[count]
        );
        run = new Experiment(Network.Ring(count, 0), new TimeGrid(2 * Settling) { Dt = timeScale * dt / substeps })
        {
            Seed = seed,
            Neuron = parameters with { I = 0 },
            Initial = new()
            {
                X = NeuronValues.Uniform(-1, 1),
                Y = NeuronValues.Uniform(-4, 0),
                Z = 0,
            },
        };
        curve = Measure();
        // The population decides how long they run.
        Experiment endless = run with { Time = run.Time with { Duration = run.Time.Dt * Limits.Steps / 2 } };
        PreparedRun driven = PreparedRun.Of(endless).Extended(builder => builder.AddCurrent(0, NetworkEquations.Drive));
        simulator = new Simulator([new Watch(driven, fired)], new Hardware(1), CancellationToken.None);
    }

    public override double Threshold => curve[0].Current;

    public override double HighestRate => curve[^1].Rate;

    public override double Rate(double current)
    {
        double place = Math.Clamp((current - Threshold) / (curve[1].Current - Threshold), 0, curve.Length - 1);
        int index = Math.Min((int)place, curve.Length - 2);
        return curve[index].Rate + (curve[index + 1].Rate - curve[index].Rate) * (place - index);
    }

    public override double CurrentFor(double rate) =>
        Bisection.Edge(current => Rate(current) < rate, Threshold, curve[^1].Current, halvings: 40);

    public override void Step(long step, double[] currents, List<Spike> spikes)
    {
        System.Numerics.Tensors.TensorPrimitives.Clamp(
            currents.AsSpan(0, limited.Length),
            Threshold - DeepestInhibition,
            curve[^1].Current,
            limited
        );
        simulator.Runs[0].SetDrive(limited);
        simulator.RunTo(simulator.Step + substeps, progress: null, CancellationToken.None);
        if (simulator.Runs[0].Divergence is not null)
            throw new ArithmeticException("The population's neurons diverged. Check population.neuron.");
        foreach (Spike spike in fired.Spikes)
            spikes.Add(spike with { Time = spike.Time / timeScale });
        fired.Spikes.Clear();
    }

    public override void Dispose() => simulator.Dispose();

    /// <summary>From the last silent current, for as long as the firing is regular and its rate rises.</summary>
    private (double, double)[] Measure()
    {
        ILookup<int, double> trains = Simulation
            .Run(
                run with
                {
                    Network = Network.Ring(Points, 0),
                    Neuron = run.Neuron with { I = NeuronValues.Linspace(Lowest, Highest) },
                    Initial = new()
                    {
                        X = -1.5,
                        Y = -10,
                        Z = 0,
                    },
                },
                threads: 1
            )
            .Spikes.Where(spike => spike.Time > Settling)
            .ToLookup(spike => spike.Neuron, spike => spike.Time);
        double[] rates =
        [
            .. Enumerable
                .Range(0, Points)
                .Select(point => trains[point].Zip(trains[point].Skip(1), (one, next) => next - one).ToArray())
                .Select(intervals =>
                    intervals.Length == 0 ? 0
                    : intervals.Max() < 1.2 * intervals.Min() ? timeScale / intervals.Average()
                    : double.NaN
                ),
        ];
        int first = Array.FindIndex(rates, rate => rate != 0) - 1,
            end = first + 1;
        while (first >= 0 && end < Points && rates[end] > rates[end - 1])
            end++;
        Require.That(
            end - first > 16,
            "population.neuron must give a neuron that goes from silence to tonic firing, at a rising rate, "
                + $"as I goes from {Lowest} to {Highest}. This one bursts, or does not."
        );
        return
        [
            .. Enumerable
                .Range(first, end - first)
                .Select(point => (Lowest + (Highest - Lowest) * point / (Points - 1), rates[point])),
        ];
    }
}
