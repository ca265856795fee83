namespace HrNetwork.Core.Uncertainty;

/// <summary>Gathers values with their times, for an <see cref="Average"/> that knows its course.</summary>
internal sealed class TimeAverage(double start, double end)
{
    public const int Parts = 240;

    /// <summary>
    /// The whole is summed in order of arrival, so that the value does not depend on the number of parts.
    /// </summary>
    private const int Whole = Parts;

    private readonly double partsInUnit = Parts / (end - start);

    /// <summary>Of each part, and then of the whole. A checkpoint keeps them.</summary>
    public (double Sum, double Weight)[] Sums { get; } = new (double, double)[Parts + 1];

    /// <summary>The weighted mean, or NaN of no values.</summary>
    public Average Mean
    {
        get
        {
            (double sum, double weight) = Sums[Whole];
            double mean = sum / weight;
            return new(mean, Array.ConvertAll(Sums[..Parts], own => (own.Sum - mean * own.Weight) * Parts / weight));
        }
    }

    /// <summary>The sum of the values times their weights.</summary>
    public Average Total =>
        new(Sums[Whole].Sum, Array.ConvertAll(Sums[..Parts], own => own.Sum * Parts - Sums[Whole].Sum));

    [MethodImpl(AggressiveInlining)]
    public void Add(double time, double value, double weight = 1)
    {
        ref (double Sum, double Weight) part = ref Sums[Math.Clamp((int)((time - start) * partsInUnit), 0, Parts - 1)];
        ref (double Sum, double Weight) whole = ref Sums[Whole];
        part = (part.Sum + weight * value, part.Weight + weight);
        whole = (whole.Sum + weight * value, whole.Weight + weight);
    }
}
