using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Neurons;

/// <summary>
/// Holds a neuron parameter at each value of a scheme for that many whole steps, and repeats. In random order, each
/// cycle is a new permutation of the scheme, so that the mean over a cycle stays exact.
/// </summary>
internal sealed record Switching(string Parameter, (double Value, int Steps)[] Scheme, bool RandomOrder)
{
    public double Mean => Scheme.Sum(entry => entry.Value * entry.Steps) / Scheme.Sum(entry => (double)entry.Steps);
}

/// <summary>Which entry of a scheme holds at each step.</summary>
internal sealed class SwitchingOrder(Switching switching, long seed)
{
    private readonly long period = switching.Scheme.Sum(entry => (long)entry.Steps);
    private readonly RandomStream random = new(seed, "switching");
    private readonly int[] order = new int[switching.Scheme.Length];

    public void Fill(long firstStep, Span<int> entries)
    {
        for (long cycle = firstStep / period, end = cycle * period - firstStep; end < entries.Length; cycle++)
        {
            for (int place = 0; place < order.Length; place++)
            {
                int other = switching.RandomOrder ? random.BelowAt(cycle * order.Length + place, place + 1) : place;
                order[place] = order[other];
                order[other] = place;
            }

            foreach (int entry in order)
            {
                long start = end;
                end += switching.Scheme[entry].Steps;
                entries[(int)Math.Clamp(start, 0, entries.Length)..(int)Math.Clamp(end, 0, entries.Length)].Fill(entry);
            }
        }
    }
}
