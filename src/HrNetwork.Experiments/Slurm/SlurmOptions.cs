namespace HrNetwork.Experiments.Slurm;

/// <summary>What is passed on to sbatch.</summary>
/// <param name="Program">The words that start hrnet on a node.</param>
/// <param name="Directives">Options such as --partition=short.</param>
/// <param name="Concurrency">The most tasks that run at once.</param>
/// <param name="MostTasks">The most tasks in the array.</param>
internal sealed record SlurmOptions(string[] Program, string[] Directives, int? Concurrency, int MostTasks)
{
    public const int UsualMostTasks = 256;

    /// <summary>
    /// Those that an option or a variable sends the job to, with commas between. Empty for the local one.
    /// </summary>
    public string Clusters =>
        Directives.Select(ClustersIn).LastOrDefault(named => named is not null)
        ?? Environment.GetEnvironmentVariable("SLURM_CLUSTERS")
        ?? Environment.GetEnvironmentVariable("SBATCH_CLUSTERS")
        ?? "";

    /// <summary>"--mem 4G" is two words, and "--account=my lab" one.</summary>
    public static string[] WordsOf(string option) =>
        option.Split('=')[0].Contains(' ') ? option.Split(' ', 2, StringSplitOptions.TrimEntries) : [option];

    private static string? ClustersIn(string option) =>
        option.Split(['=', ' '], 2, StringSplitOptions.TrimEntries) switch
        {
            ["--clusters" or "--cluster" or "-M", string names] => names,
            [['-', 'M', .. string names]] => names,
            _ => null,
        };
}
