using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Integration;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Starts;

namespace HrNetwork.Core.Stepping;

/// <summary>
/// One run's <see cref="Systems.Tangent"/> as a vector. In its length each variable counts by its own size.
/// </summary>
internal sealed class Displacement
{
    private readonly Integrator integrator;
    private readonly int lane;
    private readonly (TangentArray Array, double Size)[] parts;

    public Displacement(Integrator integrator, int lane, Scales scales)
    {
        this.integrator = integrator;
        this.lane = lane;
        parts =
        [
            .. integrator.Tangent.Select(array => (array, array.Variable is int variable ? scales.Size(variable) : 1)),
        ];
        Values = new double[parts.Sum(part => part.Array.Items)];
    }

    /// <summary>As of the last <see cref="Read"/>.</summary>
    public double[] Values { get; }

    /// <summary>
    /// Points it in a random direction. Every variable gets a part, since some may not feel the potential.
    /// </summary>
    public void Draw(RandomStream random)
    {
        foreach (ref double value in Values.AsSpan())
            value = random.Normal();
        Write();
    }

    /// <summary>Returns the square of its length.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Read()
    {
        double squares = 0;
        int place = 0;
        foreach ((TangentArray array, double size) in parts)
        {
            for (int item = 0; item < array.Items; item++)
            {
                double value = Values[place++] = array.Values[CellOf(array, item)] / size;
                squares += value * value;
            }
        }

        return squares;
    }

    /// <summary>Makes it what <see cref="Values"/> says, and leaves the histories alone.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Write()
    {
        int place = 0;
        foreach ((TangentArray array, double size) in parts)
        {
            Reals cells = array.Values;
            for (int item = 0; item < array.Items && !array.IsPast; item++)
                cells[CellOf(array, item)] = Values[place + item] * size;
            place += array.Items;
        }

        integrator.Restart(integrator.Step);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Scale(double factor)
    {
        foreach (((Reals values, nint count), _) in parts)
        {
            Reals cells = values;
            for (nint cell = lane; cell < count; cell += integrator.Runs)
                cells[cell] *= factor;
        }

        integrator.Restart(integrator.Step);
    }

    [MethodImpl(AggressiveInlining)]
    private nint CellOf(TangentArray array, int item) =>
        array.CellOf?.Invoke(item, lane, integrator.ClockStep) ?? (nint)item * integrator.Runs + lane;
}
