using System.IO.Hashing;
using System.Text;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Slurm;

/// <summary>
/// One job array, as a folder under the sweep's. It holds the config, copies of the files that it names, and each
/// task's points, so that a task which starts tomorrow computes what was asked for today.
/// </summary>
internal sealed class SlurmJob(string folder)
{
    public const string TaskCommand = "sweep-task";

    /// <summary>The folder, within a sweep's, that holds all its jobs.</summary>
    public const string JobsFolder = "slurm";

    private const string NamePrefix = "hrnet-";

    public string Name => Path.GetFileName(folder);

    public string Folder => folder;

    public string Script => Path.Combine(folder, "job.sh");

    /// <summary>Where its tasks may be, with commas between. Empty for the local cluster.</summary>
    public string Clusters
    {
        // Release 1 did not store them, and left the choice to this variable.
        get =>
            File.Exists(ClusterFile)
                ? File.ReadAllText(ClusterFile).Trim()
                : Environment.GetEnvironmentVariable("SLURM_CLUSTERS") ?? "";
        set => WholeFile.Write(ClusterFile, value);
    }

    private string ClusterFile => Path.Combine(folder, "clusters.txt");

    /// <summary>A line of points for each task.</summary>
    private string TaskFile => Path.Combine(folder, "tasks.txt");

    public static SlurmJob[] In(SweepFolder sweep)
    {
        string jobs = Path.Combine(Path.GetFullPath(sweep.Root), JobsFolder);
        if (!Directory.Exists(jobs))
            return [];
        return [.. Directory.GetDirectories(jobs, $"{NamePrefix}*").Select(path => new SlurmJob(path))];
    }

    /// <summary>
    /// The job's name follows from its work, so that its tasks can be found in the queue whoever submitted the script.
    /// </summary>
    public static BatchScript Prepare(Sweep sweep, SweepPoint[][] tasks, SlurmOptions options)
    {
        string root = Path.GetFullPath(sweep.Folder.Root);
        string taskLines = string.Join('\n', tasks.Select(points => string.Join(' ', points.Select(TaskPoint.Of))));
        ulong hash = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(root + taskLines));
        var job = new SlurmJob(Path.Combine(root, JobsFolder, $"{NamePrefix}{hash:x16}"));

        // The script is made first, since it may refuse an option.
        var script = new BatchScript(job, tasks.Length, options);
        StoredConfig.Write(sweep.Plan.Config, job.Folder);
        WholeFile.Write(job.TaskFile, taskLines);
        WholeFile.Write(job.Script, script.Text());

        // They are stored before sbatch has answered, in case hrnet is killed in between or the user submits the
        // script.
        job.Clusters = options.Clusters;
        return script;
    }

    public TaskPoint[][] Tasks() => [.. File.ReadLines(TaskFile).Select(ParseTask)];

    /// <summary>The part of the sweep that a task is to compute. Of a continuation, that is whole chains.</summary>
    public Sweep SweepOf(int task)
    {
        TaskPoint[][] tasks = Tasks();
        Require.Between("the task", task, 0, tasks.Length - 1);
        TaskPoint[] listed = tasks[task];

        var plan = new SweepPlan(StoredConfig.Read(Name, folder));
        SweepPoint[] points = plan.Check(listed.Select(point => point.Index));
        HashSet<string> keys = [.. points.Select(point => point.Key)];
        Require.That(
            keys.IsSupersetOf(listed.Select(point => point.Key)),
            $"{folder} was prepared by another version of hrnet. Submit the sweep again."
        );
        return new Sweep(plan, points, new SweepFolder(Path.GetFullPath(Path.Combine(folder, "..", ".."))));
    }

    private static TaskPoint[] ParseTask(string line) => [.. line.Split(' ').Select(TaskPoint.Parse)];
}
