using HrNetwork.Core.Stepping;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>The time mean of each <see cref="ExtraSeries"/>.</summary>
internal static class ExtraAverages
{
    public static Measure Measure { get; } =
        new(run => run.ExtraNames, Obstacle, Of) { Shortage = "its value is not finite at some sample" };

    private static string? Obstacle(RunAnalysis run) =>
        run.SamplesInWindow().Any() ? null : "there are no samples after the transient";

    private static Average[] Of(RunAnalysis run) =>
        [.. run.ExtraNames.Select((_, index) => run.MomentsOfSamples(sample => sample.Extras[index]).Mean)];
}
