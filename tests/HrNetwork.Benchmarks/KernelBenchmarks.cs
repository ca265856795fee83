using BenchmarkDotNet.Attributes;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Integration;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Benchmarks;

/// <summary>The kernel without recording. An operation is one step of one neuron.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private const int NeuronSteps = 50_000_000;
    private const int StepsAtOnce = 50;

    private static readonly Dictionary<string, Func<Experiment>> Experiments = new()
    {
        ["pair"] = () => On(Network.AllToAll(2)),
        ["uncoupled"] = () => On(Network.Ring(10_000, 0)) with { Couplings = [] },
        ["ring"] = () => On(Network.Ring(10_000, 4)),
        ["ring, noise"] = () => On(Network.Ring(10_000, 4)) with { Noise = new() { Amplitude = 0.05 } },
        ["ring, delay"] = () => On(Network.Ring(10_000, 4), new ElectricalCoupling(0.05) { Delay = 2.5 }),
        ["ring, 100 wide"] = () => On(Network.Ring(10_000, 100), new ElectricalCoupling(0.001)),
        ["ring, 800 wide"] = () => On(Network.Ring(10_000, 800), new ElectricalCoupling(0.001)),
        ["ring, 10^6"] = () => On(Network.Ring(1_000_000, 4)),
        ["lattice"] = () => On(Network.Lattice(100, 100, periodic: true)),
        ["lattice, 10^6"] = () => On(Network.Lattice(1000, 1000, periodic: true)),
        ["small-world"] = () => On(Network.SmallWorld(10_000, 10, 0.1)),
        ["small-w., chemical"] = () => On(Network.SmallWorld(10_000, 10, 0.1), new ChemicalCoupling(0.05)),
        ["random"] = () => On(Network.Random(10_000, 10)),
        ["all-to-all, 10^5"] = () => On(Network.AllToAll(100_000), new ElectricalCoupling(1e-6)),
    };

    private readonly List<Spike> spikes = new(1_000_000);
    private Integrator integrator = null!;
    private int rounds;

    public static IEnumerable<string> Names => Experiments.Keys;

    [ParamsSource(nameof(Names))]
    public string Work { get; set; } = "";

    [Params(1, 2)]
    public int Threads { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Experiment run = Experiments[Work]();
        integrator = Integrator.Create([PreparedRun.Of(run)], new Hardware(Threads), CancellationToken.None);
        rounds = NeuronSteps / StepsAtOnce / run.Network.Neurons;
    }

    [Benchmark(OperationsPerInvoke = NeuronSteps)]
    public void Step()
    {
        for (int round = 0; round < rounds; round++)
        {
            spikes.Clear();
            integrator.Advance(StepsAtOnce, sample: 1);
            integrator.TakeSpikes(0, spikes);
        }
    }

    [GlobalCleanup]
    public void Cleanup() => integrator.Dispose();

    private static Experiment On(Network network, Coupling? layer = null) =>
        new(network, new TimeGrid(1)) { Couplings = [layer ?? new ElectricalCoupling(0.05)] };
}
