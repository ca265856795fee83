using Microsoft.Data.Sqlite;

namespace HrNetwork.Service.Jobs;

/// <summary>
/// Tells a fault of the machine, which any job would meet and which may pass, from a fault of one job.
/// </summary>
internal static class MachineFault
{
    private const string Full = "The disk is full.";

    /// <summary>
    /// The cause in a sentence without paths, since anyone may read it. Null for another kind of fault.
    /// </summary>
    public static string? Of(Exception? problem) =>
        problem switch
        {
            null => null,
            SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL } => Full,
            SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_IOERR } => "The disk is full or fails.",
            SqliteException => "The queue's database cannot be used.",
            IOException failure when OfSystem(failure.HResult) is string cause => cause,
            _ => Of(problem.InnerException),
        };

    /// <summary>On Unix, .NET passes errno on. Of these, only the quota's differs between Linux and macOS.</summary>
    private static string? OfSystem(int error) =>
        error switch
        {
            28 or unchecked((int)0x80070070) or unchecked((int)0x80070027) => Full,
            _ when error == (OperatingSystem.IsMacOS() ? 69 : 122) => "The disk quota is used up.",
            5 => "The disk fails.",
            30 => "The disk is read-only.",
            23 or 24 => "Too many files are open.",
            _ => null,
        };
}
