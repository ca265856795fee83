using HrNetwork.Core.Equations;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Dynamics;

/// <summary>
/// Danca's attractor synthesis: a switched neuron beside the neuron at the mean value, and at the scheme's outermost
/// values.
/// </summary>
internal sealed record Synthesis(
    IReadOnlyList<string> Variables,
    Switching Scheme,
    Attractor Switched,
    Attractor Averaged,
    (double Value, Attractor Attractor)[] Outermost
)
{
    /// <summary>Averaging needs a cycle that is short against a spike.</summary>
    private const int LongestCycle = 100;
    private const int StepsBetweenReports = 1 << 16;
    private const int MostPathPoints = 40_000;
    private const double PathEvery = 0.05;

    public static Synthesis Of(
        SingleNeuron neuron,
        double transient,
        double duration,
        double section,
        RunOptions options
    )
    {
        Switching scheme = neuron.Switching!;
        Require.That(neuron.Count > 1, "synthesize needs two variables or more, to have a Poincare section.");
        double[] values = [.. scheme.Scheme.Select(entry => entry.Value).Order()];
        double[] ends = [.. new[] { values[0], values[^1] }.Distinct()];

        // The first row is switched, and each of the others is held at its value.
        double[] held = [scheme.Mean, scheme.Mean, .. ends];
        var stepper = new NeuronStepper(neuron, neuron.Slopes("synthesize", Obstacle.Outside), held.Length)
        {
            SwitchedRows = 1,
        };
        held.CopyTo(stepper.Switched);
        SearchBox box = neuron.Box;
        Attractor[] all = Array.ConvertAll(held, _ => new Attractor(box, section));
        long first = (long)Math.Ceiling(transient / neuron.Dt);
        long steps = (long)(duration / neuron.Dt);
        for (long step = 0; step < first; step += StepsBetweenReports)
        {
            options.Report((double)step / steps);
            stepper.Advance(Math.Min(StepsBetweenReports, first - step));
        }

        Follow(neuron, stepper, all, steps - first, options.Between((double)first / steps, 1));
        return new(neuron.Model.Variables, scheme, all[0], all[1], [.. ends.Zip(all[2..])]);
    }

    /// <summary>The shortest cycle of two of the values whose mean is nearest to the target.</summary>
    public static (double Value, int Steps)[] Weights(double target, double[] values)
    {
        Require.Between("the number of dynamics.values", values.Length, 2, 100);
        Require.Value(
            target >= values.Min() && target <= values.Max(),
            "dynamics.target",
            target,
            $"from {values.Min()} to {values.Max()}: a mean lies between its values"
        );
        if (values.Contains(target))
            return [(target, 1)];
        IEnumerable<(double Value, int Steps)[]> schemes =
            from cycle in Enumerable.Range(2, LongestCycle - 1)
            from low in values.Where(value => value < target).OrderDescending()
            from high in values.Where(value => value > target).Order()
            let steps = (int)Math.Clamp(Math.Round(cycle * (target - low) / (high - low)), 1, cycle - 1)
            select new[] { (low, cycle - steps), (high, steps) };
        return schemes.MinBy(scheme =>
            Math.Round(
                Math.Abs(scheme.Sum(entry => entry.Value * entry.Steps) / scheme.Sum(entry => entry.Steps) - target)
                    / (values.Max() - values.Min()),
                10
            )
        )!;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Follow(
        SingleNeuron neuron,
        NeuronStepper stepper,
        Attractor[] rows,
        long steps,
        RunOptions options
    )
    {
        int stride = Math.Max(1, (int)(PathEvery * neuron.TimeUnit / neuron.Dt));
        for (long left = steps; left >= 0; left--)
        {
            if (left % StepsBetweenReports == 0)
                options.Report(1 - (double)left / Math.Max(1, steps));
            bool isOnPath = left < (long)MostPathPoints * stride && left % stride == 0;
            for (int row = 0; row < rows.Length; row++)
            {
                neuron.RequireBounded(stepper.Variable(0)[row]);
                rows[row].Add(stepper, row);
                if (isOnPath)
                    rows[row].Path.Add(stepper.State(row));
            }

            stepper.Advance(1);
        }
    }
}
