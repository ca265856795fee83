using HrNetwork.Cli.Hosting;
using HrNetwork.Core.Synchrony;
using HrNetwork.Experiments.Runs;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Cli.Commands.Runs;

internal sealed class PopulationCommand
{
    private readonly Arguments shared = new();
    private readonly Option<string?> output = Arguments.RecordingOutput();

    public static Command Create()
    {
        var population = new PopulationCommand();
        return Usage.Command(
            "population",
            "Build a spiking population that follows a dynamical system, and record it.",
            "population lorenz-population.json --plot",
            new Handler(population.Run),
            population.shared.Config,
            population.output,
            population.shared.Set,
            population.shared.Plot,
            population.shared.Force
        );
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Config config = shared.LoadConfig(parsed);
        var plan = PopulationPlan.Of(config);
        string path = parsed.GetValue(output) ?? Arguments.NamedAfter(config.Name, ".msgpack");
        bool replace = parsed.GetValue(shared.Force);
        return CommandHost.Run(terminal, (_, stopping) =>
        {
            RunSummary summary = terminal.WithProgress("Simulating", progress =>
                PopulationRunner.Run(plan, path, replace, progress, stopping)
            );
            string[] size = ["neurons", $"{plan.Population.Neurons:N0}"];
            string[][] rows = [size, .. SummaryText.Rows(summary, start: null, everything: true)];
            return RunReport.Conclude(terminal, rows, path, parsed.GetValue(shared.Plot));
        });
    }
}
