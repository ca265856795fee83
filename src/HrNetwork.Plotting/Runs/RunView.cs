using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Exports;
using HrNetwork.Formats.Recordings;
using ScottPlot;

namespace HrNetwork.Plotting.Runs;

/// <summary>A recording through a window of time and of neurons.</summary>
internal sealed class RunView
{
    private const int MostLayersInTitle = 3;
    private const int MostNamesOnAxis = 60;

    public RunView(Recording recording, ViewOptions options)
    {
        Recording = recording;
        Options = options;
        To = options.To ?? Math.Max(recording.End, recording.Time.Dt);
        RequireSoundOptions();
        Analysis = recording.Analysis();
        HasBursts = recording.IsNetwork && BurstGap is not null;
    }

    public Recording Recording { get; }

    public ViewOptions Options { get; }

    public RunAnalysis Analysis { get; }

    public bool HasBursts { get; }

    public double From => Options.From ?? 0;

    public double To { get; }

    /// <summary>The start of the window for a figure that leaves the transient out, unless it is asked for.</summary>
    public double Settled => Options.From ?? (Recording.Time.Transient < To ? Recording.Time.Transient : 0);

    public int First => Options.Neurons?.First ?? 0;

    public int Last => Options.Neurons?.Last ?? Recording.Neurons - 1;

    public bool IsByIndex => Options.Sort == NeuronOrder.ByIndex;

    public string TimeLabel => Recording.IsNetwork ? "time" : "time (s)";

    public string NeuronLabel => IsByIndex ? "neuron" : $"neuron, by {Options.Sort}";

    public string Title => Options.Title ?? string.Join(", ", Description());

    public string Potential => Recording.Variables[0];

    public TraceLayout Layout => RecordingTable.RequireTraces(Recording);

    /// <summary>The neurons in the window, from the bottom of a figure to its top.</summary>
    public int[] Order => field ??= NeuronOrder.Of(this);

    /// <summary>A finished run has stored it, which spares a pass over the spikes.</summary>
    private double? BurstGap => Recording.Complete ? Recording.Summary["burstGap"] : Analysis.Gap;

    public string NameOf(int neuron) =>
        Recording.Inputs.Labels.Names is string[] names ? Wording.Short(names[neuron]) : $"neuron {neuron}";

    /// <summary>For each neuron, its place in <see cref="Order"/>, or -1 if it is outside the window.</summary>
    public int[] PlacesInOrder()
    {
        int[] order = Order;
        int[] places = [.. Enumerable.Repeat(-1, Recording.Neurons)];
        for (int place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return places;
    }

    /// <summary>For each neuron, which of so many equal parts of <see cref="Order"/> it is in, or -1.</summary>
    public int[] CellsOfNeurons(int cells)
    {
        int shown = Order.Length;
        return Array.ConvertAll(PlacesInOrder(), place => place < 0 ? -1 : (int)((long)place * cells / shown));
    }

    /// <summary>The rows of traces, from a time to the end of the window.</summary>
    public IEnumerable<Moment> Traces(double from) =>
        Recording
            .Data.Traces()
            .Select(row => new Moment(SampleGrid.Written(row.Step, Analysis.Samples.Dt), row.Values))
            .SkipWhile(moment => moment.Time < from)
            .TakeWhile(moment => moment.Time <= To);

    /// <summary>The traced neurons in the window, in its order.</summary>
    public TracedNeuron[] Traced()
    {
        int[]? recorded = Layout.Neurons;
        Require.That(
            recorded is not null,
            $"{Recording.Name} is of a population, whose figures are raster and decoded."
        );
        Dictionary<int, int> places = [];
        for (int index = 0; index < recorded.Length; index++)
            places.TryAdd(recorded[index], index * Layout.Variables.Length);

        TracedNeuron[] traced =
        [
            .. Order.Where(places.ContainsKey).Select(neuron => new TracedNeuron(neuron, places[neuron])),
        ];
        Require.That(traced.Length > 0, $"{Recording.Name} has no traces of the neurons {First} to {Last}.");
        return traced;
    }

    /// <summary>Where a variable is among those of a traced neuron.</summary>
    public int Variable(string name)
    {
        int index = Array.IndexOf(Layout.Variables, name);
        Require.That(
            index >= 0,
            $"This figure takes {name}, but {Recording.Name} has traces of {string.Join(", ", Layout.Variables)}. "
                + "Run it with record.traces.variables [\"x\", \"y\", \"z\"]."
        );
        return index;
    }

    /// <summary>
    /// Makes an axis with a place for each of these neurons. It counts from the first one's number if they are
    /// consecutive and shown without names, and else from 0.
    /// </summary>
    public void NeuronAxis(IAxis axis, int[] neurons)
    {
        bool consecutive = neurons.Index().All(neuron => neuron.Item == neurons[0] + neuron.Index);
        bool named = Recording.Inputs.Labels.Names is not null && neurons.Length <= MostNamesOnAxis && axis is IYAxis;
        double first = consecutive && !named ? neurons[0] : 0;
        axis.Min = first - 0.5;
        axis.Max = first + neurons.Length - 0.5;
        Panel.WholeTicks(axis);

        (double Place, string Name)[] Ticks(Func<int, string> name) =>
            [.. neurons.Select((neuron, place) => ((double)place, name(neuron)))];
        if (named)
            Panel.Name(axis, Ticks(NameOf), MostNamesOnAxis, size: neurons.Length > 20 ? 6 : 9);
        else if (Options.Sort == "community" && Recording.Inputs.Labels.CommunityNames is not null)
            Panel.Name(axis, NeuronOrder.CommunityTicks(Recording.Inputs.Labels, neurons, first), most: 20);
        else if (!consecutive && IsByIndex)
            Panel.Name(axis, Ticks(neuron => $"{neuron}"), most: 8);
    }

    private void RequireSoundOptions()
    {
        Require.That(
            From >= 0 && From < To && double.IsFinite(To) && From <= Recording.End,
            $"The window from {From} to {To} is empty or outside {Recording.Name}, "
                + $"which runs from 0 to {Recording.End}."
        );
        Require.That(
            First >= 0 && First <= Last && Last < Recording.Neurons,
            $"The neurons {First} to {Last} are not among those of {Recording.Name}, "
                + $"which are 0 to {Recording.Neurons - 1}."
        );
        Require.That(
            NeuronOrder.All.Contains(Options.Sort),
            $"{Wording.Quote(Options.Sort)} is no order of neurons. {Wording.Suggest(Options.Sort, NeuronOrder.All)}"
        );
    }

    private List<string> Description()
    {
        List<string> parts = [Recording.Header.Network.Kind, Wording.Count(Recording.Neurons, "neuron")];
        if (Recording.Config.Run is { } run)
            parts.AddRange(
                run.Coupling.Take(MostLayersInTitle).Select(layer => $"{layer.Key} g = {layer.Value.Strength}")
            );
        if (!Recording.Complete)
            parts.Add("incomplete");
        return parts;
    }
}
