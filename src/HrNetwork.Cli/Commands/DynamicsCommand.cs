using HrNetwork.Cli.Hosting;
using HrNetwork.Core.Dynamics;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Exports;
using HrNetwork.Formats.Plans;
using HrNetwork.Plotting.Drawing;
using HrNetwork.Plotting.Dynamics;

namespace HrNetwork.Cli.Commands;

internal static class DynamicsCommand
{
    private delegate (JsonObject Report, Action<Area> Draw) Analysis(DynamicsPlan plan, Terminal terminal, bool json);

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
                Equilibria
            ),
            Subcommand(
                "fast-slow",
                "The fast subsystem's bifurcations against a slow variable, and the firing pattern.",
                "--set neuron.I=2.5 --plot",
                FastSlow,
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
                Exponents,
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
                Stability
            ),
            Subcommand(
                "bifurcation",
                "A neuron's peaks or intervals over the path in the config's sweep, or spikes a burst over two.",
                "--show intervals --plot",
                Bifurcations,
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
                Synthesize
            ),
        };

    public static double CriticalStrength(string config, Terminal terminal)
    {
        SynchronyPrediction prediction = terminal
            .Warned(Config.Load(config), given => new DynamicsPlan(given))
            .Prediction();
        return prediction.Stable?.From
            ?? throw new InvalidInputException($"{config} has no critical strength: {prediction.Reason}.");
    }

    private static Command Subcommand(
        string name,
        string purpose,
        string example,
        Analysis analyze,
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
        void Run(ParseResult parsed, Terminal terminal)
        {
            string? figure = parsed.GetValue(output) ?? (parsed.GetValue(shared.Plot) ? $"{name}.png" : null);
            Figure.RequireFormat(figure ?? ".png");
            Config config = shared.LoadConfig(parsed);
            foreach (KeyFlag flag in flags)
                config = flag.Apply(config, parsed);

            DynamicsPlan plan = terminal.Warned(config, given => new DynamicsPlan(given));
            WarnOfUnused(name, plan, shared.Settings(parsed), terminal);

            (JsonObject report, Action<Area> draw) = analyze(plan, terminal, parsed.GetValue(shared.Json));
            terminal.Print(report, parsed.GetValue(shared.Json));
            if (figure is null)
                return;
            FigureOptions.Save(figure, size.Read(parsed, new FigureSize()), draw);
            terminal.Tell($"Wrote {figure}.");
        }

        IEnumerable<Option> own = flags.Select(flag => flag.Option);
        Symbol[] source = [shared.Config, shared.Set, shared.InputFolders];
        Symbol[] parts = [.. source, .. own, shared.Json, shared.Plot, output, size.Size, size.Text];
        return Usage.Command(name, purpose, $"dynamics {name} {example}", new Handler(Run), parts);
    }

    private static void WarnOfUnused(string name, DynamicsPlan plan, string[] settings, Terminal terminal)
    {
        terminal.Warn(name is "lyapunov" or "bifurcation" ? null : plan.LeftOut);
        static bool SetsTime(string setting) =>
            setting.StartsWith("time.duration", StringComparison.Ordinal)
            || setting.StartsWith("time.transient", StringComparison.Ordinal);
        bool usesTime = name == "bifurcation" || (name == "lyapunov" && !plan.IsAlone);
        if (!usesTime && settings.Any(SetsTime))
            terminal.Warn($"{name} takes its times from dynamics.duration and dynamics.transient, not from time.");
    }

    private static (JsonObject, Action<Area>) Equilibria(DynamicsPlan plan, Terminal terminal, bool json)
    {
        var field = new VectorField(plan.Neuron, "equilibria");
        Equilibrium[] equilibria = Equilibrium.Of(field);
        int? slow = plan.Slow;
        return (DynamicsReport.Of(equilibria, field.Names), area =>
            EquilibriaFigure.Draw(area, field, equilibria, slow)
        );
    }

    private static (JsonObject, Action<Area>) FastSlow(DynamicsPlan plan, Terminal terminal, bool json)
    {
        FastSubsystem fast = plan.Fast();
        FiringPattern pattern = plan.Pattern(fast);
        if (fast.Homoclinics is null)
            terminal.Warn("homoclinics and cycles were not sought, since there are more than two fast variables.");
        return (DynamicsReport.Of(fast, pattern), area => FastSlowFigure.Draw(area, fast, pattern));
    }

    private static (JsonObject, Action<Area>) Exponents(DynamicsPlan plan, Terminal terminal, bool json)
    {
        Lyapunov spectrum = terminal.WithProgress("Simulating", plan.Exponents);
        return (DynamicsReport.Of(spectrum), area => StabilityFigure.Draw(area, spectrum));
    }

    private static (JsonObject, Action<Area>) Stability(DynamicsPlan plan, Terminal terminal, bool json)
    {
        SynchronyPrediction prediction = plan.Prediction();
        return (DynamicsReport.Of(prediction), area => StabilityFigure.Draw(area, prediction));
    }

    private static (JsonObject, Action<Area>) Bifurcations(DynamicsPlan plan, Terminal terminal, bool json)
    {
        if (plan.NetworkGrid() is NetworkBifurcation network)
        {
            terminal.Warn(
                network.Runs.Select(Core.Simulations.Stability.Warning).FirstOrDefault(doubt => doubt is not null)
            );
            return Show(terminal.WithProgress("Simulating", network.ToDiagram), terminal, json);
        }

        Bifurcation grid = plan.Grid();
        terminal.Warn(plan.LeftOut);
        terminal.Warn(plan.IsCoupled ? "a map over two parameters is of one neuron, without the network." : null);
        terminal.Warn(grid.Doubt);
        T Simulate<T>(Func<Bifurcation, T> measure) =>
            terminal.WithProgress("Simulating", progress => measure(grid with { Progress = progress }));

        if (grid.Axes.Length == 1)
            return Show(Simulate(own => own.ToDiagram(plan.ShowsIntervals)), terminal, json);

        double?[] counts = Simulate(own => own.SpikesPerBurst());
        return (DynamicsReport.Of(grid, counts, json), area => BifurcationFigure.Draw(area, grid, counts));
    }

    private static (JsonObject, Action<Area>) Show(Diagram diagram, Terminal terminal, bool json)
    {
        if (diagram.Diverged is [double first, ..])
        {
            terminal.Warn(
                $"{Wording.Count(diagram.Diverged.Length, "point")} diverged and gave nothing, "
                    + $"first at {diagram.Parameter}={first}. Try a smaller time.dt."
            );
        }

        return (DynamicsReport.Of(diagram, json), area => BifurcationFigure.Draw(area, diagram));
    }

    private static (JsonObject, Action<Area>) Synthesize(DynamicsPlan plan, Terminal terminal, bool json)
    {
        Synthesis synthesis = plan.Synthesize();
        if (synthesis.Switched.Section.Count == 0 || synthesis.Averaged.Section.Count == 0)
            terminal.Warn(
                $"there is no distance, because {synthesis.Variables[0]} never rises through dynamics.section."
            );
        if (Math.Abs(synthesis.Scheme.Mean / plan.Target - 1 ?? 0) > 1e-9)
            terminal.Warn($"no short cycle has the mean {plan.Target}. The nearest has {synthesis.Scheme.Mean:G8}.");
        return (DynamicsReport.Of(synthesis, plan.Target), area => SynthesisFigure.Draw(area, synthesis));
    }
}
