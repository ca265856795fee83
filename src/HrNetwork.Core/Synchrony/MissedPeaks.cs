using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Integration;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Starts;
using HrNetwork.Core.Stepping;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// Tells when the spike threshold misses many peaks. In some of the neurons it counts the spikes after the transient,
/// and beside them the peaks that other levels would have counted.
/// </summary>
internal sealed class MissedPeaks : Observer
{
    private const int MostNeurons = 16;

    /// <summary>How far a peak stands above the troughs beside it, as a share of a lone neuron's spike.</summary>
    private const double Prominence = 0.05;

    /// <summary>The share of the peaks that is many.</summary>
    private const double Many = 0.05;

    /// <summary>
    /// Where in that spike the other levels lie. Below them are the waves of a neuron that does not fire.
    /// </summary>
    private static readonly double[] Places = [0.47, 0.53, 0.59, 0.65, 0.71, 0.77];

    private readonly PreparedRun run;
    private readonly int spacing;
    private readonly long first;
    private readonly double leastRise;
    private readonly double[] levels;

    /// <summary>
    /// The steps between looks of its own, where the samples are too far apart to show a spike. Else 0.
    /// </summary>
    private readonly long stride;
    private readonly Course[] neurons;

    /// <summary>The peaks at each level, and then the spikes.</summary>
    private readonly long[] counts;
    private NeuronView potential;

    /// <param name="run">What is watched.</param>
    /// <param name="hasSamples">Whether another observer has the run sampled.</param>
    public MissedPeaks(PreparedRun run, bool hasSamples = true)
    {
        this.run = run;
        spacing = (run.Network.Neurons + MostNeurons - 1) / MostNeurons;
        neurons = new Course[(run.Network.Neurons + spacing - 1) / spacing];
        Array.Fill(neurons, new Course { Extreme = double.PositiveInfinity });
        first = run.Samples.StepOf(0);
        bool samplesShowSpikes = hasSamples && run.Samples.Every <= run.TimeScale;
        stride = samplesShowSpikes ? 0 : (long)Math.Max(1, run.TimeScale / 2 / run.Time.Dt);

        // Where nothing spikes by itself, the peaks of noise cannot be told from others.
        Interval spike = run.Scales.Spike ?? run.Scales.Visited[0];
        if (run.Model is { IsShipped: true, SpikeThreshold: double usual } && usual > spike.High)
            spike = spike with { High = usual + (usual - spike.Low) / 3 };
        bool canTell = double.IsNormal(spike.Width) && (run.Scales.Spike is not null || run.Equations.Kicks.Count == 0);
        levels = canTell
            ? Array.ConvertAll(Places, place => Decimals.Rounded(spike.Low + place * spike.Width, spike.Width / 20))
            : [];
        counts = new long[levels.Length + 1];
        leastRise = Prominence * spike.Width + (run.IsNoisy ? run.SpikeThreshold - run.ResetLevel : 0);
    }

    /// <summary>A checkpoint of release 2 has none, and the count then begins there.</summary>
    public override IEnumerable<StateArray> State =>
        [
            new ArrayState<Course>("(peaks)", neurons) { IsOptional = true },
            new ArrayState<long>("(levels)", counts) { IsOptional = true },
        ];

    /// <summary>A sentence for the user, or null if few peaks are missed.</summary>
    public string? Note()
    {
        // Each neuron may have a peak more at the ends of the window.
        long peaks = counts.Max();
        long missed = peaks - counts[^1];
        if (missed <= Math.Max(Many * peaks, neurons.Length + 1))
            return null;

        double level = levels[Array.IndexOf(counts, peaks)];
        double all = (double)missed * run.Network.Neurons / neurons.Length;
        string fate = level < run.SpikeThreshold ? "stay below" : "do not rise through";
        return $"{Wording.Roughly(all)} peaks of {run.Model.Potential} after the transient, "
            + $"{100.0 * missed / peaks:0}% of all, "
            + $"{fate} the spike threshold {run.SpikeThreshold} and are not counted. "
            + $"analysis.spikeThreshold={level} would catch them.";
    }

    public override void Begin(LiveRun live) => potential = live.Values(run.Model.Potential);

    public override long NextLook(long step) =>
        stride == 0 ? long.MaxValue : (Math.Max(step, first) + stride - 1) / stride * stride;

    [MethodImpl(AggressiveOptimization)]
    public override void AddSample(Sample sample)
    {
        if (stride == 0 && sample.Step >= first)
            Look(sample.Step);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Look(long step)
    {
        for (int place = 0; place < neurons.Length; place++)
        {
            ref Course own = ref neurons[place];
            double value = potential[place * spacing];
            bool isRising = own.Rising == 1;
            own.Extreme = isRising ? double.MaxNative(own.Extreme, value) : double.MinNative(own.Extreme, value);
            if (!(Math.Abs(value - own.Extreme) > leastRise))
                continue;
            for (int level = 0; level < levels.Length; level++)
                counts[level] += own.Turn < levels[level] && levels[level] <= own.Extreme && isRising ? 1 : 0;
            own.Turn = own.Extreme;
            own.Extreme = value;
            own.Rising = isRising ? 0 : 1;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void AddSpikes(long step, ReadOnlySpan<Spike> spikes)
    {
        foreach ((int neuron, double time) in spikes)
        {
            if (neuron % spacing == 0 && time >= run.Time.Transient)
                counts[^1]++;
        }
    }

    private struct Course
    {
        /// <summary>The highest value of this rise, or the lowest of this fall.</summary>
        public double Extreme;

        /// <summary>The trough or the peak before.</summary>
        public double Turn;

        /// <summary>1 or 0. A bool would leave bytes of padding in a checkpoint to chance.</summary>
        public long Rising;
    }
}
