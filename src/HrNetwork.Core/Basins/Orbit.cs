using HrNetwork.Core.Integration;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Basins;

/// <summary>The path of a run's first few neurons.</summary>
internal sealed record Orbit(string[] Variables, int Neurons, IReadOnlyList<OrbitPoint> Points);

/// <param name="Time">In the model's units.</param>
/// <param name="Values">For each variable, its value in each neuron.</param>
internal readonly record struct OrbitPoint(double Time, double[][] Values);

/// <summary>Takes a run's <see cref="Orbit"/> over the later half of its window.</summary>
internal sealed class OrbitWatch(PreparedRun run) : Observer
{
    /// <summary>A picture shows so many neurons, at so many moments.</summary>
    private const int MostNeurons = 4;
    private const int MostMoments = 100_000;

    private readonly long first = run.Time.Steps - SignatureWatch.StepsInWindow(run) / 2;
    private readonly long stride = SignatureWatch.StepsInWindow(run) / 2 / MostMoments + 1;
    private readonly int neurons = Math.Min(MostNeurons, run.Network.Neurons);
    private readonly List<OrbitPoint> points = [];
    private NeuronView[] state = [];

    public Orbit Orbit => new([.. run.Model.Variables], neurons, points);

    public override void Begin(LiveRun live) => state = [.. run.Model.Variables.Select(live.Values)];

    public override long NextLook(long step) => (Math.Max(step, first) + stride - 1) / stride * stride;

    public override void Look(long step)
    {
        double[] Now(NeuronView values) => [.. Enumerable.Range(0, neurons).Select(neuron => values[neuron])];
        points.Add(new OrbitPoint(step * run.Time.Dt, Array.ConvertAll(state, Now)));
    }
}
