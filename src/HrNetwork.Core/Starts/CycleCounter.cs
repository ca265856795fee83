namespace HrNetwork.Core.Starts;

/// <summary>
/// Counts how often each variable of a neuron swings across the middle of the range that it had in the epoch before.
/// A variable that is still drifting makes no swings, and the slowest makes one for each cycle of the attractor.
/// </summary>
internal sealed class CycleCounter(Scales scales)
{
    /// <summary>A swing goes from below the first share of the range to above the second.</summary>
    private const double Low = 0.35;
    private const double High = 0.65;

    /// <summary>A range below this share of the variable's size is no movement.</summary>
    private const double Still = 1e-6;

    private readonly Swings[] swings =
    [
        .. Enumerable.Repeat(new Swings(double.NaN, double.NaN), scales.Visited.Length),
    ];

    public bool AtRest => IsStill(0);

    /// <summary>The cycles of the potential in this epoch.</summary>
    public int OfPotential => swings[0].Count;

    /// <summary>Those of the slowest variable that moves at all.</summary>
    public int OfSlowest =>
        Enumerable
            .Range(0, swings.Length)
            .Where(variable => !IsStill(variable))
            .Select(variable => swings[variable].Count)
            .DefaultIfEmpty()
            .Min();

    [MethodImpl(AggressiveInlining)]
    public void Observe(int variable, double value)
    {
        ref Swings own = ref swings[variable];
        own.Least = double.MinNative(own.Least, value);
        own.Greatest = double.MaxNative(own.Greatest, value);
        if (value < own.Floor)
        {
            own.WasLow = true;
        }
        else if (own.WasLow && value > own.Ceiling)
        {
            own.WasLow = false;
            own.Count++;
        }
    }

    public void BeginNextEpoch()
    {
        foreach (ref Swings own in swings.AsSpan())
        {
            double range = own.Greatest - own.Least;
            own = new Swings(own.Least + Low * range, own.Least + High * range);
        }
    }

    private bool IsStill(int variable)
    {
        Swings own = swings[variable];
        double unit = scales.Unit(variable);
        return own.Greatest - own.Least <= Still * Math.Min(Math.Abs(own.Greatest), 1e3 * unit) + Still * Still * unit;
    }

    private struct Swings(double floor, double ceiling)
    {
        public readonly double Floor = floor;
        public readonly double Ceiling = ceiling;
        public double Least = double.PositiveInfinity;
        public double Greatest = double.NegativeInfinity;
        public bool WasLow;
        public int Count;
    }
}
