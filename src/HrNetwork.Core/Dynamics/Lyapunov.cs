using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Dynamics;

/// <summary>A mean rate of growth, and its standard error.</summary>
internal readonly record struct Exponent(double Value, double Error);

/// <summary>Lyapunov exponents, from the growth in equal spans of time after the transient.</summary>
/// <param name="Growth">For each exponent, its rate in each span.</param>
/// <param name="Span">The length of one.</param>
internal sealed record Lyapunov(double[][] Growth, double Span)
{
    private const int Spans = TimeAverage.Parts;
    private const int FewestStepsInSpan = 10;

    /// <summary>
    /// A direction that outgrows the one before it by e to this power rises out of that one's rounding errors, and
    /// takes its place. The two exponents then come out farther apart than they are.
    /// </summary>
    private const double Overtaking = 25;

    /// <summary>Adds the logarithm of each direction's growth in so many steps.</summary>
    public delegate void Advance(int steps, double[] growth);

    /// <summary>One that rounding mixes with its neighbours has an error that reaches to their mean.</summary>
    public Exponent[] Exponents => [.. Growth.Select(Averaged)];

    /// <summary>Whether any is mixed so.</summary>
    public bool IsBlurred => Blur.Take(Growth.Length).Any(distance => distance > 0);

    private double[] Blur { get; init; } = new double[Growth.Length];

    /// <summary>One for each variable, largest first.</summary>
    public static Lyapunov OfNeuron(SingleNeuron neuron, double transient, double duration, RunOptions options)
    {
        var time = new TimeGrid(duration) { Dt = neuron.Dt, Transient = transient };
        return Spectrum(
            neuron.Count,
            TangentSpace.StepsBetweenScalings,
            time,
            new TangentSpace(neuron).Advance,
            options
        );
    }

    /// <summary>The largest few, with the run's couplings, delays, stimuli and noise.</summary>
    public static Lyapunov OfNetwork(PreparedRun run, int count, RunOptions options)
    {
        using var tangents = new NetworkTangents(run, count, options);
        return Spectrum(tangents.Count, tangents.StepsBetweenScalings, run.Time, tangents.Advance, options)
            .Largest(count);
    }

    /// <summary>Of directions that have nothing to do with one another, in their order.</summary>
    public static Lyapunov Measure(int count, int mostSteps, TimeGrid time, Advance advance, RunOptions options)
    {
        long first = (long)Math.Round(time.Transient / time.Dt);
        long window = time.Steps - first;
        Require.Value(
            window >= Spans * FewestStepsInSpan,
            "the time after the transient",
            time.Duration - time.Transient,
            $"at least {Spans * FewestStepsInSpan * time.Dt:G4} for an exponent"
        );

        long step = 0;
        double[] GrowUntil(long end)
        {
            double[] growth = new double[count];
            for (int round = 0; step < end; round++)
            {
                if (round % 64 == 0)
                    options.Report((double)step / time.Steps);
                int steps = (int)Math.Min(mostSteps, end - step);
                advance(steps, growth);
                step += steps;
            }

            return growth;
        }

        GrowUntil(first);
        double span = window * time.Dt / Spans;
        double[][] spans = [.. Enumerable.Range(1, Spans).Select(part => GrowUntil(first + window * part / Spans))];
        double[] Rates(int exponent) => Array.ConvertAll(spans, growth => growth[exponent] / span);
        return new([.. Enumerable.Range(0, count).Select(Rates)], span);
    }

    public Lyapunov Largest(int count) => this with { Growth = Growth[..count] };

    /// <summary>Of directions that are kept at right angles.</summary>
    private static Lyapunov Spectrum(int count, int mostSteps, TimeGrid time, Advance advance, RunOptions options)
    {
        double[] lead = new double[count];
        bool[] overtakes = new bool[count];
        double[] round = new double[count];
        void Watched(int steps, double[] growth)
        {
            Array.Clear(round);
            advance(steps, round);
            for (int index = 0; index < count; index++)
            {
                growth[index] += round[index];
                lead[index] = index == 0 ? 0 : Math.Max(0, lead[index] + round[index] - round[index - 1]);
                overtakes[index] |= lead[index] > Overtaking;
            }
        }

        Lyapunov found = Measure(count, mostSteps, time, Watched, options);
        double[] means = Array.ConvertAll(found.Growth, rates => rates.Average());
        int GroupOf(int index) => overtakes[index] ? GroupOf(index - 1) : index;
        double BlurOf(int index) =>
            Math.Abs(means[index] - means.Where((_, other) => GroupOf(other) == GroupOf(index)).Average());
        int[] order = [.. Enumerable.Range(0, count).OrderByDescending(index => means[index])];
        return new(Array.ConvertAll(order, index => found.Growth[index]), found.Span)
        {
            Blur = Array.ConvertAll(order, BlurOf),
        };
    }

    private Exponent Averaged(double[] rates, int index)
    {
        double mean = rates.Average();
        return new Exponent(mean, StandardError.Of(Array.ConvertAll(rates, rate => rate - mean)) + Blur[index]);
    }
}
