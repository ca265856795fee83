using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Uncertainty;

/// <summary>The mean and the variance of a series over time, each with its course.</summary>
internal sealed class TimeMoments(double start, double end)
{
    private readonly TimeAverage values = new(start, end);
    private readonly TimeAverage squares = new(start, end);
    private Moments moments;

    public Average Mean => values.Mean with { Value = moments.Mean };

    public Average Variance => Average.Of(moments.Variance, (1, squares.Mean), (-2 * moments.Mean, values.Mean));

    public Average SampleVariance => Variance with { Value = moments.SampleVariance };

    public void Add(double time, double value)
    {
        moments.Add(value);
        values.Add(time, value);
        squares.Add(time, value * value);
    }
}
