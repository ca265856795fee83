using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Uncertainty;

/// <summary>
/// The standard error of the mean of a correlated series. The mean is the series' Fourier coefficient at frequency 0,
/// and its variance is the power there, which is estimated from the lowest harmonics. Unlike the means of batches,
/// those are not inflated by a rhythm that the ends of each batch cut through.
/// </summary>
internal static class StandardError
{
    private const int Harmonics = 8;

    /// <summary>Of a flat spectrum only the lowest count, since a slow rhythm may lie just above them.</summary>
    private const int HarmonicsOfFlat = 3;

    /// <summary>The log likelihood by which a falling spectrum must beat a flat one.</summary>
    private const double Margin = 0.5;

    /// <summary>The harmonics at which a falling spectrum may be at half of its height.</summary>
    private static readonly double[] Corners = [4, 2, 1, 0.5];

    private static readonly (OneLane Cos, OneLane Sin)[] Circle =
    [
        .. Enumerable
            .Range(0, TimeAverage.Parts)
            .Select(part => LaneMath<OneLane>.Circle((double)part / TimeAverage.Parts)),
    ];

    /// <summary>
    /// A series with a long memory has more power at 0 than at any harmonic. So the spectrum of a memory that fades
    /// exponentially is fitted, by Whittle's likelihood, and followed down to 0 if it fits better than a flat one.
    /// </summary>
    public static double Of(double[] course)
    {
        double[] powers = [.. Enumerable.Range(1, Harmonics).Select(harmonic => Power(course, harmonic))];
        if (!double.IsNormal(powers.Average()))
            return 0;
        (double power, double misfit) = Corners.Select(corner => Fit(powers, corner)).MinBy(fit => fit.Misfit);
        bool falls = misfit + Margin < Fit(powers, double.PositiveInfinity).Misfit;
        return Math.Sqrt(falls ? power : powers[..HarmonicsOfFlat].Average());
    }

    private static (double PowerAtZero, double Misfit) Fit(double[] powers, double corner)
    {
        double[] shape =
        [
            .. Enumerable.Range(1, Harmonics).Select(harmonic => 1 / (1 + harmonic * harmonic / (corner * corner))),
        ];
        double height = powers.Zip(shape, (power, share) => power / share).Average();
        return (height, shape.Sum(share => LaneMath<OneLane>.Log(height * share).Value));
    }

    private static double Power(double[] course, int harmonic)
    {
        double real = 0;
        double imaginary = 0;
        for (int part = 0; part < course.Length; part++)
        {
            (OneLane cos, OneLane sin) = Circle[harmonic * part % Circle.Length];
            real += course[part] * cos.Value;
            imaginary += course[part] * sin.Value;
        }

        return (real * real + imaginary * imaginary) / course.Length / course.Length;
    }
}
