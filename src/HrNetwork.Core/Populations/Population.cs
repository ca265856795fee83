using HrNetwork.Core.Simulations;
using HrNetwork.Core.Stepping;
using HrNetwork.Core.Synchrony;

namespace HrNetwork.Core.Populations;

/// <summary>
/// A recurrent population that follows a system, by the Neural Engineering Framework. Neuron i gets the current
/// gain_i (e_i . v / radius) + bias_i. Its spikes, decoded to tau f(v) + v and passed through a synapse, are the next
/// v. The weights stay in that factored form, so a step costs neurons times dimensions.
/// </summary>
/// <param name="System">What to follow.</param>
/// <param name="Time">In seconds.</param>
/// <param name="Neurons">How many.</param>
/// <param name="MakeModel">Makes them.</param>
/// <param name="Radius">The range of each dimension.</param>
internal sealed record Population(
    TargetSystem System,
    TimeGrid Time,
    int Neurons,
    Func<NeuronModel> MakeModel,
    double[] Radius
)
{
    public const int MostNeurons = 20_000;
    public const int MostDimensions = 32;

    /// <summary>
    /// Arrays over the neurons are padded to a multiple of this, which is whole vectors at any width.
    /// </summary>
    public const int Padding = 16;

    public required long Seed { get; init; }

    /// <summary>The time constant of the recurrent synapse.</summary>
    public required double Synapse { get; init; }

    /// <summary>The time constant of the filter on the recorded v.</summary>
    public required double Probe { get; init; }

    /// <summary>The range of the neurons' rates at the radius, in Hz.</summary>
    public required (double Low, double High) Rates { get; init; }

    /// <summary>The range of the places at which neurons begin to fire, as a share of the radius.</summary>
    public required (double Low, double High) Intercepts { get; init; }

    /// <summary>The number of values of v that the decoders are fitted on.</summary>
    public required int Points { get; init; }

    /// <summary>
    /// If given, the points are scattered this far, as a share of the radius, around the system's own trajectory. If
    /// not, they fill the ball.
    /// </summary>
    public required double? Scatter { get; init; }

    /// <summary>The noise that the fit allows for, as a share of the highest rate.</summary>
    public required double Regularization { get; init; }

    public double EstimatedBytes => 8.0 * Neurons * (2.0 * Neurons + Points);

    public static int Padded(int count) => (count + Padding - 1) / Padding * Padding;

    public void Check()
    {
        Time.Check();
        Require.Between("population.neurons", Neurons, 1, MostNeurons);
        Require.Between("population.evaluationPoints", Points, 1, 1_000_000);
        Require.Between("population.regularization", Regularization, 1e-5, 10);
        Require.NotNegative("population.scatter", Scatter ?? 0);
        Require.NotNegative("population.probeSynapse", Probe);
        Time.RequireWholeStep("population.synapse", Synapse);
        foreach (double radius in Radius)
            Require.Positive("population.radius", radius);
        Require.That(
            Intercepts.Low <= Intercepts.High && Intercepts.High < 1,
            "population.intercepts must be [low, high], below 1."
        );
        Limits.RequireMemory("This population", EstimatedBytes);

        using NeuronModel model = MakeModel();
        Require.That(
            Rates.Low > 0 && Rates.Low <= Rates.High && Rates.High < model.HighestRate,
            "population.maxRates must be [low, high], "
                + $"above 0 and below the {model.HighestRate:G4} Hz that these neurons reach."
        );
    }

    /// <summary>
    /// Builds and runs it. The observer gets the spikes, and the decoded v through the probe's filter as traces.
    /// </summary>
    public RunSummary Run(Observer observer, Action<double>? progress, CancellationToken cancellation)
    {
        using NeuronModel model = MakeModel();
        double[][] points = EvaluationPoints.Of(this);
        var encoders = new Encoders(this, model);
        var decoders = Decoders.Fit(this, model, encoders, points, cancellation);
        var run = new PopulationRun(this, model, encoders, decoders);

        observer.AddTraces(0, run.Probed);
        for (long step = 0; step < Time.Steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<Spike> spikes = run.Step(step);
            observer.AddTraces(step + 1, run.Probed);
            observer.AddSpikes(step + 1, spikes);
            progress?.Invoke((step + 1.0) / Time.Steps);
        }

        return run.Summarize();
    }
}
