using HrNetwork.Cli.Hosting;
using HrNetwork.Core.Dynamics;
using HrNetwork.Experiments.Dynamics;
using HrNetwork.Formats;
using HrNetwork.Formats.Configs;
using HrNetwork.Plotting.Drawing;
using HrNetwork.Plotting.Dynamics;

namespace HrNetwork.Cli.Commands;

internal static class DynamicsCommand
{
    public static Command Create() =>
        new(
            "dynamics",
            Usage.Description(
                "Explain a neuron's dynamics, and predict a network's synchrony.",
                "dynamics fast-slow --set neuron.I=2.5 --plot"
            )
        )
        {
            Subcommand(
                "equilibria",
                "Fixed points, their eigenvalues and their stability.",
                "--set neuron.I=3.4",
                config => new EquilibriaStudy(config),
                (area, found) => EquilibriaFigure.Draw(area, found.Field, found.Points, found.Slow)
            ),
            Subcommand(
                "fast-slow",
                "The fast subsystem's bifurcations against a slow variable, and the firing pattern.",
                "--set neuron.I=2.5 --plot",
                config => new FastSlowStudy(config),
                (area, found) => FastSlowFigure.Draw(area, found.Fast, found.Pattern),
                KeyFlag.Text(
                    "--slow",
                    "VARIABLE",
                    "dynamics.slow",
                    "The variable that is frozen, as dynamics.slow. Default for the classic neuron: z."
                )
            ),
            Subcommand(
                "lyapunov",
                "The Lyapunov spectrum of a neuron, or the largest exponents of a network.",
                "--set neuron.I=3.2 --json",
                config => new ExponentsStudy(config),
                StabilityFigure.Draw,
                KeyFlag.Whole(
                    "--count",
                    "K",
                    "dynamics.count",
                    "How many exponents, as dynamics.count. Default: all of one neuron, and one of a network."
                )
            ),
            Subcommand(
                "msf",
                "The master stability function, and the strength at which a network synchronizes completely.",
                "small-world.json --plot",
                config => new StabilityStudy(config),
                StabilityFigure.Draw
            ),
            Subcommand(
                "bifurcation",
                "A neuron's peaks or intervals over the path in the config's sweep, or spikes a burst over two.",
                "--show intervals --plot",
                config => new BifurcationStudy(config),
                BifurcationFigure.Draw,
                KeyFlag.Text(
                    "--show",
                    "peaks|intervals",
                    "dynamics.show",
                    "What to show, as dynamics.show. Default: peaks."
                ),
                KeyFlag.Whole(
                    "--neuron",
                    "INDEX",
                    "dynamics.neuron",
                    "Which neuron of a network, as dynamics.neuron. Default: 0."
                )
            ),
            Subcommand(
                "synthesize",
                "A switched parameter beside its mean, and the weights for a target.",
                "--set neuron.I=3.4 --set dynamics.target=0.007 --set dynamics.values=[0.004,0.01]",
                config => new SynthesisStudy(config),
                SynthesisFigure.Draw
            ),
        };

    public static double CriticalStrength(string config, Terminal terminal)
    {
        SynchronyPrediction prediction = ExperimentFiles.Read(Config.Load(config), terminal.Warn, given =>
            new StabilityStudy(given).Run(new())
        );
        return prediction.Stable?.From
            ?? throw new InvalidInputException($"{config} has no critical strength: {prediction.Reason}.");
    }

    private static Command Subcommand<TFinding>(
        string name,
        string purpose,
        string example,
        Func<Config, DynamicsStudy<TFinding>> plan,
        Action<Area, TFinding> draw,
        params KeyFlag[] flags
    )
    {
        var shared = new Arguments();
        var size = new FigureOptions();
        shared.Config.Arity = ArgumentArity.ZeroOrOne;
        shared.Config.Description = "A JSON config. Default: the default neuron.";
        Option<string?> output = Arguments.Output(
            "FILE",
            $"Draw the figure to this .png or .svg file. Default for --plot: {name}.png."
        );
        int Run(ParseResult parsed, Terminal terminal)
        {
            string? figure = parsed.GetValue(output) ?? (parsed.GetValue(shared.Plot) ? $"{name}.png" : null);
            Figure.RequireFormat(figure ?? ".png");
            Config config = shared.LoadConfig(parsed);
            foreach (KeyFlag flag in flags)
                config = flag.Apply(config, parsed);

            DynamicsStudy<TFinding> study = terminal.Warned(config, plan);
            int? threads = shared.ThreadCount(parsed);
            bool json = parsed.GetValue(shared.Json);
            return CommandHost.Run(terminal, (_, stopping) =>
            {
                TFinding Compute(Action<double> progress) =>
                    study.Run(
                        new()
                        {
                            Threads = threads,
                            Progress = progress,
                            Cancellation = stopping,
                        }
                    );
                TFinding finding = terminal.Warned(config, _ => terminal.WithProgress("Computing", Compute));
                terminal.Print(study.Report(finding, whole: json), json);
                if (figure is not null)
                {
                    FigureOptions.Save(figure, size.Read(parsed, new FigureSize()), area => draw(area, finding));
                    terminal.Tell($"Wrote {figure}.");
                }

                return ExitCode.Done;
            });
        }

        IEnumerable<Option> own = flags.Select(flag => flag.Option);
        Symbol[] source = [shared.Config, shared.Set, shared.InputFolders];
        Symbol[] parts = [.. source, .. own, shared.Threads, shared.Json, shared.Plot, output, size.Size, size.Text];
        return Usage.Command(name, purpose, $"dynamics {name} {example}", new Handler(Run), parts);
    }
}
