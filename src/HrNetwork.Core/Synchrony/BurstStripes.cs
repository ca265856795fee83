using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// Kim and Lim's degrees of the stripes in a raster of burst onsets. A stripe runs from one minimum of the population
/// burst rate to the next, with a global phase that rises linearly from -pi to 0 at the maximum, and on to pi. Its
/// occupation is the fraction of the neurons that begin a burst in it, and its pacing the mean cosine of the phase at
/// those onsets. Both are averaged over the stripes after the transient.
/// </summary>
internal static class BurstStripes
{
    public static Measure Measure { get; } =
        new(["occupation", "pacing"], run => run.Alone ?? run.Silent ?? run.NoGap, Of)
        {
            Shortage = "the population burst rate makes no whole cycle after the transient",
        };

    private static Average[] Of(RunAnalysis run)
    {
        TimeMoments occupation = run.NewMoments();
        TimeMoments pacing = run.NewMoments();
        IEnumerable<Stripe> stripes = Stripes(PopulationRate.Bursts(run)).Where(stripe => stripe.From >= run.Start);

        // For each neuron, the end of the last stripe that has counted it.
        double[] countedUntil = new double[run.Neurons];
        using IEnumerator<Spike> onsets = run.Bursts.BatchesInWindow().SelectMany(batch => batch).GetEnumerator();
        bool hasOnset = onsets.MoveNext();
        foreach (Stripe stripe in stripes)
        {
            Moments cosines = default;
            int neurons = 0;
            while (hasOnset && onsets.Current.Time < stripe.To)
            {
                (int neuron, double time) = onsets.Current;
                hasOnset = onsets.MoveNext();
                if (time < stripe.From)
                    continue;
                cosines.Add(stripe.CosineAt(time));
                if (countedUntil[neuron] != stripe.To)
                    neurons++;
                countedUntil[neuron] = stripe.To;
            }

            occupation.Add(stripe.Peak, (double)neurons / run.Neurons);
            if (neurons > 0)
                pacing.Add(stripe.Peak, cosines.Mean);
        }

        return [occupation.Mean, pacing.Mean];
    }

    private static IEnumerable<Stripe> Stripes(IEnumerable<(double Time, double Rate)> rates)
    {
        double trough = double.NaN;
        double peak = double.NaN;
        foreach (Extremum extremum in Extrema(rates))
        {
            if (extremum.IsPeak)
            {
                peak = extremum.Time;
                continue;
            }

            if (peak > trough)
                yield return new Stripe(trough, peak, extremum.Time);
            trough = extremum.Time;
        }
    }

    private static IEnumerable<Extremum> Extrema(IEnumerable<(double Time, double Rate)> rates)
    {
        double rateBefore = double.NaN;
        var level = new Level(double.NaN, Since: 0, Until: 0);
        foreach ((double time, double rate) in rates)
        {
            if (rate == level.Rate)
            {
                level = level with { Until = time };
                continue;
            }

            bool isPeak = level.Rate > rateBefore && level.Rate > rate;
            bool isTrough = level.Rate < rateBefore && level.Rate < rate;
            if (isPeak || isTrough)
                yield return new Extremum(level.Vertex(rateBefore, rate, time), isPeak);
            rateBefore = level.Rate;
            level = new Level(rate, Since: time, Until: time);
        }
    }

    private readonly record struct Stripe(double From, double Peak, double To)
    {
        public double CosineAt(double time)
        {
            double halfCycle = time < Peak ? Peak - From : To - Peak;
            double turns = (time - Peak) / halfCycle / 2;
            return LaneMath<OneLane>.Circle(turns).Cos.Value;
        }
    }

    private readonly record struct Extremum(double Time, bool IsPeak);

    /// <summary>One point of the rate, or several in a row that are equal.</summary>
    private readonly record struct Level(double Rate, double Since, double Until)
    {
        /// <summary>
        /// A flat extremum, as in a silence, is at its middle; a sharp one at the vertex of the parabola through three
        /// points.
        /// </summary>
        public double Vertex(double rateBefore, double rateAfter, double timeAfter)
        {
            if (Since < Until)
                return (Since + Until) / 2;
            double curvature = rateBefore - 2 * Rate + rateAfter;
            return Until + (timeAfter - Until) * (rateBefore - rateAfter) / (2 * curvature);
        }
    }
}
