using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Networks;

namespace HrNetwork.Core.Preparation;

/// <summary>
/// Whether dt is within RK4's limit of stability, judged by the fastest decay that the neuron and its coupling can
/// have.
/// </summary>
internal static class Stability
{
    /// <summary>A warning if the run is likely to diverge, or null.</summary>
    public static string? Warning(PreparedRun run)
    {
        // The cheap bound clears nearly every run; only what it doubts is worth an eigenvalue.
        double dt = run.Time.Dt;
        if (
            FastestDecay(run, exact: false) * dt < Rk4.StabilityLimit
            || FastestDecay(run, exact: true) * dt < Rk4.StabilityLimit
        )
            return null;
        string cause = "the neuron's own dynamics";
        if (
            run.Couplings.MaxBy(layer => Decay(layer, run, exact: true)) is Coupling stiffest
            && Decay(stiffest, run, exact: true) > run.Scales.FastestRate
        )
        {
            Adjacency edges = stiffest.Edges(run.Network);
            int hub = Enumerable.Range(0, edges.Neurons).MaxBy(neuron => Load(stiffest, edges, neuron));
            string name = run.Network.Labels.Names?[hub] is string label ? $" ({label})" : "";
            cause =
                $"coupling.{stiffest.Name} at strength {stiffest.Strength}, whose largest hub, "
                + $"neuron {hub}{name}, has {edges.InDegree(hub)} inputs";
        }

        return $"time.dt {dt} is beyond RK4's stability limit for {cause}. "
            + $"The run may diverge or give wrong spikes; time.dt {SafeDt(run)} is stable.";
    }

    /// <summary>A round step, a fifth or more inside the limit.</summary>
    public static double SafeDt(PreparedRun run)
    {
        double most = 0.8 * Rk4.StabilityLimit / FastestDecay(run, exact: true);
        if (!double.IsNormal(most))
            return most > 1 ? run.Time.Dt : double.Epsilon;
        int exponent = (int)Math.Floor(Math.Log10(most));
        double leading = most / Math.Pow(10, exponent);
        return double.Parse($"{(leading >= 5 ? 5 : leading >= 2 ? 2 : 1)}e{exponent}");
    }

    private static double FastestDecay(PreparedRun run, bool exact) =>
        run.Scales.FastestRate + run.Couplings.Sum(layer => Decay(layer, run, exact));

    private static double Load(Coupling layer, Adjacency edges, int neuron) =>
        Math.Abs(layer.Gain(edges.InDegree(neuron)) * edges.InStrength(neuron));

    /// <summary>
    /// A synapse pulls with at most its conductance. Undelayed gap junctions decay with an eigenvalue of the Laplacian,
    /// up to twice that.
    /// </summary>
    private static double Decay(Coupling layer, PreparedRun run, bool exact)
    {
        Adjacency edges = layer.Edges(run.Network);
        double load = 0;
        for (int neuron = 0; neuron < (edges is RingAdjacency ? 1 : edges.Neurons); neuron++)
            load = Math.Max(load, Load(layer, edges, neuron));
        load *= layer.Stiffness(run.Model);
        if (load == 0 || !layer.Diffusive || layer.LongestDelay(run.Network) > 0)
            return load;
        return exact
            ? Math.Max(load, Laplacian.SpectralRadius(edges, neuron => layer.Gain(edges.InDegree(neuron))))
            : 2 * load;
    }
}
