using System.Runtime.CompilerServices;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Service.Jobs;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.OpenApi;

namespace HrNetwork.Service.Api;

internal sealed record JobPage(JobView[] Jobs, int Total, int Offset, int Limit);

internal sealed record CheckedConfig(string[] Warnings);

/// <summary>The queue: submitting, following, cancelling and deleting.</summary>
internal static class JobEndpoints
{
    private const int LargestPage = 1000;

    private static readonly TimeSpan EventPause = TimeSpan.FromSeconds(0.2);

    public static Job Get(this JobStore store, string id) =>
        store.Find(id) ?? throw Problems.NotFound($"There is no job {Wording.Quote(id)}.");

    public static WebApplication MapJobs(this WebApplication app)
    {
        RouteGroupBuilder jobs = app.MapGroup("/api/jobs")
            .WithTags("jobs")
            .ProducesProblem(StatusCodes.Status400BadRequest);
        jobs.MapPost("", Submit)
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
            .ProducesProblem(StatusCodes.Status429TooManyRequests)
            .ProducesProblem(StatusCodes.Status507InsufficientStorage)
            .TakesConfig()
            .WithSummary("Check a config of a run or a sweep, and queue it.");
        jobs.MapGet("", List).WithSummary("List the jobs, newest first.");
        app.MapPost("/api/check", Check)
            .WithTags("jobs")
            .TakesConfig()
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .WithSummary("Check a config, and queue nothing.");

        RouteGroupBuilder job = jobs.MapGroup("/{id}").ProducesProblem(StatusCodes.Status404NotFound);
        job.MapGet("", Show).WithSummary("A job's status, progress and metrics.");
        job.MapGet("/config", ShowConfig).WithSummary("The config as it was submitted.");
        job.MapGet("/events", Follow).WithSummary("The job whenever it changes, as server-sent events, until it ends.");
        job.MapPost("/cancel", Cancel)
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Stop a job, and keep what it has recorded.");
        job.MapPost("/retry", Retry)
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Queue a failed or cancelled job again. It goes on from what it has saved.");
        job.MapPost("/points/{row:int}", SubmitPoint).WithSummary("Queue one row of a sweep as a run of its own.");
        job.MapDelete("", Delete).WithSummary("Stop a job, and remove it with its files.");
        return app;
    }

    /// <summary>
    /// Only the description says so: a declared type would make the router refuse a config that curl sends without one.
    /// </summary>
    private static RouteHandlerBuilder TakesConfig(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer((operation, _, _) => DescribeConfigBody(operation));

    private static Task DescribeConfigBody(OpenApiOperation operation)
    {
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Description = "A config, or a form with the part \"config\" and a part for each file that it names.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/json"] = new(),
                ["multipart/form-data"] = new(),
            },
        };
        return Task.CompletedTask;
    }

    private static async Task<Accepted<JobView>> Submit(
        HttpRequest request,
        string? name,
        [FromHeader(Name = "Idempotency-Key")] string? key,
        [AsParameters] QueueServices queue
    )
    {
        if (string.IsNullOrWhiteSpace(key))
            key = null;

        // A request that is sent again needs no room, since it has its job.
        Job? known = queue.Store.FindRequest(key);
        if (known is null)
            queue.Submissions.RequireRoom();

        using var receiver = new ConfigReceiver(request, queue.Folder);
        Config config = await receiver.ReadAsync();
        Job job = known is null
            ? await queue.Submissions.AcceptAsync(config, name, key, request.HttpContext.RequestAborted)
            : queue.Submissions.Repeated(known, config);
        return Accepted(job, queue.Scheduler);
    }

    private static async Task<CheckedConfig> Check(HttpRequest request, Submissions submissions, DataFolder folder)
    {
        using var receiver = new ConfigReceiver(request, folder);
        Config config = await receiver.ReadAsync();
        await submissions.CheckAsync(config, request.HttpContext.RequestAborted);
        return new CheckedConfig([.. config.Inputs.Warnings.Distinct()]);
    }

    private static async Task<Accepted<JobView>> SubmitPoint(
        string id,
        int row,
        [AsParameters] QueueServices queue,
        CancellationToken aborted
    )
    {
        Job sweep = queue.Store.Get(id);
        if (!sweep.IsSweep)
            throw Problems.NotFound("This job is one run, and has no points.");
        var plan = new SweepPlan(queue.Work.ConfigOf(sweep));
        Require.Between("the row", row, 0, plan.Count - 1);
        Require.That(
            plan.Keys.Continue is null,
            "A run of a continuation starts where the one before ended, and cannot be run by itself."
        );

        Config point = plan.ConfigOf(row);
        string values = string.Join(", ", plan.ValuesOf(row).Values.Select(Json.Show));
        string name = $"{Wording.Short(sweep.Name)} at {Wording.Short(values)}, seed {point.Given["seed"]}";
        Job job = await queue.Submissions.AcceptAsync(point, name, request: null, aborted);
        return Accepted(job, queue.Scheduler);
    }

    private static Accepted<JobView> Accepted(Job job, Scheduler scheduler) =>
        TypedResults.Accepted($"/api/jobs/{job.Id}", JobView.Of(job, scheduler));

    private static JobPage List(JobStore store, Scheduler scheduler, string? status, int offset = 0, int limit = 50)
    {
        Require.NotNegative("offset", offset);
        Require.Between("limit", limit, 1, LargestPage);
        if (status is not null && !JobStatus.All.Contains(status))
        {
            throw new InvalidInputException(
                $"status is {Wording.Quote(status)}. {Wording.Suggest(status, JobStatus.All)}"
            );
        }

        JobView[] jobs = [.. store.Newest(status, offset, limit).Select(job => JobView.Of(job, scheduler))];
        return new JobPage(jobs, store.Count(status), offset, limit);
    }

    private static JobView Show(string id, JobStore store, Scheduler scheduler) => JobView.Of(store.Get(id), scheduler);

    private static JsonObject ShowConfig(string id, JobStore store, JobWork work) => work.ConfigOf(store.Get(id)).Given;

    /// <summary>Cancelling a job that is already cancelled is no error.</summary>
    private static async Task<JobView> Cancel(string id, JobStore store, Scheduler scheduler)
    {
        await scheduler.CancelAsync(store.Get(id).Id);
        Job ended = store.Get(id);
        if (ended.Status != JobStatus.Cancelled)
            throw Problems.Conflict($"This job has already ended as {ended.Status}.");
        return JobView.Of(ended, scheduler);
    }

    private static Accepted<JobView> Retry(string id, [AsParameters] QueueServices queue)
    {
        Job job = queue.Store.Get(id);
        queue.Submissions.RequireRoom();
        if (!queue.Store.TryRetry(job.Id))
            throw Problems.Conflict($"This job is {job.Status}. Only one that failed or was cancelled can be retried.");

        queue.Scheduler.Wake();
        return Accepted(queue.Store.Get(id), queue.Scheduler);
    }

    private static async Task<NoContent> Delete(string id, JobStore store, Scheduler scheduler, DataFolder folder)
    {
        await scheduler.CancelAsync(store.Get(id).Id);
        store.Delete(id);
        if (Directory.Exists(folder.Of(id)))
            Directory.Delete(folder.Of(id), recursive: true);
        scheduler.RoomWasMade();
        return TypedResults.NoContent();
    }

    private static ServerSentEventsResult<JobView> Follow(
        string id,
        [AsParameters] QueueServices queue,
        IHostApplicationLifetime lifetime,
        CancellationToken aborted
    ) => TypedResults.ServerSentEvents(Changes(queue.Store.Get(id), queue, lifetime.ApplicationStopping, aborted));

    /// <summary>It also ends if the job is deleted, or the service stops.</summary>
    private static async IAsyncEnumerable<JobView> Changes(
        Job first,
        QueueServices queue,
        CancellationToken stopping,
        [EnumeratorCancellation] CancellationToken aborted
    )
    {
        JobView? last = null;
        for (Job? job = first; job is not null && !stopping.IsCancellationRequested; job = queue.Store.Find(job.Id))
        {
            var view = JobView.Of(job, queue.Scheduler);
            if (last is null || (view.Status, view.Progress, view.Paused) != (last.Status, last.Progress, last.Paused))
            {
                last = view;
                yield return view;
            }

            if (!JobStatus.IsActive(job.Status))
                yield break;
            await Task.Delay(EventPause, aborted);
        }
    }
}
