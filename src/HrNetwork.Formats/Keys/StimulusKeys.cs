using HrNetwork.Core.Neurons;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

[Kinds(typeof(StepKeys), typeof(PulsesKeys), typeof(SineKeys))]
internal abstract record StimulusKeys : IPlace
{
    [Key("The current that is added to the potential's equation.")]
    public required double Amplitude { get; init; }

    [Key("When it begins.")]
    public double Start { get; init; }

    [Key("When it stops. Left out, it never does.")]
    public double? End { get; init; }

    [Key(IPlace.OfNeurons)]
    public Selection? Neurons { get; init; }

    [Key(IPlace.OfRows)]
    public Selection? Rows { get; init; }

    [Key(IPlace.OfColumns)]
    public Selection? Columns { get; init; }

    public Stimulus ToStimulus(NeuronSet? neurons) =>
        Shaped() with
        {
            Start = Start,
            End = End ?? double.PositiveInfinity,
            Neurons = neurons,
        };

    protected abstract Stimulus Shaped();
}

[Kind("step", "A constant current.")]
internal sealed record StepKeys : StimulusKeys
{
    protected override Stimulus Shaped() => Stimulus.Step(Amplitude);
}

internal abstract record PeriodicKeys : StimulusKeys
{
    [Key("The time from one cycle to the next.")]
    public required double Period { get; init; }
}

[Kind("pulses", "A train of rectangular pulses.")]
internal sealed record PulsesKeys : PeriodicKeys
{
    [Key("The length of a pulse.")]
    public required double Width { get; init; }

    protected override Stimulus Shaped() => Stimulus.Pulses(Amplitude, Period, Width);
}

[Kind("sine", "amplitude * sin(2 pi (t - start) / period + phase).")]
internal sealed record SineKeys : PeriodicKeys
{
    [Key("The phase at the start, in radians.")]
    public double Phase { get; init; }

    protected override Stimulus Shaped() => Stimulus.Sine(Amplitude, Period, Phase);
}
