using HrNetwork.Core.Couplings;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

internal sealed record PlasticityKeys
{
    [Key("What an arc gains when its target fires just after its source.")]
    public required double Potentiation { get; init; }

    [Key("What it loses when its source fires just after its target.")]
    public required double Depression { get; init; }

    [Key("The time constant of the gain.")]
    public required double TauPlus { get; init; }

    [Key("The time constant of the loss.")]
    public required double TauMinus { get; init; }

    [Key("The least weight.")]
    public double Min { get; init; }

    [Key("The greatest weight.")]
    public required double Max { get; init; }

    [Key("What is paired. \"bursts\" pairs onsets, and takes a number in analysis.burstGap.")]
    public PhaseEvents Events { get; init; } = PhaseEvents.Spikes;

    public Plasticity ToPlasticity() =>
        new()
        {
            Potentiation = Potentiation,
            Depression = Depression,
            TauPlus = TauPlus,
            TauMinus = TauMinus,
            Min = Min,
            Max = Max,
            OnBursts = Events == PhaseEvents.Bursts,
        };
}

internal sealed record SequenceKeys
{
    [Key("How long each network holds.")]
    public required double Every { get; init; }

    [Key("The networks, over the same neurons. After the last comes the first again.")]
    public required NetworkKeys[] Networks { get; init; }
}
