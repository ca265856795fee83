namespace HrNetwork.Core.Populations;

/// <summary>Turn the neurons' spikes back into values, with a fit for each axis.</summary>
/// <param name="Recurrent">To tau f(v) + v, which the synapse makes the next v.</param>
/// <param name="Readout">To v itself, for the probe.</param>
internal sealed record Decoders(LeastSquares.Fit[] Recurrent, LeastSquares.Fit[] Readout)
{
    public static Decoders Fit(
        Population population,
        NeuronModel model,
        Encoders encoders,
        double[][] points,
        CancellationToken cancellation
    )
    {
        double[][] targets = Targets(population, points);
        Require.That(
            targets.All(target => target.All(value => Math.Abs(value) < 1e100)),
            "population.system is not finite at the evaluation points."
        );

        // The factorisation cannot be interrupted, so a request to stop leaves it behind.
        LeastSquares.Fit[] fits = Task.Run(Solve, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
        int dimensions = population.System.Dimensions;
        return new Decoders(Recurrent: fits[..dimensions], Readout: fits[dimensions..]);

        LeastSquares.Fit[] Solve() =>
            new LeastSquares(population.Neurons, points.Length, Rate).Solve(targets, population.Regularization);

        double Rate(int neuron, int point) => model.Rate(encoders.Current(neuron, points[point]));
    }

    /// <summary>What is to be decoded at each point: the recurrent value of each axis, then its readout.</summary>
    private static double[][] Targets(Population population, double[][] points)
    {
        // With steps, dt / uptake takes the place of tau, and makes the filter's recursion the system's own.
        double dt = population.Time.Dt;
        double tau = dt / TargetSystem.Uptake(dt, population.Synapse);
        IEnumerable<int> axes = Enumerable.Range(0, population.System.Dimensions);
        return [.. axes.Select(RecurrentTarget), .. axes.Select(ReadoutTarget)];

        double[] RecurrentTarget(int axis) =>
            Array.ConvertAll(points, v => v[axis] + tau * population.System.At(v)[axis]);

        double[] ReadoutTarget(int axis) => Array.ConvertAll(points, v => v[axis]);
    }
}
