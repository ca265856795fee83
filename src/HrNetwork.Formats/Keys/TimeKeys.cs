using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

internal record TimeKeys
{
    [Key("The step.")]
    public double Dt { get; init; } = new TimeGrid(1).Dt;

    [Key("The length of the whole run, with its transient.")]
    public required double Duration { get; init; }

    [Key("The start of the run, which is recorded but left out of the metrics.")]
    public double Transient { get; init; }

    public virtual TimeGrid ToGrid() => new(Duration) { Dt = Dt, Transient = Transient };
}

internal sealed record RunTimeKeys : TimeKeys
{
    [Key("The numbers that the state is kept in. Single is faster, and has about seven digits.")]
    public Precision Precision { get; init; }

    public override TimeGrid ToGrid() => base.ToGrid() with { Precision = Precision };
}
