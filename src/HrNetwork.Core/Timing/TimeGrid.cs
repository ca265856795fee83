using System.Diagnostics.CodeAnalysis;

namespace HrNetwork.Core.Simulations;

/// <summary>The numbers that a run's state is kept in.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "These are the names of the two precisions.")]
public enum Precision
{
    /// <summary>64 bits, the default.</summary>
    Double,

    /// <summary>32 bits: faster, with about seven digits.</summary>
    Single,
}

/// <summary>The times of a run, in the model's own units.</summary>
public sealed record TimeGrid
{
    /// <summary>A run with dt 0.01 and no transient.</summary>
    /// <param name="duration">The whole run, with its transient.</param>
    public TimeGrid(double duration) => Duration = duration;

    /// <summary>The whole run, with its transient. It is rounded to whole steps.</summary>
    public double Duration { get; init; }

    /// <summary>The RK4 step. Default 0.01.</summary>
    public double Dt { get; init; } = 0.01;

    /// <summary>The start of the run, which is recorded but left out of the metrics.</summary>
    public double Transient { get; init; }

    /// <summary>Of the state. Samples and spike times are doubles in either.</summary>
    public Precision Precision { get; init; }

    internal long Steps => (long)Math.Round(Duration / Dt);

    /// <summary>A time in steps. What is a whole number but for rounding, like 0.07 / 0.01, is made one.</summary>
    internal double InSteps(double time) =>
        Math.Round(time / Dt) is var whole && Math.Abs(time / Dt - whole) <= 1e-12 * whole ? whole : time / Dt;

    internal void RequireWholeStep(string name, double time) =>
        Require.Value(InSteps(time) >= 1 && double.IsFinite(time), name, time, $"at least time.dt ({Dt})");

    internal void Check()
    {
        Require.Positive("time.dt", Dt);
        RequireWholeStep("time.duration", Duration);
        Require.Between("time.duration / time.dt", Steps, 1, Limits.Steps);
        Require.Value(
            Transient >= 0 && Transient < Duration,
            "time.transient",
            Transient,
            $"from 0 to below time.duration ({Duration}), which includes it"
        );
    }
}

/// <summary>
/// The steps nearest to origin + k * every. Sample 0 is at the origin; those before it reach back to t = 0.
/// </summary>
internal readonly record struct SampleGrid(double Dt, double Origin, double Every, long Steps)
{
    public long First => FirstFromStep(0);

    /// <summary>One past the last sample.</summary>
    public long End => FirstFromStep(Steps + 1);

    /// <summary>
    /// The time of a step as it would be written down: 0.3, where the product is 0.30000000000000004.
    /// </summary>
    public static double Written(long step, double dt) =>
        dt is > 1e-12 and < 1e6 ? (double)(step * (decimal)dt) : step * dt;

    [MethodImpl(AggressiveInlining)]
    public long StepOf(long sample) => (long)Math.Floor((Origin + sample * Every) / Dt + 0.500001);

    public double TimeOf(long sample) => StepOf(sample) * Dt;

    public long FirstFromStep(long step)
    {
        long sample = (long)Math.Floor((step * Dt - Origin) / Every) - 1;
        while (StepOf(sample) < step)
            sample++;
        return sample;
    }
}
