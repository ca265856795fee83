using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Starts;

/// <summary>The values from one number to another.</summary>
internal sealed record Interval(double Low, double High)
{
    public double Width => High - Low;

    public double Middle => Low + Width / 2;

    /// <summary>The largest size of a value in it.</summary>
    public double Farthest => Math.Max(-Low, High);

    /// <summary>Its ends are NaN if any value is.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Interval Around(double[] values)
    {
        double low = values[0];
        double high = values[0];
        foreach (double value in values)
        {
            low = Math.Min(low, value);
            high = Math.Max(high, value);
        }

        return new(low, high);
    }

    public static Interval Around(IEnumerable<Interval> parts) =>
        parts.Aggregate((one, other) => new(Math.Min(one.Low, other.Low), Math.Max(one.High, other.High)));
}

/// <summary>A rise and fall of a lone neuron's potential, such as a spike.</summary>
/// <param name="Potential">From its trough to its peak.</param>
/// <param name="Duration">Its height over the mean speed at which the potential covers its way.</param>
internal sealed record Swing(Interval Potential, double Duration);

/// <summary>
/// How far and how fast the neurons of an experiment move by themselves. Every default that has a unit is a multiple
/// of these, so that no answer depends on the units of the equations.
/// </summary>
/// <param name="Visited">For each variable, its values from the start on.</param>
/// <param name="Settled">Its values at the end of the way, and in a spike.</param>
/// <param name="Swings">Of the neurons that oscillate, or that can be made to fire.</param>
/// <param name="FastestRate">The largest size of an eigenvalue of the Jacobian, once they have settled.</param>
/// <param name="Step">One that follows them well. It does not depend on the experiment's.</param>
internal sealed record Scales(Interval[] Visited, Interval[] Settled, Swing[] Swings, double FastestRate, double Step)
{
    /// <summary>What a variable that starts at 0 is given, so that it leaves an unstable point there.</summary>
    public const double Infinitesimal = 1e-20;

    private static readonly Swing ClassicSpike = new(new(-1.6, 1.8), Duration: 2.5);

    /// <summary>The rate is 3 a x^2 - 2 b x for a default neuron at x = -1.8, the lowest that it goes.</summary>
    public static Scales Classic { get; } = OfClassic([ClassicSpike.Potential, new(-11, 1), new(1, 4)]);

    /// <summary>Whether these are the classic neuron's, which are known without a survey.</summary>
    public bool AreClassic { get; init; }

    /// <summary>What release 2 found in their place, for work that it began.</summary>
    public Release2Survey? Release2 { get; init; }

    /// <summary>From the trough to the peak of the spikes. Null if nothing oscillates or can be made to fire.</summary>
    public Interval? Spike => Swings.Length == 0 ? null : Interval.Around(Spikes.Select(swing => swing.Potential));

    /// <summary>The time that a spike takes, or else that of the fastest relaxation.</summary>
    public double Duration => Swings.Length == 0 ? 5 / FastestRate : Spikes[Spikes.Length / 2].Duration;

    /// <summary>
    /// For a model that names none. It lies where the classic neuron's lies in its spike, and is 1 wherever 1 is well
    /// within the spikes.
    /// </summary>
    public double SpikeLevel
    {
        get
        {
            const double place = 0.76;
            if (Release2 is not null)
                return Release2.SpikeLevel;
            if (Swings.Length == 0)
                return 1;
            Interval lowest = Spikes.Select(swing => swing.Potential).MinBy(own => own.Low + place * own.Width)!;
            bool suitsOne = (1 - lowest.Low) / lowest.Width is > 0.3 and < 0.9;
            return suitsOne ? 1 : Decimals.Rounded(lowest.Low + place * lowest.Width, lowest.Width / 30);
        }
    }

    /// <summary>
    /// By their duration. An oscillation of less than 70% of the largest is taken to be below the threshold.
    /// </summary>
    private Swing[] Spikes
    {
        get
        {
            double largest = Swings.Max(swing => swing.Potential.Width);
            Swing[] spikes = Array.FindAll(Swings, swing => swing.Potential.Width >= 0.7 * largest);
            Array.Sort(spikes, (one, other) => one.Duration.CompareTo(other.Duration));
            return spikes;
        }
    }

    /// <summary>Those of several experiments with one model, as if their neurons were in one network.</summary>
    public static Scales Pooled(Scales[] all)
    {
        if (all.All(own => own.AreClassic))
            return Classic;
        Interval[] Joined(Func<Scales, Interval[]> part) =>
            [.. all[0].Visited.Select((_, variable) => Interval.Around(all.Select(own => part(own)[variable])))];
        Swing[] swings = [.. all.SelectMany(own => own.Swings)];
        return new(
            Joined(own => own.Visited),
            Joined(own => own.Settled),
            swings,
            all.Max(own => own.FastestRate),
            all.Min(own => own.Step)
        );
    }

    /// <summary>The power of ten by which a range of values is wider than the classic neuron's spike.</summary>
    public static double UnitOf(double width) => double.IsNormal(width) ? Decimals.PowerOfTenNear(width / 4) : 1;

    /// <summary>Whether a variable is ever anything but 0.</summary>
    public bool HasSize(int variable) => Visited[variable].Farthest > 10 * Infinitesimal;

    /// <summary>
    /// How far a variable moves. One that does not move has the size of its value, and 0 has the size 1.
    /// </summary>
    public double Size(int variable)
    {
        Interval visited = Visited[variable];
        if (!HasSize(variable))
            return 1;
        if (visited.Width <= 1e-9 * visited.Farthest)
            return visited.Farthest;
        return Settled[variable].Width > 0.01 * visited.Width ? Settled[variable].Width : visited.Width;
    }

    /// <summary>The size as a power of ten. It is 1 for each variable of the classic neuron.</summary>
    public double Unit(int variable) => Release2 is null ? UnitOf(Size(variable)) : 1;

    /// <summary>
    /// The power of ten by which a spike lasts longer than the classic neuron's. Without spikes, what drives the
    /// neurons may be far faster than they are, and only the step tells of that.
    /// </summary>
    public double TimeScale(double dt)
    {
        double scale = Duration / ClassicSpike.Duration;
        return Release2 is null ? Decimals.PowerOfTenNear(Swings.Length == 0 ? Math.Min(scale, 100 * dt) : scale) : 1;
    }

    /// <summary>
    /// The power of ten by which the lengths of the classic neuron's runs are multiplied. A slow model gets longer ones
    /// only as far as its dt pays for them.
    /// </summary>
    public double TimeUnit(double dt) => AreClassic ? 1 : Math.Min(TimeScale(dt), Decimals.PowerOfTenBelow(400 * dt));

    /// <summary>How many times as tall as the classic neuron's the spikes are, if they reach the threshold.</summary>
    public double Height(double threshold)
    {
        Interval swing = Release2?.Potential ?? Spike ?? Settled[0];
        double height = (Math.Max(swing.High, threshold) - swing.Low) / ClassicSpike.Potential.Width;
        if (!double.IsNormal(height))
            return Unit(0);
        return Release2 is null ? height : Release2Survey.PowerOfTwoBelow(height * Math.Sqrt(2));
    }

    private static Scales OfClassic(Interval[] ranges) =>
        new(ranges, ranges, [ClassicSpike], FastestRate: 20, Step: 0.04) { AreClassic = true };
}
