using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Recordings;

namespace HrNetwork.Formats.Exports;

/// <summary>
/// A part of a recording as rows of numbers, which can be read any number of times. A row is valid until the next; NaN
/// is "not defined".
/// </summary>
/// <param name="Columns">A first column called "neuron" holds whole numbers.</param>
/// <param name="Rows">The rows.</param>
internal sealed record RecordingTable(string[] Columns, IEnumerable<double[]> Rows)
{
    public static IReadOnlyDictionary<string, Func<Recording, RecordingTable>> Parts { get; } =
        new Dictionary<string, Func<Recording, RecordingTable>>
        {
            ["spikes"] = recording => Events(recording.Data.Spikes),
            ["bursts"] = recording => Events(recording.Analysis().Onsets),
            ["traces"] = Traces,
            ["state"] = State,
            ["series"] = recording => Series(recording.Analysis()),
            ["spike-rate"] = recording => Rate(PopulationRate.Spikes(recording.Analysis())),
            ["burst-rate"] = recording => Rate(PopulationRate.Bursts(recording.Analysis())),
            ["locking"] = recording => Locking(recording.Analysis()),
            ["local-order"] = recording => Profile(recording.Analysis()),
            ["communities"] = Communities,
        };

    /// <summary>Whether its second column holds the numbers of communities.</summary>
    public bool IsOfCommunities { get; private init; }

    public static TraceLayout RequireTraces(Recording recording) =>
        recording.Header.Traces
        ?? throw new InvalidInputException(
            $"{recording.Name} has no traces. "
                + "Run it with \"record\": {\"traces\": {\"neurons\": [0, 1]}}, "
                + "or with --set record.traces.neurons=[0,1]."
        );

    public static RecordingTable Of(RecordedWeights weights)
    {
        ArcList arcs = weights.Arcs;
        double[] Row(double weight, int arc) => [arcs.Sources[arc], arcs.Targets[arc], weight];
        return new(["source", "target", "weight"], weights.Final.Select(Row));
    }

    private static RecordingTable Events(Func<IEnumerable<ArraySegment<Spike>>> read) =>
        new(["neuron", "time"], EventRows(read));

    private static IEnumerable<double[]> EventRows(Func<IEnumerable<ArraySegment<Spike>>> read)
    {
        double[] row = new double[2];
        foreach (ArraySegment<Spike> batch in read())
        {
            foreach (Spike spike in batch)
            {
                row[0] = spike.Neuron;
                row[1] = spike.Time;
                yield return row;
            }
        }
    }

    private static RecordingTable Traces(Recording recording)
    {
        double dt = recording.Time.Dt;
        double[] Row(long step, double[] values) => [SampleGrid.Written(step, dt), .. values];

        string[] columns = ["time", .. RequireTraces(recording).Columns(recording.Inputs.Labels.Names)];
        return new(columns, recording.Data.Traces().Select(traced => Row(traced.Step, traced.Values)));
    }

    private static RecordingTable State(Recording recording)
    {
        double[][] state = [.. recording.Variables.Select(name => recording.State.Values(name))];
        double[] Row(int neuron) => [neuron, .. state.Select(values => values[neuron])];
        return new(["neuron", .. recording.Variables], Enumerable.Range(0, recording.Neurons).Select(Row));
    }

    private static RecordingTable Communities(Recording recording)
    {
        int[] communities = recording.Inputs.Labels.Communities
            ?? throw new InvalidInputException($"{recording.Name} has no communities.");
        double[] Row(int community, int neuron) => [neuron, community];
        return new(["neuron", "community"], communities.Select(Row)) { IsOfCommunities = true };
    }

    /// <summary>The time, the mean and the standard deviation of the potential, R(t), and the extra series.</summary>
    private static RecordingTable Series(RunAnalysis run) =>
        new(["time", "meanField", "spread", "burstOrder", "spikeOrder", .. run.ExtraNames], SeriesRows(run));

    private static IEnumerable<double[]> SeriesRows(RunAnalysis run)
    {
        IEnumerator<double> Order(EventTrains events) =>
            PhaseOrder.Series(run, events).SelectMany(series => series.Values).GetEnumerator();
        static double Next(IEnumerator<double> order) => order.MoveNext() ? order.Current : double.NaN;

        using IEnumerator<double> burstOrder = Order(run.Bursts);
        using IEnumerator<double> spikeOrder = Order(run.Spikes);
        double[] row = new double[5 + run.ExtraNames.Length];
        foreach (Sample sample in run.Data.Samples())
        {
            row[0] = SampleGrid.Written(sample.Step, run.Samples.Dt);
            row[1] = sample.Mean;
            row[2] = sample.Spread;
            row[3] = Next(burstOrder);
            row[4] = Next(spikeOrder);
            sample.Extras.CopyTo(row, 5);
            yield return row;
        }
    }

    private static RecordingTable Rate(IEnumerable<(double Time, double Rate)> points) =>
        new(["time", "rate"], points.Select(point => new[] { point.Time, point.Rate }));

    private static RecordingTable Locking(RunAnalysis run)
    {
        Require.That(run.NoPhase is null, $"There is no phase locking: {run.NoPhase}.");
        int[] neurons = PhaseLocking.Sampled([.. Enumerable.Range(0, run.Neurons)]);
        return new(["neuron", "other", "locking"], PairRows(neurons, PhaseLocking.Matrix(run, neurons)));
    }

    private static IEnumerable<double[]> PairRows(int[] neurons, double[,] matrix)
    {
        for (int row = 0; row < neurons.Length; row++)
        {
            for (int column = 0; column < neurons.Length; column++)
                yield return [neurons[row], neurons[column], matrix[row, column]];
        }
    }

    private static RecordingTable Profile(RunAnalysis run)
    {
        if (LocalOrder.Obstacle(run) is string obstacle)
            throw new InvalidInputException($"There is no local order: {obstacle}.");
        double[] profile = LocalOrder.Profile(run);
        return new(["neuron", "localOrder"], profile.Select((order, neuron) => new[] { neuron, order }));
    }
}
