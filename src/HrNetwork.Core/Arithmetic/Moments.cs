namespace HrNetwork.Core.Arithmetic;

/// <summary>
/// A running mean and population variance, by Welford's method. Both are NaN while there is too little data.
/// </summary>
internal struct Moments
{
    private double mean;
    private double squares;

    public long Count { get; private set; }

    public readonly double Mean => Count > 0 ? mean : double.NaN;

    public readonly double Variance => Count > 1 ? squares / Count : double.NaN;

    public readonly double SampleVariance => Variance * Count / (Count - 1);

    public static Moments Of(IEnumerable<double> values)
    {
        Moments moments = default;
        foreach (double value in values)
            moments.Add(value);
        return moments;
    }

    public void Add(double value)
    {
        Count++;
        double change = value - mean;
        mean += change / Count;
        squares += change * (value - mean);
    }
}
