using HrNetwork.Cli.Hosting;
using HrNetwork.Experiments.Slurm;

namespace HrNetwork.Cli.Commands.Sweeps;

/// <summary>The options of hrnet sweep that mean something only with --slurm.</summary>
internal sealed class SlurmArguments
{
    private readonly Option<string?> partition = PassedOn("--partition");
    private readonly Option<string?> time = PassedOn("--time");
    private readonly Option<string?> account = PassedOn("--account");
    private readonly Option<string?> cpus = PassedOn("--cpus-per-task");
    private readonly Option<int?> concurrency = new("--concurrency")
    {
        Description = "The most Slurm tasks that run at once.",
        HelpName = "N",
    };
    private readonly Option<int?> tasks = new("--tasks")
    {
        Description = $"The most Slurm tasks in all. Default: {SlurmOptions.UsualMostTasks}.",
        HelpName = "N",
    };
    private readonly Option<string[]> sbatch = new("--sbatch")
    {
        Description = "Any other option for sbatch, as in --sbatch=--mem=4G. May be repeated.",
        HelpName = "OPTION",
    };

    public Option<bool> Wait { get; } = new("--wait") { Description = "Wait for Slurm, and collect the results." };

    public Option<bool> PrintScript { get; } =
        new("--print-script", "--dry-run") { Description = "Print the Slurm script, and do not submit it." };

    public Option[] All => [Wait, PrintScript, .. Passed, concurrency, tasks, sbatch];

    private Option<string?>[] Passed => [partition, time, account, cpus];

    /// <param name="parsed">The command line.</param>
    /// <param name="threads">The cores of a task, unless --cpus-per-task gives them.</param>
    public SlurmOptions Read(ParseResult parsed, int? threads)
    {
        int? mostAtOnce = parsed.GetValue(concurrency);
        int mostTasks = parsed.GetValue(tasks) ?? SlurmOptions.UsualMostTasks;
        Require.Positive("--concurrency", mostAtOnce ?? 1);
        Require.Positive("--tasks", mostTasks);
        return new SlurmOptions(ThisProgram.Words(), [.. Directives(parsed, threads)], mostAtOnce, mostTasks);
    }

    private static Option<string?> PassedOn(string name) => new(name) { Description = "Passed to sbatch." };

    private IEnumerable<string> Directives(ParseResult parsed, int? threads)
    {
        foreach (Option<string?> option in Passed)
        {
            if (parsed.GetValue(option) is string value)
                yield return $"{option.Name}={value}";
        }

        if (parsed.GetValue(cpus) is null && threads is not null)
            yield return $"{cpus.Name}={threads}";
        foreach (string other in parsed.GetValue(sbatch) ?? [])
            yield return other;
    }
}
