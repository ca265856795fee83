using HrNetwork.Experiments;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Service.Jobs;

/// <summary>
/// Checks configs and queues them. A job is accepted only once its folder and its row are on the disk.
/// </summary>
internal sealed class Submissions(
    DataFolder folder,
    JobStore store,
    JobWork work,
    Scheduler scheduler,
    ServiceSettings settings
) : IDisposable
{
    private const int LongestName = 200;
    private const int IdLength = 12;

    /// <summary>Checking reads a config's networks, so only a few are checked at once.</summary>
    private readonly SemaphoreSlim checking = new(settings.Cores + 2);

    /// <summary>Returns the memory that the job needs.</summary>
    public async Task<double> CheckAsync(Config config, CancellationToken cancellation)
    {
        await checking.WaitAsync(cancellation);
        try
        {
            double bytes = await OwnThread.Start(() => JobWork.Check(config, cancellation), cancellation);
            Require.That(
                bytes <= settings.MemoryBytes,
                $"This job needs an estimated {bytes / 1e9:#,0.0#} GB of memory, "
                    + $"but this server gives its jobs {settings.MemoryBytes / 1e9:#,0.0#} GB."
            );
            return bytes;
        }
        finally
        {
            checking.Release();
        }
    }

    public void RequireRoom()
    {
        if (store.Count(JobStatus.Queued) >= settings.MaxQueued)
            throw Full();
    }

    /// <param name="config">What to run.</param>
    /// <param name="name">What to call it.</param>
    /// <param name="request">The client's key for this request. Sent again, it gets the same job.</param>
    /// <param name="cancellation">Gives up before the job is accepted.</param>
    public async Task<Job> AcceptAsync(Config config, string? name, string? request, CancellationToken cancellation)
    {
        Require.That(
            IsShort(name) && IsShort(request),
            $"A job's name and its Idempotency-Key are limited to {LongestName} characters."
        );
        double bytes = await CheckAsync(config, cancellation);
        Job job = NewJob(config, name, bytes);

        if (TryQueue(config, job, request))
        {
            scheduler.Wake();
            return job;
        }

        // Meanwhile the same request has been accepted, or the queue has filled.
        return Repeated(store.FindRequest(request) ?? throw Full(), config);
    }

    /// <summary>The job that a request got before, if that was the same request.</summary>
    public Job Repeated(Job known, Config config)
    {
        if (JsonNode.DeepEquals(config.Given, work.ConfigOf(known).Given))
            return known;
        throw new BadHttpRequestException(
            $"This Idempotency-Key was used for job {known.Id}, which has another config.",
            StatusCodes.Status409Conflict
        );
    }

    public void Dispose() => checking.Dispose();

    private static bool IsShort(string? text) => text is null || text.Length <= LongestName;

    private static Job NewJob(Config config, string? name, double bytes)
    {
        bool isSweep = JobWork.IsSweep(config);
        return new Job
        {
            Id = $"{Guid.NewGuid():N}"[..IdLength],
            Name = string.IsNullOrWhiteSpace(name) ? Job.KindOf(isSweep) : name,
            IsSweep = isSweep,
            Status = JobStatus.Queued,
            Created = DateTimeOffset.UtcNow,
            Bytes = bytes,
            Warnings = [.. config.Inputs.Warnings.Distinct()],
        };
    }

    /// <summary>
    /// The job's folder appears whole or not at all, and nothing stays of a job that is not accepted.
    /// </summary>
    private bool TryQueue(Config config, Job job, string? request)
    {
        string draft = Path.Combine(folder.Incoming, job.Id);
        bool isQueued = false;
        try
        {
            StoredConfig.Write(config, draft);
            Directory.Move(draft, folder.Of(job.Id));
            isQueued = store.TryAdd(job, request, settings.MaxQueued);
            return isQueued;
        }
        finally
        {
            string[] leftovers = isQueued ? [] : [draft, folder.Of(job.Id)];
            foreach (string leftover in leftovers.Where(Directory.Exists))
                Directory.Delete(leftover, recursive: true);
        }
    }

    private BadHttpRequestException Full() =>
        new(
            $"The queue is full, with {settings.MaxQueued:N0} jobs waiting. Try again later.",
            StatusCodes.Status429TooManyRequests
        );
}
