using System.Numerics;
using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Populations;

/// <summary>
/// Leaky integrate-and-fire neurons, tau V' = J - V, which fire at V = 1 and then rest at 0. A step is solved exactly,
/// so the times of a spike and of the end of its rest both lie within steps.
/// </summary>
internal sealed class LeakyNeurons : NeuronModel
{
    private readonly int count;
    private readonly double tau;
    private readonly double refractory;
    private readonly double dt;
    private readonly double[] voltages;

    /// <summary>How long each neuron has yet to rest.</summary>
    private readonly double[] rests;

    public LeakyNeurons(int count, double tau, double refractory, double dt, long seed)
    {
        Require.Positive("population.tauRc", tau);
        Require.Value(
            refractory >= dt,
            "population.tauRef",
            refractory,
            $"at least time.dt ({dt}), so that a step holds one spike at most"
        );
        Require.Value(dt <= tau / 4, "time.dt", dt, $"at most a quarter of population.tauRc ({tau})");
        this.count = count;
        this.tau = tau;
        this.refractory = refractory;
        this.dt = dt;
        voltages = new double[Population.Padded(count)];
        rests = new double[voltages.Length];

        var random = new RandomStream(seed, "voltages");
        for (int neuron = 0; neuron < count; neuron++)
            voltages[neuron] = random.UnitAt(neuron);
    }

    public override double Threshold => 1;

    public override double HighestRate => 1 / refractory;

    public override double Rate(double current) =>
        current <= 1 ? 0 : 1 / (refractory + tau * Log(current / (current - 1)));

    public override double CurrentFor(double rate) => 1 / TargetSystem.Uptake(1 / rate - refractory, tau);

    [MethodImpl(AggressiveOptimization)]
    public override void Step(long step, double[] currents, List<Spike> spikes)
    {
        var wholeStep = new Vector<double>(dt);
        for (int first = 0; first < voltages.Length; first += Vector<double>.Count)
        {
            var current = new Vector<double>(currents, first);
            var voltage = new Vector<double>(voltages, first);
            var rest = new Vector<double>(rests, first);

            Vector<double> awake = NotNegative(wholeStep - rest);
            Vector<double> uptake = Uptake(awake * (1 / tau));
            voltage = NotNegative(Vector.FusedMultiplyAdd(current - voltage, uptake, voltage));
            voltage.CopyTo(voltages, first);
            NotNegative(rest - wholeStep).CopyTo(rests, first);

            if (Vector.GreaterThanAny(voltage, Vector<double>.One))
                Fire(first, step, currents, spikes);
        }
    }

    public override void Dispose() { }

    [MethodImpl(AggressiveInlining)]
    private static double Log(double value) => LaneMath<OneLane>.Log(value).Value;

    [MethodImpl(AggressiveInlining)]
    private static Vector<double> NotNegative(Vector<double> values) => Vector.Max(values, Vector<double>.Zero);

    /// <summary>1 - exp(-u) by its series, which ten terms make exact for u up to a quarter.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector<double> Uptake(Vector<double> u)
    {
        Vector<double> series = Vector<double>.One;
        for (int term = 11; term > 1; term--)
            series = Vector.FusedMultiplyAdd(u * (-1.0 / term), series, Vector<double>.One);
        return u * series;
    }

    /// <summary>Those of one vector's neurons that have passed the threshold spike, and begin their rest.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Fire(int first, long step, double[] currents, List<Spike> spikes)
    {
        int end = Math.Min(count, first + Vector<double>.Count);
        for (int neuron = first; neuron < end; neuron++)
        {
            if (voltages[neuron] <= 1)
                continue;
            double current = currents[neuron];
            double ago = Math.Clamp(tau * Log((current - 1) / (current - voltages[neuron])), 0, dt);
            spikes.Add(new Spike(neuron, Math.Max(step * dt, (step + 1) * dt - ago)));
            voltages[neuron] = 0;
            rests[neuron] = refractory - ago;
        }
    }
}
