using HrNetwork.Core.Arithmetic;

namespace HrNetwork.Core.Neurons;

/// <summary>
/// Holds a neuron parameter at each value of a scheme for that many whole steps, and repeats. In random order, each
/// cycle is a new permutation of the scheme, so that the mean over a cycle stays exact.
/// </summary>
public sealed record Switching
{
    private const int MostEntries = 1000;

    /// <summary>Switches a parameter that all neurons share.</summary>
    /// <param name="parameter">Its name.</param>
    /// <param name="scheme">Each value, and for how many steps it is held.</param>
    /// <param name="randomOrder">Whether the scheme is shuffled in every cycle.</param>
    public Switching(string parameter, IEnumerable<(double Value, int Steps)> scheme, bool randomOrder = false)
    {
        Parameter = parameter;
        Scheme = [.. scheme];
        RandomOrder = randomOrder;
        foreach ((int index, (double value, int steps)) in Scheme.Index())
        {
            Require.Finite($"switching.scheme.{index}.value", value);
            Require.Positive($"switching.scheme.{index}.steps", steps);
        }

        Require.Between("the length of switching.scheme", Scheme.Length, 1, MostEntries);
    }

    internal string Parameter { get; }

    internal (double Value, int Steps)[] Scheme { get; }

    internal bool RandomOrder { get; }

    internal long StepsInCycle => Scheme.Sum(entry => (long)entry.Steps);

    internal double Mean => Scheme.Sum(entry => entry.Value * entry.Steps) / StepsInCycle;

    /// <summary>Writes the value at the start, the middle and the end of each of some steps in turn.</summary>
    internal void Fill(long firstStep, long seed, Span<double> values)
    {
        long period = StepsInCycle;
        RandomStream? random = RandomOrder ? new(seed, "switching") : null;
        int[] order = new int[Scheme.Length];
        long cycle = firstStep / period;
        for (long end = 3 * (cycle * period - firstStep); end < values.Length; cycle++)
        {
            for (int place = 0; place < order.Length; place++)
            {
                int other = random?.BelowAt(cycle * order.Length + place, place + 1) ?? place;
                order[place] = order[other];
                order[other] = place;
            }

            foreach (int entry in order)
            {
                int from = (int)Math.Clamp(end, 0, values.Length);
                end += 3L * Scheme[entry].Steps;
                values[from..(int)Math.Clamp(end, 0, values.Length)].Fill(Scheme[entry].Value);
            }
        }
    }
}
