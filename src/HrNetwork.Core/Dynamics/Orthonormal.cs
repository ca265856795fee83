using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Dynamics;

/// <summary>Gram and Schmidt's method, with the same bits on every machine.</summary>
internal static class Orthonormal
{
    /// <summary>
    /// Puts each vector at right angles to those before it, and adds the logarithm of the length that it loses.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Make(ReadOnlySpan<double[]> vectors, Span<double> growth)
    {
        for (int index = 0; index < vectors.Length; index++)
        {
            double[] vector = vectors[index];
            foreach (double[] earlier in vectors[..index])
            {
                double overlap = Dot(vector, earlier);
                for (int part = 0; part < vector.Length; part++)
                    vector[part] -= overlap * earlier[part];
            }

            double length = Math.Sqrt(Dot(vector, vector));
            growth[index] += Logarithm(length);
            foreach (ref double part in vector.AsSpan())
                part /= length;
        }
    }

    /// <summary>Of the length of a displacement.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Logarithm(double length) =>
        double.IsNormal(length)
            ? LaneMath<OneLane>.Log(length).Value
            : throw new ArithmeticException(
                "A small displacement left all bounds. The equations have no finite derivative on the path, "
                    + "or time.dt is too long."
            );

    [MethodImpl(AggressiveInlining)]
    private static double Dot(double[] one, double[] other)
    {
        double sum = 0;
        for (int part = 0; part < one.Length; part++)
            sum += one[part] * other[part];
        return sum;
    }
}
