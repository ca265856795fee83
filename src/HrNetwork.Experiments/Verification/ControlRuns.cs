namespace HrNetwork.Experiments.Verification;

/// <summary>A config's own run and the controls beside it, as plans or as their results.</summary>
/// <param name="Own">The config as it is.</param>
/// <param name="HalfStep">At half its dt.</param>
/// <param name="Later">Measured over a window that is twice as long, and begins after five times its duration.</param>
/// <param name="Uncoupled">From the same start, with no layers, and each neuron by itself in place of a mean().</param>
/// <param name="OtherSeeds">With the seeds after its own.</param>
/// <param name="InDouble">In double precision, if its own is single. Else none.</param>
internal sealed record ControlRuns<T>(T Own, T HalfStep, T Later, T Uncoupled, T[] OtherSeeds, T[] InDouble)
{
    public T[] All => [Own, HalfStep, Later, Uncoupled, .. OtherSeeds, .. InDouble];

    /// <summary>The same runs, given in the order of <see cref="All"/>.</summary>
    public ControlRuns<TOther> As<TOther>(TOther[] all) =>
        new(all[0], all[1], all[2], all[3], all[4..^InDouble.Length], all[^InDouble.Length..]);
}
