namespace HrNetwork.Core.Arithmetic;

/// <summary>Round numbers, which read as they would be typed and have the same bits on every machine.</summary>
internal static class Decimals
{
    /// <summary>The power of ten that is nearest in its logarithm.</summary>
    public static double PowerOfTenNear(double value) => PowerOfTenBelow(value * Math.Sqrt(10));

    public static double PowerOfTenBelow(double value) => double.Parse($"1e{$"{value:E12}".Split('E')[1]}");

    /// <summary>0.0005, where the product of 0.5 and 0.001 is a bit away from it.</summary>
    public static double Tidy(double value) => double.Parse($"{value:G13}") + 0.0;

    /// <summary>The nearest multiple of the largest power of ten that is within a resolution.</summary>
    public static double Rounded(double value, double resolution)
    {
        double unit = PowerOfTenBelow(resolution);
        return Tidy(Math.Round(value / unit) * unit);
    }
}
