using HrNetwork.Core.Simulations;
using HrNetwork.Core.Synchrony;

namespace HrNetwork.Core.Dynamics;

/// <summary>What one neuron does after its transient.</summary>
/// <param name="Name">silent, tonic, square-wave, plateau, parabolic, or bursting of a kind that is not known.</param>
/// <param name="Exponent">The largest Lyapunov exponent.</param>
/// <param name="SpikesPerBurst">The mean.</param>
/// <param name="Burst">The spike times of the longest burst, or of a stretch of tonic firing.</param>
internal sealed record FiringPattern(string Name, Exponent Exponent, double? SpikesPerBurst, double[] Burst)
{
    /// <summary>In a parabolic burst the highest rate is this many times the first and the last.</summary>
    private const double Arch = 1.05;

    /// <summary>See <see cref="SingleNeuron.TimeUnit"/>.</summary>
    public double TimeUnit { get; init; } = 1;

    /// <summary>Says so if the spike threshold misses many peaks.</summary>
    public string? MissedPeaks { get; init; }

    public bool Chaotic => Exponent.Value > Math.Max(3e-4 / TimeUnit, 3 * Exponent.Error);

    /// <summary>One over each interval, at its middle, from the burst's first spike.</summary>
    public (double Time, double Rate)[] Rates =>
        [.. Burst.Zip(Burst.Skip(1), (one, next) => ((one + next) / 2 - Burst[0], 1 / (next - one)))];

    /// <summary>Whether spikes fill a window, with no pause that could be the one between two long bursts.</summary>
    public static bool KeepsFiring(double[] spikes, double from, double to) =>
        spikes.Zip(spikes.Skip(1), (one, next) => next - one).Order().ToArray() is { Length: >= 4 } intervals
        && intervals[^1] < 6 * intervals[intervals.Length / 2]
        && Math.Max(spikes[0] - from, to - spikes[^1]) < 1.5 * intervals[^1];

    /// <summary>Bursts that are not parabolic are square waves if the fast subsystem has a homoclinic.</summary>
    public static FiringPattern Of(
        SingleNeuron neuron,
        FastSubsystem fast,
        AnalysisSettings analysis,
        double transient,
        double duration,
        RunOptions options
    )
    {
        Experiment run = neuron.Copies(1, transient, duration) with
        {
            Analysis = analysis with { SampleEvery = duration, Measures = [], Averages = [] },
        };
        SimulationResult result = Simulation.RunAll([run], options.Between(0, 0.5))[0];
        if (result.Failure is string failure)
            throw new ArithmeticException(failure);
        double[] spikes = [.. result.Spikes.Select(spike => spike.Time).Where(time => time >= transient)],
            onsets = [.. result.BurstOnsets.Select(onset => onset.Time).Where(time => time >= transient)];
        Exponent exponent = Lyapunov.OfNeuron(neuron, transient, duration, options.Between(0.5, 1)).Exponents[0];
        Require.That(
            spikes.Length == 0 || onsets.Length >= 2 || KeepsFiring(spikes, transient, duration),
            "The run is too short to tell the firing pattern: it holds no whole burst. Raise dynamics.duration."
        );
        var plain = new FiringPattern("tonic", exponent, null, [.. spikes.Take(12)])
        {
            TimeUnit = neuron.TimeUnit,
            MissedPeaks = result.MissedPeaks,
        };
        if (onsets.Length < 2 || result.Metrics["spikesPerBurst"].Value == 1)
            return spikes.Length == 0 ? plain with { Name = "silent" } : plain;

        (double from, double to) = onsets
            .Zip(onsets.Skip(1))
            .MaxBy(burst => Array.BinarySearch(spikes, burst.Second) - Array.BinarySearch(spikes, burst.First));
        FiringPattern pattern = plain with
        {
            Name = fast.Homoclinics switch
            {
                null => "bursting",
                [] => "plateau",
                _ => "square-wave",
            },
            SpikesPerBurst = result.Metrics["spikesPerBurst"].Value,
            Burst = [.. spikes.Where(time => time >= from && time < to)],
        };
        double[] rates = [.. pattern.Rates.Select(point => point.Rate)];
        int peak = Array.IndexOf(rates, rates.DefaultIfEmpty().Max());
        bool arched =
            peak > 0
            && rates[peak] > Arch * Math.Max(rates[0], rates[^1])
            && rates.Zip(rates.Skip(1)).Index().All(step => step.Index < peak == step.Item.Second > step.Item.First);
        return arched ? pattern with { Name = "parabolic" } : pattern;
    }
}
