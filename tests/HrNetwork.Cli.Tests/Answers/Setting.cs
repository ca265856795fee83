namespace HrNetwork.Cli.Tests.Answers;

/// <summary>
/// One experiment, which can be written down in many ways: FitzHugh-Nagumo neurons on a chain, with some features. They
/// are periodic, so that rounding does not grow.
/// </summary>
/// <param name="Features">Keys of <see cref="AllFeatures"/>.</param>
internal sealed record Setting(string[] Features)
{
    private static readonly double[] Currents = [0.5, 0.56, 0.62, 0.7];
    private static readonly double[] Potentials = [-1.2, 1.5, 0.3, -0.4];

    /// <summary>The potential V is Shift + Scale v.</summary>
    public double Scale { get; init; } = 1;

    public double Shift { get; init; }

    /// <summary>The recovery variable W is this times w.</summary>
    public double Recovery { get; init; } = 1;

    /// <summary>All times are so many times as long.</summary>
    public double Slowness { get; init; } = 1;

    public bool IsRenumbered { get; init; }

    public bool HasComment { get; init; }

    /// <summary>Whether the equations stand in a file of their own.</summary>
    public bool IsInFile { get; init; }

    /// <summary>Neurons at rest, without edges, that are numbered before the others.</summary>
    public int Bystanders { get; init; }

    /// <summary>What each feature sets, in a setting's own units.</summary>
    public static Dictionary<string, Func<Setting, string>> AllFeatures { get; } =
        new()
        {
            ["delay"] = own =>
                $$"""coupling.late={"type":"electrical","strength":{{own.Rate(0.02)}},"delay":{{own.Time(1.5)}}}""",
            ["chemical"] = own => $$"""coupling.chemical={"strength":{{own.Rate(0.02)}},{{own.Synapse}}}""",
            ["kinetic"] = own =>
                $$"""
                    coupling.kinetic={"strength":{{own.Rate(0.02)}},{{own.Synapse}},"alpha":{{own.Rate(2)}},
                    "beta":{{own.Rate(0.3)}}}
                    """,
            ["triggered"] = own =>
                $$"""
                    coupling.triggered={"strength":0.03,"reversal":{{own.Level(2)}},"rise":{{own.Time(1)}},
                    "decay":{{own.Time(4)}}}
                    """,
            ["arcs"] = own =>
                $$"""
                    coupling.arcs={"type":"equations","strength":{{own.Rate(0.03)}},
                    "equations":["V' += (1 + tanh(q))*(V_pre - V_post)",
                    "q' = (v_pre - v_post - q)*{{own.Rate(0.2)}}"]}
                    """,
            ["plasticity"] = own =>
                $$"""
                    coupling.electrical.plasticity={"potentiation":0.01,"depression":0.01,
                    "tauPlus":{{own.Time(5)}},"tauMinus":{{own.Time(5)}},"max":2}
                    """,
            ["sine"] = own =>
                $$"""
                    stimuli=[{"type":"sine","amplitude":{{own.Scale * own.Rate(0.02)}},"period":{{own.Time(37)}},
                    "neurons":[{{own.NumberOf(0)}}]}]
                    """,
            ["noise"] = own =>
                $$"""noise={"amplitude":{{own.Scale * 0.002 / Math.Sqrt(own.Slowness)}},"common":true}""",
            ["switching"] = _ =>
                """switching={"parameter":"b","scheme":[{"value":0.78,"steps":1},{"value":0.81,"steps":2}]}""",
            ["single"] = _ => "time.precision=single",
        };

    private string Synapse => $"\"reversal\":{Level(2)},\"threshold\":{Level(0)},\"slope\":{5 / Scale}";

    public double Time(double time) => time * Slowness;

    public double Rate(double rate) => rate / Slowness;

    public double Level(double potential) => Shift + Scale * potential;

    /// <summary>The number of a neuron of the chain.</summary>
    public int NumberOf(int neuron) => Bystanders + (IsRenumbered ? (neuron * 3 + 2) % 4 : neuron);

    /// <summary>
    /// The arguments that give the network. It has no spike level, and leaves every default to hrnet.
    /// </summary>
    public string[] Network(Scratch folder)
    {
        IEnumerable<string> edges = Enumerable
            .Range(0, 3)
            .Select(neuron => $"{NumberOf(neuron)},{NumberOf(neuron + 1)}");
        string file = Path.GetFileName(
            folder.Write($"{Guid.NewGuid():N}.csv", $"source,target\n{string.Join('\n', edges)}\n")
        );
        string Each(double[] values, double ofBystander)
        {
            IEnumerable<double> inOrder = values.Index().OrderBy(own => NumberOf(own.Index)).Select(own => own.Item);
            return $"[{string.Join(',', Enumerable.Repeat(ofBystander, Bystanders).Concat(inOrder))}]";
        }

        string[] settings =
        [
            $$"""network={"file":"{{file}}","neurons":{{4 + Bystanders}}}""",
            $"neuron.I={Each(Currents, 0)}",
            $"initial.V={Each(Array.ConvertAll(Potentials, Level), Level(-1.2))}",
            $"initial.W={Each([0, 0, 0, 0], -0.62 * Recovery)}",
            $"coupling.electrical.strength={Rate(0.08)}",
            .. Features.Select(feature => AllFeatures[feature](this)),
        ];
        return [.. Neuron(folder), .. Tool.Set(settings)];
    }

    /// <summary>The argument that gives a config with the model and the times.</summary>
    public string[] Neuron(Scratch folder)
    {
        string[] equations =
        [
            $"V' = {Rate(Scale)}*(v - v^3/3 - w + I)" + (HasComment ? " # the potential" : ""),
            $"W' = {Rate(Recovery)}*(v + 0.7 - b*w)/12.5",
            $"v = (V - ({Shift}))/{Scale}",
            $"w = W/{Recovery}",
            "I = 0.5",
            "b = 0.8",
            $"V(0) = uniform({Level(-2)}, {Level(2)})",
            $"W(0) = uniform({-0.3 * Recovery}, {1.4 * Recovery})",
        ];
        var config = new JsonObject
        {
            ["model"] = IsInFile
                ? new JsonObject { ["file"] = folder.Write($"{Guid.NewGuid():N}.txt", string.Join('\n', equations)) }
                : new JsonObject { ["equations"] = Json.Array(equations) },
            ["time"] = new JsonObject
            {
                ["dt"] = Time(0.05),
                ["duration"] = Time(900),
                ["transient"] = Time(400),
            },
        };
        return [folder.Write($"{Guid.NewGuid():N}.json", config.ToJsonString())];
    }

    public override string ToString() =>
        $"{string.Join('+', Features)}: V = {Shift} + {Scale} v, W = {Recovery} w, time x {Slowness}, "
        + $"renumbered {IsRenumbered}, comment {HasComment}, {Bystanders} bystanders";
}
