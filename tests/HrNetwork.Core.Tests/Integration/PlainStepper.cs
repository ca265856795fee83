using HrNetwork.Core.Preparation;

namespace HrNetwork.Core.Tests.Integration;

/// <summary>
/// Textbook RK4 for the classic neuron, with a loop over the edges and the runtime's exp. It shares no arithmetic with
/// the kernel. Its state is all x, all y, all z, and then a gate for each layer and neuron.
/// </summary>
internal sealed class PlainStepper(Experiment run)
{
    private const int Variables = 3;

    private readonly int count = run.Network.Neurons;
    private readonly double dt = run.Time.Dt;
    private readonly Arc[][] arcs = [.. run.Couplings.Select(layer => ArcsOf(layer, run))];
    private readonly List<double[]> states = [];
    private readonly List<double[]> slopes = [];
    private readonly Dictionary<string, double[]> parameters = run.Model.Parameters.ToDictionary(
        name => name,
        name => Enumerable.Range(0, run.Network.Neurons).Select(run.ParameterValues(name)).ToArray()
    );

    /// <summary>All x, then all y, then all z.</summary>
    public double[] FinalState()
    {
        double[] gates = new double[count * run.Couplings.Count];
        states.Add([.. PreparedRun.Of(run).Start(threads: 1).SelectMany(values => values), .. gates]);
        for (int step = 0; step < run.Time.Steps; step++)
        {
            Switch(step);
            double[] start = states[^1];
            double[] k1 = Slope(step, 0, start);
            slopes.Add(k1);
            double[] k2 = Slope(step, 0.5, Moved(start, k1, dt / 2));
            double[] k3 = Slope(step, 0.5, Moved(start, k2, dt / 2));
            double[] k4 = Slope(step, 1, Moved(start, k3, dt));
            states.Add([.. start.Select((value, i) => value + dt / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]))]);
        }

        return states[^1][..(Variables * count)];
    }

    private static Arc[] ArcsOf(Coupling layer, Experiment run)
    {
        bool dropsLoops = layer is ElectricalCoupling { Delay: 0, Speed: null };
        return
        [
            .. (layer.Network ?? run.Network).Adjacency.AllArcs().Where(arc => !dropsLoops || arc.Source != arc.Target),
        ];
    }

    private static double[] Moved(double[] state, double[] slope, double time) =>
        [.. state.Select((value, i) => value + time * slope[i])];

    private static double Sigmoid(ChemicalCoupling layer, double x) =>
        1 / (1 + Math.Exp(-layer.Slope * (x - layer.Threshold)));

    private static double Current(Coupling layer, double sent, double potential) =>
        layer switch
        {
            KineticCoupling synapse => (synapse.Reversal - potential) * sent,
            ChemicalCoupling synapse => (synapse.Reversal - potential) * Sigmoid(synapse, sent),
            _ => sent - potential,
        };

    private void Switch(int step)
    {
        if (run.Switching is not Switching switching)
            return;

        double[] cycle = [.. switching.Scheme.SelectMany(entry => Enumerable.Repeat(entry.Value, entry.Steps))];
        Array.Fill(parameters[switching.Parameter], cycle[step % cycle.Length]);
    }

    private double[] Slope(int step, double within, double[] state)
    {
        double[] slope = new double[state.Length];
        for (int i = 0; i < count; i++)
        {
            double Own(string name) => parameters[name][i];
            double x = state[i];
            double y = state[count + i];
            double z = state[2 * count + i];
            double stimulus = run.Stimuli.Sum(own => own.Share(i) * own.At((step + within) * dt, (step + 0.5) * dt));
            slope[i] = y - Own("a") * x * x * x + Own("b") * x * x - z + Own("I") + stimulus;
            slope[count + i] = Own("c") - Own("d") * x * x - y;
            slope[2 * count + i] = Own("r") * (Own("s") * (x - Own("xRest")) - z);
        }

        for (int layer = 0; layer < arcs.Length; layer++)
            AddLayer(layer, step + within, state, slope);
        return slope;
    }

    private void AddLayer(int index, double steps, double[] state, double[] slope)
    {
        Coupling layer = run.Couplings[index];
        int gates = (Variables + index) * count;
        Dictionary<int, int> degrees = arcs[index].CountBy(arc => arc.Target).ToDictionary();
        foreach ((int source, int target, double weight, double length) in arcs[index])
        {
            double delay = length / layer.Speed ?? layer.Delay;
            int variable = layer is KineticCoupling ? gates + source : source;
            double sent = delay == 0 ? state[variable] : Past(variable, steps - delay / dt);
            double gain = layer.Strength / (layer.NormalizeByDegree ? degrees[target] : 1);
            slope[target] += gain * weight * Current(layer, sent, state[target]);
        }

        if (layer is not KineticCoupling kinetic)
            return;

        for (int i = 0; i < count; i++)
        {
            double gate = state[gates + i];
            slope[gates + i] = kinetic.Alpha * Sigmoid(kinetic, state[i]) * (1 - gate) - kinetic.Beta * gate;
        }
    }

    /// <summary>By cubic Hermite interpolation.</summary>
    private double Past(int variable, double steps)
    {
        if (steps <= 0)
            return states[0][variable];

        int before = (int)Math.Floor(steps + 1e-9);
        double t = steps - before;
        if (t < 1e-9)
            return states[before][variable];

        return (2 * t * t * t - 3 * t * t + 1) * states[before][variable]
            + (t * t * t - 2 * t * t + t) * dt * slopes[before][variable]
            + (3 * t * t - 2 * t * t * t) * states[before + 1][variable]
            + (t * t * t - t * t) * dt * slopes[before + 1][variable];
    }
}
