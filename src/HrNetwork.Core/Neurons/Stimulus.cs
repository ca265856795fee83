using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Neurons;

/// <summary>A current that is added to the potential's equation.</summary>
public sealed record Stimulus
{
    private Stimulus(double amplitude) => Amplitude = amplitude;

    /// <summary>The size of the current.</summary>
    public double Amplitude { get; init; }

    /// <summary>When it begins. Default 0.</summary>
    public double Start { get; init; }

    /// <summary>When it stops. By default it never does.</summary>
    public double End { get; init; } = double.PositiveInfinity;

    /// <summary>Null for a constant current.</summary>
    internal double? Period { get; private init; }

    /// <summary>Null for all.</summary>
    internal NeuronSet? Neurons { get; init; }

    /// <summary>Null but for pulses.</summary>
    private double? Width { get; init; }

    private double Phase { get; init; }

    /// <summary>A constant current.</summary>
    /// <param name="amplitude">Its size.</param>
    public static Stimulus Step(double amplitude) => new(amplitude);

    /// <summary>A train of rectangular pulses.</summary>
    /// <param name="amplitude">Their height.</param>
    /// <param name="period">The time from one to the next.</param>
    /// <param name="width">The length of one.</param>
    public static Stimulus Pulses(double amplitude, double period, double width) =>
        new(amplitude) { Period = period, Width = width };

    /// <summary>amplitude * sin(2 pi (t - start) / period + phase).</summary>
    /// <param name="amplitude">Its height.</param>
    /// <param name="period">The time of a cycle.</param>
    /// <param name="phase">At the start, in radians.</param>
    public static Stimulus Sine(double amplitude, double period, double phase = 0) =>
        new(amplitude) { Period = period, Phase = phase };

    /// <summary>The same current, on these neurons only.</summary>
    /// <param name="neurons">Numbered from 0.</param>
    public Stimulus On(params IEnumerable<int> neurons) => this with { Neurons = NeuronSet.Of([.. neurons]) };

    /// <summary>
    /// The current at a stage's time. Whether it is on is decided once a step, at the step's middle, so that a jump
    /// falls between two steps and never inside one, where it would cost RK4 its order.
    /// </summary>
    internal double At(double time, double middle) =>
        middle >= Start && middle < End ? Amplitude * Shape(time - Start, middle - Start) : 0;

    /// <summary>Writes the current at the start, the middle and the end of each of some steps in turn.</summary>
    internal void Fill(long firstStep, double dt, Span<double> values)
    {
        for (int index = 0; index < values.Length; index++)
        {
            long step = firstStep + index / 3;
            values[index] = At((step + index % 3 * 0.5) * dt, (step + 0.5) * dt);
        }
    }

    internal double Share(int neuron) => Neurons is null || Neurons.IndexOf(neuron) >= 0 ? 1 : 0;

    internal void Check(string path, TimeGrid time, int neurons)
    {
        Require.Finite($"{path}.amplitude", Amplitude);
        Require.Finite($"{path}.phase", Phase);
        Require.Value(
            End - Start >= time.Dt * (1 - 1e-9),
            $"{path}.end",
            End,
            $"a step or more after its start ({Start})"
        );
        foreach (int neuron in Neurons?.ToArray() ?? [])
            Require.Between($"a neuron of {path}", neuron, 0, neurons - 1);
        if (Period is double period)
            time.RequireWholeStep($"{path}.period", period);
        if (Width is double width)
        {
            bool fits = time.InSteps(width) >= 1 && width <= Period;
            Require.Value(fits, $"{path}.width", width, $"from time.dt ({time.Dt}) to its period ({Period})");
        }
    }

    private double Shape(double time, double middle) =>
        (Period, Width) switch
        {
            (double period, double width) => middle % period < width ? 1 : 0,
            (double period, _) => LaneMath<OneLane>.Circle(time / period + Phase / Math.Tau).Sin.Value,
            _ => 1,
        };
}
