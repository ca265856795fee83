using HrNetwork.Core.Compilation;
using HrNetwork.Formats.Plans;

namespace HrNetwork.Experiments.Runs;

/// <summary>A plan, and where and how to run it. Nothing here but the plan changes a bit of the result.</summary>
internal sealed record RunRequest(RunPlan Plan, string Path, Existing Existing)
{
    public Hardware Hardware { get; init; } = new();

    /// <summary>Null spaces the checkpoints by what they cost.</summary>
    public double? CheckpointSeconds { get; init; }

    /// <summary>Is told the fraction done.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Is told that a checkpoint has been written.</summary>
    public Action? Saved { get; init; }
}
