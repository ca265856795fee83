using HrNetwork.Core.Couplings;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Simulations;
using HrNetwork.Experiments;
using static HrNetwork.Cli.Tests.Tool;

namespace HrNetwork.Cli.Tests.Answers;

/// <summary>A program gets from the public types what the command line gives.</summary>
public sealed class LibraryTests : ToolTest
{
    [Fact]
    public void An_experiment_gives_the_numbers_of_its_config()
    {
        var rule = new Plasticity
        {
            Potentiation = 0.02,
            Depression = 0.01,
            TauPlus = 10,
            TauMinus = 20,
            Max = 2,
        };
        var experiment = new Experiment(Network.Ring(6, 2), new TimeGrid(300) { Dt = 0.05 })
        {
            Couplings = [new ChemicalCoupling(0.1) { Plasticity = rule }],
            Stimuli = [Stimulus.Pulses(1, period: 30, width: 5).On(1, 2) with { Start = 10 }],
            Switching = new("r", [(0.004, 1), (0.01, 2)]),
            Traces = new([2], "z") { Every = 10 },
        };
        string config = """
            {
              "network": { "type": "ring", "neurons": 6, "neighbors": 2 },
              "coupling": { "chemical": { "strength": 0.1,
                "plasticity": { "potentiation": 0.02, "depression": 0.01, "tauPlus": 10, "tauMinus": 20, "max": 2 } } },
              "stimuli": [
                { "type": "pulses", "amplitude": 1, "period": 30, "width": 5, "start": 10, "neurons": [1, 2] } ],
              "switching": { "parameter": "r", "scheme": [{ "value": 0.004 }, { "value": 0.01, "steps": 2 }] },
              "record": { "traces": { "neurons": [2], "variables": ["z"], "every": 10 } },
              "time": { "dt": 0.05, "duration": 300 }
            }
            """;
        Hrnet("run", Here.Write("same.json", config), "-o", Here["same"]);
        IEnumerable<double> Column(string part, string name) =>
            Export(Here["same"], part).Rows.Select(row => double.Parse(row[name]));

        SimulationResult result = Simulation.Run(experiment, cancellation: Cancel);
        Assert.Equal(Column("spikes", "time"), result.Spikes.Select(spike => spike.Time));
        Assert.Equal(Column("traces", "z2"), result.Trace("z", 2).Select(point => point.Value));
        Assert.Equal(Column("series", "meanField"), result.MeanField.Select(point => point.Value));
        Assert.Equal(Column("weights", "weight"), result.FinalWeights[0]);
    }

    [Fact]
    public void Each_of_many_runs_is_what_it_is_alone_and_one_may_diverge()
    {
        Experiment At(double strength) =>
            new(Network.Ring(6, 2), new TimeGrid(300) { Dt = 0.05 })
            {
                Couplings = [new ElectricalCoupling(strength)],
                Analysis = new() { Measures = ["lyapunov"] },
            };
        double[] strengths = [0, 0.1, 0.2, 900, 0.3, 0.4];
        IReadOnlyList<SimulationResult> all = Simulation.RunAll(strengths.Select(At), new() { Threads = 1 });

        Assert.Contains("diverged", all[3].Failure);
        SimulationResult alone = Simulation.Run(At(0.3), cancellation: Cancel);
        Assert.Equal(alone.Spikes, all[4].Spikes);
        Assert.Equal(alone.Metrics["lyapunovMax"].Value!.Value, all[4].Metrics["lyapunovMax"].Value);
    }

    [Fact]
    public void A_list_that_is_changed_later_leaves_an_experiment_as_it_was()
    {
        List<Coupling> layers = [new ElectricalCoupling(0.1)];
        List<string> averages = ["x"];
        var experiment = new Experiment(Network.Ring(6, 2), new TimeGrid(1))
        {
            Couplings = layers,
            Analysis = new() { Averages = averages },
        };
        layers.Clear();
        averages.Clear();
        Assert.Single(experiment.Couplings);
        Assert.Single(experiment.Analysis.Averages);
    }

    [Fact]
    public void A_study_gives_what_the_commands_print()
    {
        string[] settings = [QuickStart, "time.duration=300", "record=null", "sweep.replicates=2"];
        List<string> warnings = [];
        Study study = Study.Load(Small, warnings.Add).With(settings);
        string Printed(params string[] command) =>
            Hrnet([.. command, Small, .. Set(settings), "--json"]).Json.ToJsonString();

        Assert.Equal(Printed("dynamics", "equilibria"), study.Dynamics("equilibria").ToJsonString());
        Assert.Contains(warnings, warning => warning.Contains("by itself"));
        Assert.Equal(Printed("verify"), study.Verify().ToJsonString());
        Assert.Equal(
            study.Run(Here["run"])["metrics"]!["chi"].Number(),
            study.Sweep(Here["sweep"])[0]!["chi"].Number()
        );
    }
}
