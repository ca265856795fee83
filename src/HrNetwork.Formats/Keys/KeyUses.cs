using HrNetwork.Formats.Configs;

namespace HrNetwork.Formats.Keys;

/// <summary>What each command does with each key of a config, so that none is passed over without a word.</summary>
internal static class KeyUses
{
    public const char Used = '+';

    /// <summary>It has no effect on the command's question.</summary>
    public const char Idle = '.';

    /// <summary>It would change the answer, but the command's question is about a neuron by itself.</summary>
    public const char LeftOut = 'L';

    public const char Refused = 'R';

    /// <summary>A cell for each of <see cref="Commands"/>, in their order.</summary>
    private const string Cells = """
        $schema                      +++++ ++++++ ++
        seed                         +++++ ++++++ R+
        network                      +++++ ..+++. R+
        model                        +++++ ++++++ R.
        neuron                       +++++ ++++++ R.
        coupling                     +++++ LL+++L R+
        initial                      +++++ ++++++ R.
        regions                      +++++ ++++++ R.
        stimuli                      +++++ LL+L+L R.
        switching                    +++++ ++++++ R.
        noise.amplitude              +++++ LL+L+L R.
        noise.common                 +++++ ..+.+. R.
        time.dt                      +++++ .+++++ R.
        time.duration                +++++ ..+.+. +.
        time.transient               +++++ ..+.+. +.
        time.precision               +++++ ....+. R.
        analysis.spikeThreshold      +++++ .+..++ R.
        analysis.spikeReset          +++++ ....+. R.
        analysis.burstGap            +++++ .+..+. +.
        analysis.sampleEvery         +++++ ...... R.
        analysis.measures            +++++ ...... +.
        analysis.averages            +++++ ...... R.
        analysis.phase               +++++ ...... +.
        analysis.spikeKernel         +++++ ...... +.
        analysis.burstKernel         +++++ ...... +.
        analysis.localRadius         +++++ ...... +.
        analysis.bins                +++++ ...... +.
        analysis.coherenceThreshold  +++++ ...... +.
        analysis.timeScale           +++++ .+..+. +.
        record                       +++++ ...... R.
        sweep.parameters             ..++. ....+. ..
        sweep.replicates             ..+++ ....+. ..
        sweep.recordings             ..+R. ...... ..
        sweep.basins                 ..++. ...... ..
        sweep.continue               ..+RR ....+. ..
        sweep.kick                   ..+.. ....+. ..
        dynamics.duration            ..... .+++.+ ..
        dynamics.transient           ..... .+++.+ ..
        dynamics.slow                ..... ++.... ..
        dynamics.from                ..... ...+.. ..
        dynamics.into                ..... ...+.. ..
        dynamics.range               ..... ...+.. ..
        dynamics.show                ..... ....+. ..
        dynamics.neuron              ..... ....+. ..
        dynamics.count               ..... ..+... ..
        dynamics.section             ..... .....+ ..
        dynamics.target              ..... .....+ ..
        dynamics.values              ..... .....+ ..
        dynamics.parameter           ..... .....+ ..
        defaultsOfRelease            +++++ ++++++ R+
        """;

    public static string[] Commands { get; } =
    [
        "run",
        "verify",
        "sweep",
        "basins",
        "threshold",
        "equilibria",
        "fast-slow",
        "lyapunov",
        "msf",
        "bifurcation",
        "synthesize",
        "analyze",
        "network",
    ];

    /// <summary>For each key, its cell under each command.</summary>
    public static OrderedDictionary<string, string> Rows { get; } = new(Cells.Split('\n').Select(ParseRow));

    public static char CellOf(string command, string path) => Rows[path][Array.IndexOf(Commands, command)];

    /// <summary>Refuses the keys that a command must refuse, and says which others it does not use.</summary>
    /// <param name="command">One of <see cref="Commands"/>.</param>
    /// <param name="config">As the user gave it.</param>
    /// <param name="alsoIdle">Keys that the command uses for other configs, but not for this one.</param>
    public static Config Check(string command, Config config, params string[] alsoIdle)
    {
        bool continues = ConfigPath.Get(config.Given, "sweep.continue") is not null;
        bool usesTraces =
            command == "run"
            || IsGiven(config, "analysis.measures")
            || (command == "sweep" && IsGiven(config, "sweep.recordings"));
        bool IsIdleHere(string path) =>
            alsoIdle.Contains(path) || (path == "sweep.kick" && !continues) || (path == "record" && !usesTraces);
        char UseOf(string path) => CellOf(command, path) == Used && IsIdleHere(path) ? Idle : CellOf(command, path);

        // All that analyze is not told to change was used by the run.
        bool Counts(string path) => command == "analyze" ? IsSetByHand(config, path) : IsGiven(config, path);
        string[] counted = [.. Rows.Keys.Where(Counts)];
        string[] Given(char use) => Array.FindAll(counted, path => UseOf(path) == use);
        config.Check(() => Refuse(command, config, Given(Refused)));

        if (Given(LeftOut).Length > 0)
            config.Inputs.Warn(
                $"this analysis is of the neuron by itself, without the config's {Listed(Given(LeftOut))}."
            );
        string[] byHand = [.. Given(Idle).Where(path => IsSetByHand(config, path))];
        if (byHand.Length > 0)
            config.Inputs.Warn(Unused(command, byHand));
        if (Given(Idle).Except(byHand).ToArray() is [_, ..] others)
            config.Inputs.Notes.Add(Unused(command, others));
        return config;
    }

    private static KeyValuePair<string, string> ParseRow(string line)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return new(words[0], string.Concat(words[1..]));
    }

    private static bool IsGiven(Config config, string path) =>
        ConfigPath.Get(config.Given, path) is JsonNode value
        && value.ToJsonString() is not ("{}" or "[]" or "false" or "0" or "0.0");

    private static bool IsSetByHand(Config config, string path) =>
        config.SetByHand.Any(set => $"{set}.".StartsWith($"{path}.", StringComparison.Ordinal))
        || (IsGiven(config, path) && config.SetByHand.Contains(path.Split('.')[0]));

    private static void Refuse(string command, Config config, IEnumerable<string> paths)
    {
        bool usesStart = command is "run" or "verify" or "sweep" or "threshold" or "lyapunov" or "bifurcation";
        Require.That(
            !(usesStart && config.IsContinued && !IsSetByHand(config, "initial")),
            "this run began where the one before it in its sweep had ended, so its config alone would give another. "
                + "Run that sweep again, or choose a start, such as --set initial.from=RECORDING."
        );

        // analyze compares the values, and lets a key be set to the one that it has.
        if (command == "analyze" || paths.FirstOrDefault() is not string path)
            return;
        string cause = (command, path) switch
        {
            ("basins", "sweep.recordings") => "basins keep no recordings",
            ("basins", _) => "basins need each run to have a start of its own",
            _ => "threshold starts each run anew, and so would miss the hysteresis that a continuation shows",
        };
        throw new InvalidInputException($"{cause}. Leave out {path}, or give --set {path}=null.");
    }

    private static string Listed(IEnumerable<string> paths) =>
        paths.ToArray() is [.. string[] first, string last] && first.Length > 0
            ? $"{string.Join(", ", first)} and {last}"
            : paths.Single();

    private static string Unused(string command, string[] paths)
    {
        string unused = $"{command} does not use {Listed(paths)}.";
        if (paths.Contains("sweep.parameters") && command is "run" or "verify" or "threshold")
            return $"{unused} It takes the config's own point, and hrnet sweep runs its grid.";
        bool hasOwnTimes = command is "fast-slow" or "lyapunov" or "msf" or "synthesize";
        return hasOwnTimes && paths.Intersect(["time.duration", "time.transient"]).Any()
            ? $"{unused} It takes its times from dynamics.duration and dynamics.transient, not from time."
            : unused;
    }
}
