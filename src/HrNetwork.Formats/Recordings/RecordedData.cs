using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Formats.Recordings;

/// <summary>A recording's spikes, samples and traces, read from the file as they are asked for.</summary>
internal sealed class RecordedData(FrameFile file, TraceLayout? traces, int extrasInSample) : IRunData
{
    public long Steps { get; set; }

    public IEnumerable<ArraySegment<Spike>> Spikes()
    {
        Spike[] spikes = [];
        foreach (Frame frame in file.Of("spikes"))
        {
            ReadOnlySpan<int> neurons = frame.Column<int>("neuron");
            ReadOnlySpan<double> times = frame.Column<double>("time");
            if (spikes.Length < neurons.Length)
                spikes = new Spike[2 * neurons.Length];
            for (int index = 0; index < neurons.Length; index++)
                spikes[index] = new Spike(neurons[index], times[index]);
            yield return new ArraySegment<Spike>(spikes, 0, neurons.Length);
        }
    }

    public IEnumerable<Sample> Samples()
    {
        foreach (Frame frame in file.Of("samples"))
        {
            long[] steps = [.. frame.Column<long>("step")];
            double[] means = [.. frame.Column<double>("mean")];
            double[] spreads = [.. frame.Column<double>("spread")];
            double[] extras = [.. frame.Column<double>("extras")];
            for (int index = 0; index < steps.Length && steps[index] <= Steps; index++)
            {
                double[] own = extras[(index * extrasInSample)..((index + 1) * extrasInSample)];
                yield return new Sample(steps[index], means[index], spreads[index]) { Extras = own };
            }
        }
    }

    /// <summary>A row may run on from one frame into the next.</summary>
    public IEnumerable<(long Step, double[] Values)> Traces()
    {
        if (traces is null)
            yield break;
        double[] row = new double[traces.Width];
        int filled = 0;
        Queue<long> steps = [];
        foreach (Frame frame in file.Of("traces"))
        {
            foreach (long step in frame.Column<long>("step"))
                steps.Enqueue(step);
            int available = frame.Column<double>("value").Length;
            for (int taken = 0; taken < available; )
            {
                int count = Math.Min(row.Length - filled, available - taken);
                frame.Column<double>("value").Slice(taken, count).CopyTo(row.AsSpan(filled));
                taken += count;
                filled = (filled + count) % row.Length;
                if (filled == 0 && steps.TryDequeue(out long step) && step <= Steps)
                    yield return (step, row);
            }
        }
    }

    /// <summary>
    /// R(t) for "burstOrder" or "spikeOrder" as the finished run stored it. Samples are numbered from t = 0.
    /// </summary>
    public IEnumerable<OrderSeries> StoredOrder(string name) =>
        file.Of("order")
            .Where(frame => frame["name"].Text() == name)
            .Select(frame => new OrderSeries(frame["first"].Whole(), [.. frame.Column<double>("value")]));
}
