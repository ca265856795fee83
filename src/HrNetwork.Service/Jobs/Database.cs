using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace HrNetwork.Service.Jobs;

/// <summary>
/// One connection to SQLite, which threads take in turn. Statements name their values $0, $1 and so on.
/// </summary>
internal sealed class Database(string path, DiskReserve reserve) : IDisposable
{
    private readonly Lock turn = new();
    private readonly SqliteConnection connection = new(
        new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString()
    );

    public void Open() => connection.Open();

    /// <summary>Returns whether any row changed.</summary>
    public bool Change(string sql, params object?[] values) =>
        Run(sql, values, command => command.ExecuteNonQuery() > 0);

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        return Run(sql, values, ReadAll);

        List<T> ReadAll(SqliteCommand command)
        {
            using SqliteDataReader reader = command.ExecuteReader();
            List<T> rows = [];
            while (reader.Read())
                rows.Add(read(reader));
            return rows;
        }
    }

    public void Dispose() => connection.Dispose();

    private static bool MayLackRoom(SqliteException problem) =>
        problem.SqliteErrorCode is raw.SQLITE_FULL or raw.SQLITE_IOERR or raw.SQLITE_CANTOPEN;

    private T Run<T>(string sql, object?[] values, Func<SqliteCommand, T> run)
    {
        lock (turn)
        {
            while (true)
            {
                try
                {
                    using SqliteCommand command = Command(sql, values);
                    return run(command);
                }
                catch (SqliteException problem) when (MayLackRoom(problem))
                {
                    // A statement that fails has changed nothing, so it can be given again.
                    if (!reserve.Release())
                        throw;
                }
            }
        }
    }

    private SqliteCommand Command(string sql, object?[] values)
    {
        var command = new SqliteCommand(sql, connection);
        foreach ((int index, object? value) in values.Index())
            command.Parameters.AddWithValue($"${index}", value ?? DBNull.Value);
        return command;
    }
}
