namespace HrNetwork.Experiments.Slurm;

/// <summary>The script that sbatch is given, each of whose tasks starts hrnet.</summary>
internal sealed class BatchScript(SlurmJob job, int tasks, SlurmOptions options)
{
    private static readonly string[] OwnOptions = ["--array", "-a", "--job-name", "-J"];

    private readonly string[] directives =
    [
        $"--job-name={job.Name}",
        $"--array=0-{tasks - 1}{(options.Concurrency is int most ? $"%{most}" : "")}",
        // Slurm would expand a % in the name of its output, so the shell opens the log.
        "--output=/dev/null",
        .. options.Directives.Select(Checked),
    ];

    public SlurmJob Job => job;

    /// <summary>
    /// The script's options again, for sbatch's command line. Variables such as SBATCH_PARTITION outrank the script,
    /// but not that.
    /// </summary>
    public string[] Arguments => [.. directives.SelectMany(SlurmOptions.WordsOf)];

    public string Text()
    {
        string lines = string.Concat(directives.Select(Line));
        string program = string.Join(' ', options.Program.Select(Quoted));
        return $$$"""
            #!/bin/sh
            {{{lines}}}job={{{Quoted(job.Folder)}}}
            exec {{{program}}} {{{SlurmJob.TaskCommand}}} "$job" "$SLURM_ARRAY_TASK_ID" \
              --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}" >>"$job/task-$SLURM_ARRAY_TASK_ID.log" 2>&1

            """;
    }

    private static string Quoted(string word) => $"'{word.Replace("'", "'\\''")}'";

    private static string Checked(string option)
    {
        Require.That(
            option.StartsWith('-') && !option.Any(IsSpecial),
            $"{Wording.Quote(option)} cannot be passed to sbatch. "
                + "It must be one option, such as --mem=4G, without quotes, backslashes or #."
        );
        Require.That(
            !OwnOptions.Any(own => option.StartsWith(own, StringComparison.Ordinal)),
            $"{Wording.Quote(option)} is set by hrnet, which finds its tasks by it."
        );
        return option;
    }

    private static string Line(string option) =>
        option.Split('=', 2) is [string name, string value] && value.Contains(' ')
            ? $"#SBATCH {name}=\"{value}\"\n"
            : $"#SBATCH {option}\n";

    private static bool IsSpecial(char letter) => char.IsControl(letter) || letter is '"' or '\'' or '\\' or '#';
}
