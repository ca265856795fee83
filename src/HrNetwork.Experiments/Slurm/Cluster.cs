using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace HrNetwork.Experiments.Slurm;

/// <summary>Slurm's own commands. Arguments go to them as a list, never through a shell.</summary>
internal static partial class Cluster
{
    private const int UsualArraySize = 1001;

    /// <summary>The most tasks in one array. Where Slurm cannot be asked, its default.</summary>
    public static int MostTasks(string clusters)
    {
        try
        {
            // scontrol asks one cluster at a time.
            string ConfigOf(string cluster) => Call("scontrol", [.. Choosing(cluster), "show", "config"]);
            MatchCollection limits = ArrayLimits().Matches(string.Join('\n', clusters.Split(',').Select(ConfigOf)));
            return limits.Count == 0 ? UsualArraySize : limits.Min(limit => int.Parse(limit.Groups[1].ValueSpan));
        }
        catch (Exception problem) when (problem is IOException or InvalidInputException)
        {
            return UsualArraySize;
        }
    }

    /// <summary>The tasks of these jobs that are waiting or running.</summary>
    public static List<LiveTask> Live(SlurmJob[] jobs) =>
        [.. jobs.GroupBy(job => job.Clusters).SelectMany(group => Live(group.Key, [.. group]))];

    /// <summary>Returns the job's number, and its cluster if Slurm names one.</summary>
    public static (string Number, string? Cluster) Submit(BatchScript script)
    {
        try
        {
            // A site's wrapper may print notices before the answer.
            string output = Call("sbatch", ["--parsable", .. script.Arguments, script.Job.Script]);
            string[] answer = output.Trim().Split('\n')[^1].Split(';');
            return (answer[0], answer.ElementAtOrDefault(1));
        }
        catch (IOException problem)
        {
            string advice = SubmitLimit().IsMatch(problem.Message)
                ? $" Each of the {script.Job.Tasks().Length} tasks counts against a limit on submitted jobs. "
                    + "Ask for fewer with --tasks: the same runs are then shared among those."
                : "";
            throw new SubmissionRefusedException(problem.Message + advice);
        }
    }

    private static string[] Choosing(string clusters) => clusters == "" ? [] : [$"--clusters={clusters}"];

    private static IEnumerable<LiveTask> Live(string clusters, SlurmJob[] jobs)
    {
        HashSet<string> names = [.. jobs.Select(job => job.Name)];
        foreach (string line in Queue().Split('\n'))
        {
            if (
                line.Trim().Split(' ') is [string job, string task]
                && names.Contains(job)
                && int.TryParse(task, out int index)
            )
                yield return new LiveTask(job, index);
        }

        string Queue()
        {
            string[] format = ["--all", "--noheader", "--array", "--format=%j %K"];
            try
            {
                return Call("squeue", [.. Choosing(clusters), .. format, $"--name={string.Join(',', names)}"]);
            }
            catch (IOException problem) when (clusters != "")
            {
                throw new IOException($"{problem.Message} If {clusters} is gone for good, delete {jobs[0].Folder}.");
            }
        }
    }

    private static string Call(string program, params string[] arguments)
    {
        using var process = new Process { StartInfo = StartInfo(program, arguments) };
        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            throw new InvalidInputException(
                $"{program} was not found, so this machine cannot reach Slurm. "
                    + "Use the cluster's login node, or leave --slurm out."
            );
        }

        // Both streams are read at once, since a full one would hold up the program.
        Task<string> complaint = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new IOException($"{program} failed: {complaint.Result.Trim().ReplaceLineEndings(" ")}");
        return output;
    }

    private static ProcessStartInfo StartInfo(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        foreach (string name in start.Environment.Keys.Where(IsInTheWay).ToArray())
            start.Environment.Remove(name);
        return start;

        // A user's standing filters would hide tasks, which would then be submitted twice.
        bool IsInTheWay(string name) =>
            program == "sbatch"
                ? name == "SBATCH_WAIT"
                : name == "SLURM_CLUSTERS" || name.StartsWith("SQUEUE_", StringComparison.Ordinal);
    }

    // As in AssocMaxSubmitJobLimit. Without a reason, Slurm only says that it may be the "job submit limit".
    [GeneratedRegex(@"(Max|Grp)Submit|^(?!.*Limit).*job submit limit")]
    private static partial Regex SubmitLimit();

    [GeneratedRegex(@"(?:^MaxArraySize|\bmax_array_tasks)\s*=\s*(\d{1,9})", RegexOptions.Multiline)]
    private static partial Regex ArrayLimits();
}

/// <summary>A task in Slurm's queue, by its job's name and its place in the array.</summary>
internal readonly record struct LiveTask(string Job, int Index);

internal sealed class SubmissionRefusedException(string message) : IOException(message);
