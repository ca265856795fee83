using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// sum exp(i phase) and the number of its terms, over a sliding window of samples. The same bits at every vector width.
/// </summary>
/// <param name="grid">The samples.</param>
/// <param name="active">The number of neurons that ever have a phase.</param>
internal sealed unsafe class PhasorSums(SampleGrid grid, int active)
{
    private const int Chunk = 1 << 14;

    private const int MostLanes = VectorFormat.MostBytes / sizeof(double);

    /// <summary>Room after the last sample in use, so that a whole vector can be read and written there.</summary>
    private const int Slack = 2 * MostLanes;

    private readonly long endSample = grid.End;
    private readonly int lanes = Hardware.WidestLanes;

    /// <summary>The sample at index 0 of the arrays.</summary>
    private long firstSample = grid.First;

    private double[] times = [];
    private double[] cosines = [];
    private double[] sines = [];

    /// <summary>How the number of terms changes at each sample.</summary>
    private int[] changes = [];

    /// <summary>How many of the times are filled in.</summary>
    private int timed;

    /// <summary>The number of terms at the last sample that was handed over.</summary>
    private int terms;

    /// <summary>Read from n places before its middle, it keeps the first n lanes of a vector.</summary>
    private static ReadOnlySpan<long> TailMask => [-1, -1, -1, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>Adds a phase that makes one turn from one time up to the other.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void AddInterval(double from, double to)
    {
        int stop = IndexOf(to);
        int start = IndexOf(from);
        changes[start]++;
        changes[stop]--;
        if (lanes == 8)
            Add<Lanes512>(start, stop, from, to);
        else if (lanes == 4)
            Add<Lanes256>(start, stop, from, to);
        else
            Add<Lanes128>(start, stop, from, to);
    }

    /// <summary>Hands over R at the samples before a time, in whole chunks unless the run ends there.</summary>
    public IEnumerable<OrderSeries> TakeBefore(double time)
    {
        while (firstSample < endSample && grid.TimeOf(firstSample + NextChunk - 1) < time)
        {
            double[] orders = Orders(NextChunk);
            yield return new OrderSeries(firstSample, orders);
            Slide(orders.Length);
        }
    }

    private int NextChunk => (int)Math.Min(Chunk, endSample - firstSample);

    private static void Drop<TItem>(TItem[] items, int count)
    {
        items.AsSpan(count).CopyTo(items);
        items.AsSpan(^count).Clear();
    }

    private double[] Orders(int samples)
    {
        Cover(samples);
        double[] orders = new double[samples];
        for (int index = 0; index < orders.Length; index++)
        {
            terms += changes[index];
            double length = Math.Sqrt(cosines[index] * cosines[index] + sines[index] * sines[index]);
            orders[index] = PhaseOrder.EnoughHavePhases(terms, active) ? Math.Min(1, length / terms) : double.NaN;
        }

        return orders;
    }

    private void Slide(int samples)
    {
        Drop(times, samples);
        Drop(cosines, samples);
        Drop(sines, samples);
        Drop(changes, samples);
        firstSample += samples;
        timed -= samples;
    }

    /// <summary>The first sample at or after a time, or the end of the grid.</summary>
    [MethodImpl(AggressiveInlining)]
    private int IndexOf(double time)
    {
        int most = (int)Math.Min(endSample - firstSample, int.MaxValue);
        int index = (int)Math.Clamp((time - grid.Origin) / grid.Every - firstSample, 0, most);
        if (index + Slack > timed)
            Cover(index);
        while (index < most && times[index] < time)
            index++;
        return index;
    }

    /// <summary>Makes room for so many samples and the slack, and fills in their times.</summary>
    private void Cover(int samples)
    {
        if (samples + Slack > times.Length)
        {
            int size = 2 * samples + Slack;
            Array.Resize(ref times, size);
            Array.Resize(ref cosines, size);
            Array.Resize(ref sines, size);
            Array.Resize(ref changes, size);
        }

        while (timed < samples + Slack)
        {
            times[timed] = grid.TimeOf(firstSample + timed);
            timed++;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Add<T>(int start, int stop, double from, double to)
        where T : unmanaged, ILanes<T>
    {
        T origin = T.Of(from);
        T rate = T.Of(1 / (to - from));
        fixed (double* time = times)
        fixed (double* cosine = cosines)
        fixed (double* sine = sines)
        fixed (long* tail = TailMask)
        {
            for (int i = start; i < stop; i += T.Count)
            {
                (T cos, T sin) = LaneMath<T>.Circle((T.Load(time + i) - origin) * rate);
                T inside = T.Load((double*)tail + Math.Max(0, MostLanes - (stop - i)));
                T.Store(cosine + i, T.Load(cosine + i) + (cos & inside));
                T.Store(sine + i, T.Load(sine + i) + (sin & inside));
            }
        }
    }
}
