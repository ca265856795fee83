using System.Numerics;
using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// Stockham's radix-2 transform. A library's would take its sines from the C library, whose last bits differ between
/// machines.
/// </summary>
/// <param name="length">A power of two.</param>
internal sealed class FourierTransform(int length)
{
    private readonly Complex[] roots =
    [
        .. Enumerable.Range(0, length / 2).Select(index => Turn((double)index / length)),
    ];

    /// <summary>Adds the squared size of each of the first coefficients of the values, padded with zeros.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void AddPower(double[] values, double[] power)
    {
        var from = new Complex[length];
        var to = new Complex[length];
        for (int index = 0; index < values.Length; index++)
            from[index] = values[index];

        int half = length / 2;
        for (int stride = 1; stride < length; stride *= 2)
        {
            for (int index = 0; index < half; index++)
            {
                int group = index & -stride;
                to[index + group] = from[index] + from[index + half];
                to[index + group + stride] = (from[index] - from[index + half]) * roots[group];
            }

            (from, to) = (to, from);
        }

        for (int index = 0; index < power.Length; index++)
            power[index] += from[index].Real * from[index].Real + from[index].Imaginary * from[index].Imaginary;
    }

    private static Complex Turn(double turns)
    {
        (OneLane cos, OneLane sin) = LaneMath<OneLane>.Circle(turns);
        return new Complex(cos.Value, -sin.Value);
    }
}
