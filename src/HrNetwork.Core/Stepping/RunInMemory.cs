using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Stepping;

/// <summary>A run kept in memory.</summary>
internal sealed class RunInMemory : Observer, IRunData
{
    private const int Batch = 4096;

    private readonly List<Spike[]> full = [];
    private readonly List<Sample> samples = [];
    private readonly List<(long, double[])> traces = [];
    private Spike[] current = new Spike[Batch];
    private int used;

    public long Steps { get; private set; }

    /// <summary>Without them a tiny network runs faster.</summary>
    public bool WantsSamples { get; init; } = true;

    public override bool TakesSamples => WantsSamples;

    /// <summary>For a checkpoint. It is loaded into a run that has no data yet.</summary>
    public override IEnumerable<StateArray> State =>
        [
            new ListState<long>("(steps)", () => [Steps], steps => Load(() => Steps = steps[0])),
            new ListState<Spike>(
                "(spikes)",
                () => [.. Spikes().SelectMany(batch => batch)],
                all => Load(() => AddSpikes(Steps, all))
            ),
            Rows("(samples)", () => samples.Select(RowOf), (step, row) => AddSample(SampleOf(step, row))),
            Rows("(traces)", () => traces, (step, row) => AddTraces(step, row)),
        ];

    public override void AddSample(Sample sample) => samples.Add(sample);

    public override void AddTraces(long step, ReadOnlySpan<double> values) => traces.Add((step, values.ToArray()));

    public override void AddSpikes(long step, ReadOnlySpan<Spike> spikes)
    {
        Steps = step;
        foreach (Spike spike in spikes)
        {
            current[used++] = spike;
            if (used < Batch)
                continue;
            full.Add(current);
            (current, used) = (new Spike[Batch], 0);
        }
    }

    public IEnumerable<ArraySegment<Spike>> Spikes() => [.. full, new ArraySegment<Spike>(current, 0, used)];

    public IEnumerable<Sample> Samples() => samples;

    public IEnumerable<(long Step, double[] Values)> Traces() => traces;

    private static bool Load(Action take)
    {
        take();
        return true;
    }

    private static (long, double[]) RowOf(Sample sample) =>
        (sample.Step, [sample.Mean, sample.Spread, .. sample.Extras]);

    private static Sample SampleOf(long step, double[] row) => new(step, row[0], row[1]) { Extras = row[2..] };

    /// <summary>Each row is kept as its step, its length and its values.</summary>
    private static ListState<double> Rows(
        string name,
        Func<IEnumerable<(long Step, double[] Values)>> rows,
        Action<long, double[]> add
    )
    {
        return new(name, () => [.. rows().SelectMany(Numbers)], numbers => Load(() => AddAll(numbers)));

        static double[] Numbers((long Step, double[] Values) row) => [row.Step, row.Values.Length, .. row.Values];

        void AddAll(double[] numbers)
        {
            for (int start = 0; start < numbers.Length; start += 2 + (int)numbers[start + 1])
                add((long)numbers[start], numbers.AsSpan(start + 2, (int)numbers[start + 1]).ToArray());
        }
    }
}
