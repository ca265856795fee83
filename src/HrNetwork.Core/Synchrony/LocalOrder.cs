using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// The order around each neuron of a ring, L_i = |mean exp(i phase_j)| over j from i - radius to i + radius, averaged
/// over the moments at which 90% of those have a phase. A chimera has L near 1 in one stretch and well below it in
/// another. The metrics are the mean, the least and the greatest L.
/// </summary>
internal static class LocalOrder
{
    public static Measure Measure { get; } =
        new(["localOrder", "localOrderMin", "localOrderMax"], Obstacle, Of) { Request = "chimera" };

    public static string? Obstacle(RunAnalysis run)
    {
        if ((run.NoPhase ?? run.NoRing) is string reason)
            return reason;
        return 2L * Radius(run) >= run.Neurons ? "analysis.localRadius reaches around the ring" : null;
    }

    /// <summary>Each neuron's L, or NaN for one whose neighbours never have phases.</summary>
    /// <param name="run">The run.</param>
    /// <param name="overAll">Is given every neuron's order at every moment.</param>
    public static double[] Profile(RunAnalysis run, TimeAverage? overAll = null)
    {
        int count = run.Neurons;
        int radius = Radius(run);
        var orders = new Moments[count];
        foreach (PhaseSnapshot phases in PhaseSnapshots.InWindow(run, [.. Enumerable.Range(0, count)]))
        {
            // The window slides around the ring: one neuron enters it ahead, and one leaves it behind.
            var window = new Window(phases);
            for (int offset = -radius; offset < radius; offset++)
                window.Add((offset + count) % count);
            for (int neuron = 0; neuron < count; neuron++)
            {
                window.Add((neuron + radius) % count);
                if (PhaseOrder.EnoughHavePhases(window.Phased, 2 * radius + 1))
                {
                    double order = window.Order;
                    orders[neuron].Add(order);
                    overAll?.Add(phases.Time, order);
                }

                window.Remove((neuron - radius + count) % count);
            }
        }

        return Array.ConvertAll(orders, order => order.Mean);
    }

    private static Average[] Of(RunAnalysis run)
    {
        TimeAverage overAll = run.NewAverage();
        double[] orders = [.. Profile(run, overAll).Where(double.IsFinite).DefaultIfEmpty(double.NaN)];
        Average mean = overAll.Mean with { Value = orders.Average() };
        return [mean, orders.Min(), orders.Max()];
    }

    private static int Radius(RunAnalysis run) => run.Settings.LocalRadius ?? Math.Max(1, run.Neurons / 40);

    /// <summary>The sum of exp(i phase) over some of the neurons.</summary>
    private struct Window(PhaseSnapshot phases)
    {
        private double cos;
        private double sin;

        /// <summary>How many of them have a phase.</summary>
        public int Phased { get; private set; }

        public readonly double Order => Math.Min(1, Math.Sqrt(cos * cos + sin * sin) / Phased);

        [MethodImpl(AggressiveInlining)]
        public void Add(int neuron)
        {
            cos += phases.Cos[neuron];
            sin += phases.Sin[neuron];
            if (phases.HasPhase(neuron))
                Phased++;
        }

        [MethodImpl(AggressiveInlining)]
        public void Remove(int neuron)
        {
            cos -= phases.Cos[neuron];
            sin -= phases.Sin[neuron];
            if (phases.HasPhase(neuron))
                Phased--;
        }
    }
}
