using CsCheck;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Answers;

/// <summary>Another way to write an experiment down leaves every command's answer alone.</summary>
public sealed class InvarianceTests : ToolTest
{
    /// <summary>Those that change nothing but the units and the text. A test adds the features.</summary>
    private static readonly Gen<Setting> Rewritten = Gen.Select(
        Gen.OneOfConst(1e-8, 1e-3, 0.04, 1, 12, 1e3),
        Gen.OneOfConst(0, -40, 7.5),
        Gen.OneOfConst(1e-9, 1, 3e4),
        Gen.OneOfConst(1e-3, 1, 10, 1e4),
        Gen.Bool,
        (scale, shift, recovery, slowness, comment) =>
            new Setting([])
            {
                Scale = scale,
                Shift = shift * scale,
                Recovery = recovery,
                Slowness = slowness,
                HasComment = comment,
                IsInFile = comment,
            }
    );

    private static readonly Gen<Setting> Networks = Gen.Select(
        Rewritten,
        Gen.Shuffle(Setting.AllFeatures.Keys.ToArray(), 2),
        Gen.Bool,
        (own, features, renumbered) => own with { Features = features, IsRenumbered = renumbered }
    );

    private int outputs;

    private string Output => Here[$"{outputs++}"];

    [Fact, Slow]
    public void A_run_has_the_same_verdict_and_metrics() => Compare(Networks, 30, tolerance: 0.02, own =>
        {
            JsonObject run = Hrnet([
                "run",
                .. own.Network(Here),
                .. Set("""analysis.measures=["lyapunov","spectrum"]"""),
                "-o",
                Output,
                "--json",
            ]).Json;
            double? Metric(string name) => run["metrics"]![name]?.Number();
            Assert.Null(run["missedPeaks"]);
            return
            [
                run["verdict"].Text(),
                run["settled"]?.Flag(),
                Metric("chi"),
                Metric("spikeOrder"),
                Metric("syncError") / own.Scale,
                Metric("firingRate") * own.Time(10),
                Metric("peakFrequency") * own.Time(10),
                Metric("lyapunovMax") * own.Time(1),
            ];
        });

    [Fact, Slow]
    public void Silent_bystanders_change_no_spike_and_no_order() =>
        Compare(
            Networks.Select(Gen.Int[1, 4], (own, count) => own with { Bystanders = count }),
            12,
            tolerance: 0.02,
            own =>
            {
                string recording = Output;
                JsonObject run = Hrnet(["run", .. own.Network(Here), "-o", recording, "--json"]).Json;
                int spikesOfFirst = Export(recording, "spikes")
                    .Rows.Count(row => row["neuron"] == $"{own.NumberOf(0)}");
                return [run["verdict"].Text(), (double)spikesOfFirst, run["metrics"]!["spikeOrder"].Number()];
            }
        );

    [Fact, Slow]
    public void A_sweep_has_the_same_rows_also_beside_a_point_that_diverges() =>
        Compare(Networks, 8, tolerance: 0.02, own =>
        {
            string folder = Output;
            double[] strengths =
                own.Scale == 1 && own.Slowness == 1 ? [0.05, 0.1, 0.2, 0.3] : [0.05, 0.1, 1e4, 0.2, 0.3];
            string grid =
                $"sweep.parameters.coupling.electrical.strength=[{string.Join(',', strengths.Select(own.Rate))}]";
            Hrnet(["sweep", .. own.Network(Here), .. Set(grid), "-o", folder]);
            IEnumerable<Dictionary<string, string>> rows = Csv.Read(Path.Combine(folder, "results.csv"))
                .Where(row => row["status"] == "done");
            return [.. rows.SelectMany(row => (object?[])[row["verdict"], double.Parse(row["chi"])])];
        });

    [Fact, Slow]
    public void The_controls_hold_or_fail_alike() =>
        Compare(Networks, 5, tolerance: 0, own =>
            [
                .. Hrnet(["verify", .. own.Network(Here), "--json"])
                    .Json["checks"]
                    .Entries()
                    .Select(check => check.Value!["holds"].Flag()),
            ]
        );

    [Fact, Slow]
    public void A_threshold_is_at_the_same_strength() => Compare(Networks, 4, tolerance: 0.01, own =>
        {
            string[] search =
            [
                "--parameter",
                "coupling.electrical.strength",
                "--from",
                $"{own.Rate(0.05)}",
                "--to",
                $"{own.Rate(2)}",
                "--replicates",
                "1",
            ];
            JsonObject found = Hrnet([
                "threshold",
                .. own.Network(Here),
                .. search,
                "--metric",
                "syncError",
                "--level",
                $"{own.Scale * 0.05}",
                "--json",
            ]).Json;
            return [found["threshold"].Number() * own.Slowness];
        });

    /// <summary>With b = 2 the neuron rests at v = -1.22 or 1.22.</summary>
    [Fact, Slow]
    public void The_same_starts_reach_the_same_attractors() => Compare(Rewritten, 6, tolerance: 1e-3, own =>
        {
            string starts = string.Join(',', new[] { -2, -1.5, -1, 1, 2 }.Select(own.Level));
            string[] settings =
            [
                """network={"type":"all-to-all","neurons":1}""",
                """neuron={"b":2,"I":0.35}""",
                $"initial.W={0.35 * own.Recovery}",
                $"sweep.parameters.initial.V=[{starts}]",
            ];
            JsonArray basins = Hrnet(["basins", .. own.Neuron(Here), .. Set(settings), "-o", Output, "--json"])
                .Json["attractors"]
                .Items();
            Assert.Equal(2, basins.Count);
            return
            [
                .. basins.SelectMany(basin =>
                    (object?[])[basin!["share"].Number(), (basin["means"]!["V"]![0].Number() - own.Shift) / own.Scale]
                ),
            ];
        });

    [Fact]
    public void The_equilibria_have_the_same_places_and_eigenvalues() => Compare(Rewritten, 8, tolerance: 1e-6, own =>
        {
            JsonArray points = Dynamics("equilibria", own.Neuron(Here), "neuron.b=2", "neuron.I=0.35")["equilibria"]
                .Items();
            Assert.Equal(3, points.Count);
            return
            [
                .. points.SelectMany(point =>
                    (object?[])
                        [
                            point!["kind"].Text(),
                            (point["V"].Number() - own.Shift) / own.Scale,
                            point["eigenvalues"]![1]![0].Number() * own.Slowness,
                        ]
                ),
            ];
        });

    [Fact, Slow]
    public void The_fast_subsystem_has_the_same_folds() => Compare(Rewritten, 4, tolerance: 1e-6, own =>
        {
            JsonObject report = Dynamics("fast-slow", own.Neuron(Here), "dynamics.slow=W");
            return
            [
                report["pattern"].Text(),
                report["chaotic"].Flag(),
                .. report["folds"].Items().Select(fold => fold!["W"].Number() / own.Recovery),
            ];
        });

    [Fact, Slow]
    public void A_network_has_the_same_exponents() =>
        Compare(
            Networks.Where(own => !own.Features.Intersect(["delay", "triggered", "plasticity"]).Any()),
            6,
            tolerance: 0.015,
            own =>
                [
                    .. Dynamics("lyapunov", own.Network(Here), "dynamics.count=2")["exponents"]
                        .Items()
                        .Select(exponent => exponent.Number() * own.Slowness),
                ]
        );

    [Fact, Slow]
    public void A_pair_has_the_same_stability() => Compare(Rewritten, 4, tolerance: 1e-3, own =>
        {
            string layer =
                $$"""coupling.electrical={"strength":{{own.Rate(0.05) * own.Scale / own.Recovery}},"from":"W"}""";
            JsonObject report = Dynamics(
                "msf",
                own.Neuron(Here),
                """network={"type":"all-to-all","neurons":2}""",
                layer,
                $"dynamics.duration={own.Time(8000)}"
            );
            return
            [
                report["stable"].Flag(),
                report["criticalStrength"]?.Number() * own.Slowness * own.Recovery / own.Scale,
            ];
        });

    [Fact, Slow]
    public void A_diagram_has_the_same_intervals_also_beside_a_point_that_diverges() =>
        Compare(Rewritten, 6, tolerance: 1e-3, own =>
        {
            string values = own.HasComment ? "[0.4,1e9,0.8]" : "[0.4,0.8]";
            JsonArray points = Dynamics(
                "bifurcation",
                own.Neuron(Here),
                $"sweep.parameters.neuron.I={values}",
                "dynamics.show=intervals"
            )["points"]
                .Items();
            return
            [
                points[0]!["intervals"]![0].Number() / own.Slowness,
                points[^1]!["intervals"]![0].Number() / own.Slowness,
            ];
        });

    [Fact, Slow]
    public void A_synthesis_has_the_same_crossings() =>
        Compare(Rewritten, 4, tolerance: 1, own =>
            [
                Dynamics(
                    "synthesize",
                    own.Neuron(Here),
                    "dynamics.parameter=I",
                    "dynamics.target=0.6",
                    "dynamics.values=[0.599,0.602]"
                )["crossings"]
                    .Number(),
            ]
        );

    private static JsonObject Dynamics(string analysis, string[] config, params string[] settings) =>
        Hrnet(["dynamics", analysis, .. config, .. Set(settings), "--json"]).Json;

    /// <param name="settings">Each is compared with the plainest of the same features.</param>
    /// <param name="count">How many.</param>
    /// <param name="tolerance">For numbers.</param>
    /// <param name="answers">In the units of the plainest.</param>
    private static void Compare(Gen<Setting> settings, int count, double tolerance, Func<Setting, object?[]> answers) =>
        settings.Check(count, own =>
            Assert.Equal(answers(new Setting(own.Features)), answers(own), (one, other) =>
                one is double first && other is double second
                    ? Math.Abs(first - second) <= tolerance
                    : Equals(one, other)
            )
        );
}
