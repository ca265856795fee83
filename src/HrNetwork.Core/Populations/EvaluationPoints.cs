using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Populations;

/// <summary>The values of v that a population's decoders are fitted on.</summary>
internal static class EvaluationPoints
{
    /// <summary>The trajectory has a length of its own, so that a longer run is built the same.</summary>
    private static readonly TimeGrid TrajectoryTime = new(60) { Dt = 0.002 };

    public static double[][] Of(Population population)
    {
        var random = new RandomStream(population.Seed, "evaluation points");
        IEnumerable<int> points = Enumerable.Range(0, population.Points);
        if (population.Scatter is not double scatter)
            return [.. points.Select(_ => InBall(population.Radius, random))];

        double[][] trajectory = [.. population.System.Exact(TrajectoryTime, filter: 0)];
        Require.That(
            trajectory.Length > TrajectoryTime.Steps,
            "population.scatter takes a system that stays bounded from population.initial."
        );
        return [.. points.Select(_ => Near(trajectory, scatter, population.Radius, random))];
    }

    /// <summary>Dropping two coordinates of a point on a sphere leaves one that is uniform in the ball.</summary>
    private static double[] InBall(double[] radii, RandomStream random)
    {
        double[] onSphere = Encoders.RandomDirection(random, radii.Length + 2);
        return [.. onSphere.Zip(radii, (part, radius) => part * radius)];
    }

    private static double[] Near(double[][] trajectory, double scatter, double[] radii, RandomStream random)
    {
        double[] centre = trajectory[random.Below(trajectory.Length)];
        return [.. centre.Zip(radii, (value, radius) => value + scatter * radius * random.Normal())];
    }
}
