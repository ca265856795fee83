using HrNetwork.Core.Equations;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Starts;

/// <summary>
/// The scales as release 2 found them, from four neurons and in the classic neuron's units. Work that it stored is
/// known by the spike level that they gave, and began from the start that they led to, so nothing here may change.
/// </summary>
/// <param name="Potential">Its range, once it has settled.</param>
/// <param name="Step">For the search for the attractor.</param>
internal sealed record Release2Survey(Interval Potential, double Step)
{
    private const int Rows = 4;
    private const int Looks = 4096;
    private const int StepsBetweenLooks = 13;
    private const int MostAttempts = 12;

    public double SpikeLevel
    {
        get
        {
            double range = Potential.Width;
            if (!(range > 1) || (1 - Potential.Low) / range is > 0.3 and < 0.9)
                return 1;
            return Math.Round(Potential.Low + 0.6 * range, range > 10 ? 0 : 1) + 0.0;
        }
    }

    /// <summary>Today's scales, with those in their place that release 2 had.</summary>
    public static Scales ScalesOf(Experiment run)
    {
        Scales classic = Scales.Classic;
        bool hasClassicText = run.Model.Text.TrimEnd() == Model.HindmarshRose.Text.TrimEnd();
        Release2Survey old = hasClassicText ? new(classic.Settled[0], classic.Step) : Measure(run);
        return Survey.Of(run) with { Release2 = old, AreClassic = hasClassicText };
    }

    public static double PowerOfTwoBelow(double value) => Math.ScaleB(1, Math.ILogB(value));

    private static Release2Survey Measure(Experiment run)
    {
        Model model = run.Model;
        IEnumerable<int> neurons = Enumerable
            .Range(0, Rows)
            .Select(row => (run.Network.Neurons - 1) * row / (Rows - 1));
        Func<int, double[]> parametersOf = LoneNeuron.ParametersIn(run);
        Func<int, double[]> startOf = LoneNeuron.StartsByName(run);
        LonePath[] starts = [.. neurons.Select(neuron => LonePath.At(parametersOf(neuron), startOf(neuron)))];

        var rates = new LocalRates(model, Looks);
        double[] ones = [.. model.Variables.Select(_ => 1.0)];
        double longest = model.Slopes.Any(slope => slope.Has(Uses.Clock)) ? 1.0 / 32 : 1;
        double StepFor(LonePath[] paths) =>
            PowerOfTwoBelow(Math.Min(longest, 0.8 / paths.Max(path => rates.Fastest(path, ones))));

        double step = StepFor(starts);
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            LonePath[] paths = LonePath.Follow(model, starts, step, Looks, StepsBetweenLooks, evenly: true);
            bool areBounded = paths.All(path => path.IsWithin(model.DivergenceLimit));
            double allowed = areBounded ? StepFor(paths) : step / 4;
            if (allowed >= step)
                return new(Interval.Around(paths.Select(path => path.From(Looks / 3).RangeOf(0))), step);
            step = Math.Max(allowed, step / 8);
        }

        return new(new(0, 0), StepFor(starts));
    }
}
