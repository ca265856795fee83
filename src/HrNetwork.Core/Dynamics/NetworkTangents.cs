using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Dynamics;

/// <summary>Copies of a run, each of which carries one displacement. Those are kept at right angles.</summary>
internal sealed class NetworkTangents : IDisposable
{
    private const int MostExponents = 100;

    private readonly List<Simulator> simulators = [];
    private readonly Displacement[] displacements;
    private readonly double[][] vectors;
    private readonly CancellationToken cancellation;
    private double lastLength = 1;

    public NetworkTangents(PreparedRun run, int count, RunOptions options)
    {
        if (LargestExponent.ObstacleIn(run) is string obstacle)
            throw new InvalidInputException($"{obstacle}.");
        Require.That(
            count == 1 || new StateShape(run).LongestDelay == 0,
            "with a delay the state is a whole history, and lyapunov gives only the largest exponent. "
                + "Set dynamics.count to 1."
        );
        long dimensions =
            (long)run.Equations.Variables.Count * run.Network.Neurons
            + run.Equations.ArcVariables.Sum(variable => ArcsOf(run, variable.Layer));
        Require.Between("dynamics.count", count, 1, Math.Min(MostExponents, dimensions));

        // One more than is asked for shows whether the last can be told from it.
        Count = count == 1 ? 1 : (int)Math.Min(count + 1, dimensions);
        StepsBetweenScalings = Count == 1 ? LargestExponent.StepsBetweenLooks(run.Time) : 8;
        PreparedRun copy = run.Bare().Extended(Tangent.AddTo);
        Limits.RequireMemory("This analysis", Count * copy.EstimatedBytes);

        cancellation = options.Cancellation;
        var size = RunSize.Of(copy);
        Watch[] copies = [.. Enumerable.Repeat(new Watch(copy), Count)];
        foreach (Watch[] batch in SideBySide.Batches(copies, _ => copy.LaneKey, _ => size, workers: 1))
            simulators.Add(new Simulator(batch, new Hardware(MostThreads: options.Threads), cancellation));
        displacements = [.. simulators.SelectMany(simulator => simulator.Runs).Select(live => live.Displacement())];
        vectors = Array.ConvertAll(displacements, displacement => displacement.Values);

        var random = new RandomStream(run.Seed, "lyapunov");
        Array.ForEach(displacements, displacement => displacement.Draw(random));
        Advance(0, new double[Count]);
    }

    public int Count { get; }

    /// <summary>
    /// A displacement must not shrink into the rounding errors of those before it between two scalings.
    /// </summary>
    public int StepsBetweenScalings { get; }

    /// <summary>Adds the logarithm of each displacement's growth.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Advance(int steps, double[] growth)
    {
        foreach (Simulator simulator in simulators)
        {
            simulator.RunTo(simulator.Step + steps, progress: null, cancellation);
            if (simulator.Runs[0].Failure is string failure)
                throw new ArithmeticException(failure);
        }

        if (displacements is [Displacement only])
        {
            // Only a scaling also reaches a delay's history, and that is too long to be gone through in every round.
            double length = Math.Sqrt(only.Read());
            growth[0] += Orthonormal.Logarithm(length / lastLength);
            lastLength = length is > 1e-10 and < 1e10 ? length : 1;
            if (lastLength != length)
                only.Scale(1 / length);
            return;
        }

        Array.ForEach(displacements, displacement => displacement.Read());
        Orthonormal.Make(vectors, growth);
        Array.ForEach(displacements, displacement => displacement.Write());
    }

    public void Dispose() => simulators.ForEach(simulator => simulator.Dispose());

    private static long ArcsOf(PreparedRun run, string? name) =>
        run
            .Couplings.Where(layer => layer.Name == name)
            .Sum(layer => (long)layer.ArcsOf(layer.NetworkIn(run.Network)).Count);
}
