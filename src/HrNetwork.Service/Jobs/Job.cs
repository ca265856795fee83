namespace HrNetwork.Service.Jobs;

/// <summary>A row of the queue.</summary>
internal sealed record Job
{
    public const string RunKind = "run";
    public const string SweepKind = "sweep";

    /// <summary>
    /// A job during which the process has died this often, with no work saved in between, runs alone, so that no other
    /// shares its blame.
    /// </summary>
    public const int StartsOfSuspect = 2;

    /// <summary>And after this many times it is given up.</summary>
    public const int MostStarts = 6;

    /// <summary>Also the name of its folder.</summary>
    public required string Id { get; init; }

    /// <summary>The user's own text.</summary>
    public required string Name { get; init; }

    /// <summary>Whether it is a sweep, and not one run.</summary>
    public required bool IsSweep { get; init; }

    /// <summary>One of <see cref="JobStatus.All"/>.</summary>
    public required string Status { get; init; }

    /// <summary>When it was accepted.</summary>
    public required DateTimeOffset Created { get; init; }

    /// <summary>The memory that it needs on one core.</summary>
    public required double Bytes { get; init; }

    /// <summary>What its config gave rise to.</summary>
    public required string[] Warnings { get; init; }

    /// <summary>How often it has been started since it last saved any work.</summary>
    public int Starts { get; init; }

    /// <summary>The JSON of its <see cref="JobEnding.Result"/>, once it has one.</summary>
    public string? Result { get; init; }

    public static string KindOf(bool isSweep) => isSweep ? SweepKind : RunKind;
}
