using CsCheck;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Tests.Integration;

/// <summary>Short experiments that reach every part of the kernel, at sizes around the lanes and the blocks.</summary>
/// <param name="seed">Decides the experiment.</param>
/// <param name="isClassic">Whether it keeps to what <see cref="PlainStepper"/> knows.</param>
internal sealed class AnyExperiment(int seed, bool isClassic)
{
    /// <summary>Terms for the classic potential's equation, with the further equations that they need.</summary>
    private static readonly string[] Additions =
    [
        "0.3*cos(2*t)",
        "0.2*(mean(x) - x) + 0.1*mean((y - mean(y))^2)/(1 + x^2)",
        "0.1*(delay(x, 0.01) - x) + 0.1*tanh(delay(y, 0.075))",
        "0.1*delay(mean(x), 0.033)",
        "0.05*x*noise() + 0.02*commonNoise()",
        "(0.1 + 0.06*phi^2)*(-x)\nphi' = 0.9*x - 0.5*sin(phi) + if(x > 0, 0.1, 0)",
    ];

    private static readonly string[] LayerTexts =
    [
        "x' += tanh(x_pre - x_post)",
        "x' += sin(x_pre - x_post)\ny' += 0.1*(y_pre - y_post)",
        "x' += (1 + 0.3*q^2)*(x_pre - x_post)\nq' = x_pre - x_post - q",
        "x' += s*(2 - x_post)\ns' = heaviside(x_pre) - s",
    ];

    private readonly Random random = new(seed);

    public static Gen<Experiment> Classic(int mostNeurons) =>
        Gen.Int.Select(seed => new AnyExperiment(seed, isClassic: true).Make(mostNeurons));

    public static Gen<Experiment> Of(int mostNeurons) =>
        Gen.Int.Select(seed => new AnyExperiment(seed, isClassic: false).Make(mostNeurons));

    private bool OneIn(int cases) => random.Next(cases) == 0;

    private bool NewOneIn(int cases) => !isClassic && OneIn(cases);

    private T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private Experiment Make(int mostNeurons)
    {
        int most = Math.Min(mostNeurons, OneOf(9, 40, mostNeurons, mostNeurons));
        Network network = AnyNetwork(random.Next(1, most), mayBeLattice: true);
        var time = new TimeGrid(0.01 * random.Next(40, 90))
        {
            Transient = 0.1,
            Precision = NewOneIn(4) ? Precision.Single : Precision.Double,
        };

        return new Experiment(network, time)
        {
            Seed = seed,
            Model = NewOneIn(2) ? TypedModel() : Model.HindmarshRose,
            Initial = OneIn(10) ? InitialState.OnAttractor : new(),
            Analysis = new() { SampleEvery = 0.23 },
            Couplings = [.. Enumerable.Range(0, OneOf(0, 1, 1, 1, 1, 2, 2)).Select(index => Layer(index, network))],
            Neuron = OneOf<NeuronParameters>(
                new(),
                new(),
                new() { I = NeuronValues.Uniform(2, 4) },
                new() { B = NeuronValues.Linspace(2.7, 3.2) }
            ),
            Stimuli = OneIn(5) ? Stimuli(network.Neurons) : [],
            Switching = OneIn(5) ? new Switching("r", [(0.004, 1), (0.3, 2)], randomOrder: NewOneIn(2)) : null,
            Noise = new() { Amplitude = NewOneIn(3) ? 0.1 : 0, Common = OneIn(3) },
        };
    }

    private static Stimulus[] Stimuli(int neurons) =>
        [
            Stimulus.Sine(0.5, 0.3, 1).On(Enumerable.Range(0, Math.Min(4, neurons))) with
            {
                Start = 0.1,
                End = 0.5,
            },
            Stimulus.Pulses(1, 0.1, 0.03) with
            {
                End = 9,
            },
        ];

    private Model TypedModel() =>
        Model.Parse(
            Model.HindmarshRose.Text.Replace("- z + I", $"- z + I + {OneOf(Additions)}", StringComparison.Ordinal)
        );

    private Coupling Layer(int index, Network shared)
    {
        Network? own = index > 0 && OneIn(2) ? AnyNetwork(shared.Neurons, mayBeLattice: false) : null;
        Network network = own ?? shared;
        double strength = 0.4 * random.NextDouble() / Math.Max(1, network.Adjacency.InDegree(0));
        bool isSparse = network.Adjacency.Arcs < 20_000;
        Coupling layer = (isSparse && NewOneIn(2) ? NewKind(strength, network) : ClassicKind(strength)) with
        {
            Name = $"{index}",
            Network = own,
            NormalizeByDegree = OneIn(4),
            Speed = network.HasLengths ? 2 : null,
            Delay = network.HasLengths ? 0 : OneOf(0, 0, 0, 0.01, 0.05, 0.137),
        };
        return isSparse && NewOneIn(3) ? Changing(layer, network) : layer;
    }

    private Coupling ClassicKind(double strength) =>
        OneOf<Coupling>(
            new ChemicalCoupling(strength) { Reversal = -2 },
            new KineticCoupling(strength),
            new ElectricalCoupling(strength),
            new ElectricalCoupling(strength)
        );

    private Coupling NewKind(double strength, Network network)
    {
        bool takesTriangles = !network.HasLengths && network.Adjacency.Arcs < 12 * network.Neurons;
        return random.Next(takesTriangles ? 0 : 1, 6) switch
        {
            0 => new EquationCoupling(strength / 10, "x' += x_pre*x_pre2 - x_post^2"),
            1 => new ElectricalCoupling(strength) { From = "y", Into = OneOf("x", "y") },
            2 or 3 => new TriggeredCoupling(strength) { Rise = OneOf(0, 0.5, 5) },
            _ => new EquationCoupling(strength, OneOf(LayerTexts)),
        };
    }

    /// <summary>With weights that learn, or networks that take turns, where the kind of layer allows it.</summary>
    private Coupling Changing(Coupling layer, Network network)
    {
        if (layer is EquationCoupling)
            return layer;
        if (network.HasLengths || network.Neurons < 5 || OneIn(2))
            return layer with
            {
                Plasticity = new()
                {
                    Potentiation = 0.1,
                    Depression = 0.12,
                    TauPlus = 2,
                    TauMinus = 3,
                    Max = 2,
                },
            };

        Network Drawn(long turn) => Network.Random(network.Neurons, 3, turn);
        var sequence = new NetworkTurns(0.17, [network, Drawn(1)]);
        return layer with { Turns = OneIn(2) ? sequence : sequence with { Draw = Drawn } };
    }

    private Network AnyNetwork(int count, bool mayBeLattice)
    {
        if (count < 5)
            return OneIn(2) ? Network.AllToAll(count) : WeightedArcs(count);

        return random.Next(mayBeLattice && count >= 23 ? 0 : 1, 10) switch
        {
            0 => Network.Lattice(count / 23, 23, periodic: OneIn(2), OneOf(4, 8)),
            1 or 2 => Network.Ring(count, 2 * random.Next(1, Math.Min(count / 2, 10))),
            3 => Network.Ring(count, 2 * random.Next(1, Math.Min(count / 2, 300))),
            4 => count < 600 ? Network.AllToAll(count) : Network.ScaleFree(count, 2, random.Next()),
            5 or 6 => Network.SmallWorld(count, 4, 0.2, random.Next()),
            7 => Network.Random(count, 3, random.Next()),
            _ => WeightedArcs(count),
        };
    }

    /// <summary>Directed, with self-loops, and in half the cases with lengths.</summary>
    private Network WeightedArcs(int count)
    {
        bool hasLengths = OneIn(2);
        double Length() => OneIn(4) ? 0 : 0.02 + 0.4 * random.NextDouble();

        var edges = new EdgeList();
        foreach (int pair in Enumerable.Range(0, 3 * count).Select(_ => random.Next(count * count)).Distinct())
            edges.Add(pair / count, pair % count, random.NextDouble(), hasLengths ? Length() : null);
        return Network.Of("test", edges.ToAdjacency(count, directed: true), directed: true, new());
    }
}
