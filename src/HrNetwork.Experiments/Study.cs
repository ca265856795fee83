using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Thresholds;
using HrNetwork.Experiments.Dynamics;
using HrNetwork.Experiments.Runs;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Experiments.Thresholds;
using HrNetwork.Experiments.Verification;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Recordings;
using HrNetwork.Formats.Sweeps;
using Microsoft.Extensions.Logging;

namespace HrNetwork.Experiments;

/// <summary>
/// A config, and the questions that hrnet can answer about it. Each method does what the command of its name does, and
/// returns what that prints with --json. Bad input is an <see cref="InvalidInputException"/>.
/// </summary>
public sealed class Study
{
    private readonly Config config;
    private readonly Action<string> warn;

    private Study(Config config, Action<string> warn)
    {
        this.config = config;
        this.warn = warn;
    }

    private Runner Runner => new(new WarningLogger<Runner>(warn));

    private SweepRunner SweepRunner => new(Runner, new WarningLogger<SweepRunner>(warn));

    /// <summary>Reads a config, or the one that a recording holds.</summary>
    /// <param name="path">The file. Paths within it are relative to its folder.</param>
    /// <param name="warn">Is told of each thing that the command line would warn of.</param>
    public static Study Load(string path, Action<string> warn) => new(Config.Load(path), warn);

    /// <summary>Reads a config's text. Paths within it are relative to the current folder.</summary>
    /// <param name="json">The config.</param>
    /// <param name="warn">Is told of each thing that the command line would warn of.</param>
    public static Study Parse(string json, Action<string> warn) =>
        new(Config.Parse("config", json, Inputs.In(Environment.CurrentDirectory)), warn);

    /// <summary>A copy with some values changed, as --set changes them.</summary>
    /// <param name="settings">Such as "coupling.electrical.strength=0.05".</param>
    public Study With(params IEnumerable<string> settings) => new(config.With(settings), warn);

    /// <summary>
    /// Simulates the config into a recording. One that is there already is continued, as with --resume.
    /// </summary>
    /// <param name="recording">The .msgpack file.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="ArithmeticException">The run diverged.</exception>
    public JsonObject Run(string recording, RunOptions? options = null) => Answer(options, own =>
        {
            var plan = RunPlan.Of(KeyUses.Check("run", Runner.AsBegun(config, recording)));
            Warn(Stability.Warning(plan.Run));
            var request = new RunRequest(plan, recording, Existing.Resume)
            {
                Hardware = new(MostThreads: own.Threads),
                Progress = own.Progress,
            };
            RunOutcome outcome = Runner.Run(request, own.Cancellation);
            Warn(outcome.Summary?.MissedPeaks, outcome.Summary?.Drift);
            return outcome.Failure is null
                ? RecordingJson.Of(recording)
                : throw new ArithmeticException(outcome.Failure);
        });

    /// <summary>Runs what a folder lacks of the config's grid, and returns the rows of its table.</summary>
    /// <param name="folder">Keeps the results.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public JsonArray Sweep(string folder, RunOptions? options = null) => Answer(options, own =>
        {
            Compute(config, folder, own);
            return Json.Array(SweepResults.Read(folder).Rows.Select(row => row.ToJson()));
        });

    /// <summary>Runs the config from many starts, and groups the runs by the attractor that they reach.</summary>
    /// <param name="folder">Keeps the results.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public JsonObject Basins(string folder, RunOptions? options = null) =>
        Answer(options, own => Compute(config.With([("sweep.basins", true)]), folder, own).Basins!.ToJson());

    /// <summary>
    /// Finds the value of a parameter at which a metric crosses a level. sweep.replicates gives the runs of each value.
    /// </summary>
    /// <param name="parameter">A path in the config.</param>
    /// <param name="from">Its least value.</param>
    /// <param name="to">Its greatest.</param>
    /// <param name="metric">Such as "syncError".</param>
    /// <param name="level">What the metric is to cross.</param>
    /// <param name="options">Threads, progress and cancellation. The progress is that of each round.</param>
    public JsonObject Threshold(
        string parameter,
        double from,
        double to,
        string metric,
        double level,
        RunOptions? options = null
    ) => Answer(options, own =>
        {
            Require.Value(to > from && double.IsFinite(to - from), nameof(to), to, $"above {nameof(from)} ({from})");
            Require.Finite(nameof(level), level);
            var plan = new ThresholdPlan(config, parameter, metric, config.Read(ThresholdPlan.ReplicatesIn));
            var study = new ThresholdStudy(plan, new ThresholdSearch(from, to, level), kept: null);
            (ThresholdFinding finding, SweepOutcome runs) = study.Run(
                SweepRunner,
                warn,
                (_, work) => work(own.Progress ?? (_ => { })),
                own
            );
            return new ThresholdReport(study.Plan, finding, runs).ToJson();
        });

    /// <summary>Runs the controls: half the step, a later window, other seeds, and no coupling.</summary>
    /// <param name="options">Threads, progress and cancellation.</param>
    public JsonObject Verify(RunOptions? options = null) =>
        Answer(options, own => new VerificationStudy(config).Run(new Trials(Runner), own).ToJson());

    /// <summary>One of the analyses of hrnet dynamics. Its settings are the config's keys under "dynamics".</summary>
    /// <param name="analysis">equilibria, fast-slow, lyapunov, msf, bifurcation or synthesize.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public JsonObject Dynamics(string analysis, RunOptions? options = null) => Answer(options, own =>
        {
            JsonObject Of<TFinding>(DynamicsStudy<TFinding> study) => study.Report(study.Run(own), whole: true);
            Dictionary<string, Func<JsonObject>> analyses = new()
            {
                ["equilibria"] = () => Of(new EquilibriaStudy(config)),
                ["fast-slow"] = () => Of(new FastSlowStudy(config)),
                ["lyapunov"] = () => Of(new ExponentsStudy(config)),
                ["msf"] = () => Of(new StabilityStudy(config)),
                ["bifurcation"] = () => Of(new BifurcationStudy(config)),
                ["synthesize"] = () => Of(new SynthesisStudy(config)),
            };
            Require.That(
                analyses.ContainsKey(analysis),
                $"{Wording.Quote(analysis)} is no analysis. {Wording.Suggest(analysis, analyses.Keys)}"
            );
            return analyses[analysis]();
        });

    private SweepOutcome Compute(Config given, string path, RunOptions options)
    {
        var folder = new SweepFolder(path);
        var plan = SweepPlan.For(given, folder);
        var sweep = new Sweep(plan, plan.Check(cancellation: options.Cancellation), folder)
        {
            Threads = options.Threads,
            Progress = options.Progress,
        };
        SweepOutcome outcome = SweepRunner.Run(sweep, options.Cancellation);
        Warn([.. outcome.Warnings()]);
        return outcome;
    }

    private T Answer<T>(RunOptions? options, Func<RunOptions, T> answer)
    {
        Require.Positive("threads", options?.Threads ?? 1);
        try
        {
            return answer(options ?? new());
        }
        finally
        {
            // Copies share their inputs, and each warning is given once.
            Warn([.. config.Inputs.Warnings]);
            config.Inputs.Warnings.Clear();
        }
    }

    private void Warn(params string?[] warnings)
    {
        foreach (string warning in warnings.OfType<string>())
            warn(warning);
    }

    private sealed class WarningLogger<TOwner>(Action<string> warn) : ILogger<TOwner>
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => warn(formatter(state, exception));
    }
}
