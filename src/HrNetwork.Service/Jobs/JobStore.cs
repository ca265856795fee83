using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace HrNetwork.Service.Jobs;

/// <summary>The queue, in SQLite. Each change is on the disk before its method returns.</summary>
internal sealed class JobStore : IDisposable
{
    private const int SchemaVersion = 1;

    private readonly Database database;

    public JobStore(DataFolder folder, DiskReserve reserve)
    {
        database = new Database(folder.Database, reserve);
        try
        {
            database.Open();
            PrepareSchema(folder.Database);

            // Whatever was running when the last process ended goes on from its checkpoint.
            database.Change("UPDATE jobs SET status = $0 WHERE status = $1", JobStatus.Queued, JobStatus.Running);
        }
        catch (SqliteException problem)
        {
            throw new IOException($"{folder.Database} cannot be used: {problem.Message}", problem);
        }
    }

    /// <summary>False if the queue is full, or if the client's key for this request has been used.</summary>
    public bool TryAdd(Job job, string? request, int mostQueued) =>
        database.Change(
            """
            INSERT OR IGNORE INTO jobs (id, request, name, sweep, status, created, bytes, warnings)
            SELECT $0, $1, $2, $3, $4, $5, $6, $7
            WHERE (SELECT count(*) FROM jobs WHERE status = $4) < $8
            """,
            job.Id,
            request,
            job.Name,
            job.IsSweep,
            JobStatus.Queued,
            job.Created,
            job.Bytes,
            JsonSerializer.Serialize(job.Warnings),
            mostQueued
        );

    public Job? Find(string id) => Jobs("WHERE id = $0", id).FirstOrDefault();

    /// <summary>The job that was accepted under a client's key.</summary>
    public Job? FindRequest(string? request) => Jobs("WHERE request = $0", request).FirstOrDefault();

    /// <summary>The job that has waited longest.</summary>
    public Job? Next() => Jobs("WHERE status = $0 ORDER BY number LIMIT 1", JobStatus.Queued).FirstOrDefault();

    public List<Job> Newest(string? status, int offset, int limit) =>
        Jobs("WHERE $0 IS NULL OR status = $0 ORDER BY number DESC LIMIT $1 OFFSET $2", status, limit, offset);

    public int Count(string? status) =>
        database.Query("SELECT count(*) FROM jobs WHERE $0 IS NULL OR status = $0", row => row.GetInt32(0), status)[0];

    /// <summary>False if the job is no longer queued.</summary>
    public bool TryStart(string id) =>
        database.Change(
            "UPDATE jobs SET status = $1, starts = starts + 1 WHERE id = $0 AND status = $2",
            id,
            JobStatus.Running,
            JobStatus.Queued
        );

    /// <summary>Forgets a job's starts, since it has saved some work.</summary>
    public void Progressed(string id) => database.Change("UPDATE jobs SET starts = 0 WHERE id = $0 AND starts > 0", id);

    /// <summary>Returns a running job to its place in the queue.</summary>
    public void PutBack(string id, int starts) =>
        database.Change(
            "UPDATE jobs SET status = $1, starts = $2 WHERE id = $0 AND status = $3",
            id,
            JobStatus.Queued,
            starts,
            JobStatus.Running
        );

    /// <summary>False unless the job had failed or was cancelled.</summary>
    public bool TryRetry(string id) =>
        database.Change(
            "UPDATE jobs SET status = $1, starts = 0, result = NULL WHERE id = $0 AND status IN ($2, $3)",
            id,
            JobStatus.Queued,
            JobStatus.Failed,
            JobStatus.Cancelled
        );

    /// <summary>A job ends once: whichever of its worker and a cancellation comes second changes nothing.</summary>
    public bool TryEnd(string id, JobEnding ending) =>
        database.Change(
            "UPDATE jobs SET status = $1, result = $2 WHERE id = $0 AND status IN ($3, $4)",
            id,
            ending.Status,
            ending.Result?.ToJsonString(),
            JobStatus.Queued,
            JobStatus.Running
        );

    public void Delete(string id) => database.Change("DELETE FROM jobs WHERE id = $0", id);

    public void Dispose() => database.Dispose();

    private static Job Read(SqliteDataReader row) =>
        new()
        {
            Id = row.GetString(0),
            Name = row.GetString(1),
            IsSweep = row.GetBoolean(2),
            Status = row.GetString(3),
            Created = row.GetDateTimeOffset(4),
            Bytes = row.GetDouble(5),
            Warnings = JsonSerializer.Deserialize<string[]>(row.GetString(6)) ?? [],
            Starts = row.GetInt32(7),
            Result = row.IsDBNull(8) ? null : row.GetString(8),
        };

    private List<Job> Jobs(string condition, params object?[] values) =>
        database.Query(
            $"SELECT id, name, sweep, status, created, bytes, warnings, starts, result FROM jobs {condition}",
            Read,
            values
        );

    private void PrepareSchema(string path)
    {
        long version = database.Query("PRAGMA user_version", row => row.GetInt64(0))[0];
        Require.That(
            version <= SchemaVersion,
            $"{path} has schema version {version}, but this hrnet reads up to {SchemaVersion}. Install a newer one."
        );
        database.Change("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
        if (version == 0)
            CreateSchema();
    }

    private void CreateSchema() =>
        database.Change(
            $"""
            BEGIN;
            CREATE TABLE jobs (
                number INTEGER PRIMARY KEY AUTOINCREMENT,
                id TEXT NOT NULL UNIQUE,
                request TEXT UNIQUE,
                name TEXT NOT NULL,
                sweep INTEGER NOT NULL,
                status TEXT NOT NULL,
                created TEXT NOT NULL,
                bytes REAL NOT NULL,
                warnings TEXT NOT NULL,
                starts INTEGER NOT NULL DEFAULT 0,
                result TEXT);
            CREATE INDEX jobs_by_status ON jobs (status, number);
            PRAGMA user_version = {SchemaVersion};
            COMMIT
            """
        );
}
