namespace HrNetwork.Core.Couplings;

/// <summary>
/// Additive plasticity that pairs nearest events. An event of a neuron strengthens each arc into it by how recently the
/// source had one, and weakens each arc out of it by how recently the target had one.
/// </summary>
public sealed record Plasticity
{
    /// <summary>What an arc gains when its target fires just after its source.</summary>
    public required double Potentiation { get; init; }

    /// <summary>What it loses when its source fires just after its target.</summary>
    public required double Depression { get; init; }

    /// <summary>The time constant of the gain.</summary>
    public required double TauPlus { get; init; }

    /// <summary>The time constant of the loss.</summary>
    public required double TauMinus { get; init; }

    /// <summary>The least weight. Default 0.</summary>
    public double Min { get; init; }

    /// <summary>The greatest weight.</summary>
    public required double Max { get; init; }

    /// <summary>Whether the events are burst onsets, and not spikes. That takes a given burst gap.</summary>
    public bool OnBursts { get; init; }

    /// <summary>
    /// The name of a layer's weights in a checkpoint, where they stand in order of target and then source.
    /// </summary>
    internal static string WeightsOf(string layer) => $"{layer}.weights";

    internal void Check(string path, Coupling layer)
    {
        Require.Positive($"{path}.plasticity.tauPlus", TauPlus);
        Require.Positive($"{path}.plasticity.tauMinus", TauMinus);
        Require.Value(Max >= Min, $"{path}.plasticity.max", Max, $"at least its min ({Min})");

        Require.That(
            !layer.JoinsTriangles,
            $"{path} sums over triangles, which have no weights of their own to learn."
        );
    }
}
