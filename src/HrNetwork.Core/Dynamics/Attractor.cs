namespace HrNetwork.Core.Dynamics;

/// <summary>What is kept of one row's trajectory after its transient.</summary>
internal sealed class Attractor
{
    private const int Bins = 600;
    private const int MostCrossings = 10_000;

    /// <summary>The histogram reaches so many of the potential's sizes to either side.</summary>
    private const double Reach = 2;

    private readonly double level;
    private readonly double lowest;
    private readonly double binWidth;
    private readonly long[] counts = new long[Bins];
    private readonly Queue<double[]> crossings = [];
    private readonly double[] before;

    /// <param name="box">Of the neuron.</param>
    /// <param name="level">The potential at the Poincare section.</param>
    public Attractor(SearchBox box, double level)
    {
        this.level = level;
        lowest = box.Centres[0] - Reach * box.Sizes[0];
        binWidth = 2 * Reach * box.Sizes[0] / Bins;
        before = Array.ConvertAll(box.Sizes, _ => double.NaN);
    }

    /// <summary>Its last part, thinned out.</summary>
    public List<double[]> Path { get; } = [];

    /// <summary>The other variables where the potential rises through the section.</summary>
    public IReadOnlyCollection<double[]> Section => crossings;

    public IEnumerable<(double Potential, double Density)> Histogram
    {
        get
        {
            double total = counts.Sum() * binWidth;
            return counts.Select((count, bin) => (lowest + (bin + 0.5) * binWidth, count / total));
        }
    }

    /// <summary>Takes the state after each step.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Add(NeuronStepper stepper, int row)
    {
        double potential = stepper.Variable(0)[row];
        counts[Math.Clamp((int)((potential - lowest) / binWidth), 0, Bins - 1)]++;
        if (before[0] < level && potential >= level)
            Cross(stepper.State(row));
        before[0] = potential;
        if (potential >= level)
            return;
        for (int variable = 1; variable < before.Length; variable++)
            before[variable] = stepper.Variable(variable)[row];
    }

    /// <summary>
    /// The modified Hausdorff distance between two sections: the mean distance from a point of one to the nearest of
    /// the other, whichever way round is larger. Null if either never crosses.
    /// </summary>
    public double? DistanceTo(Attractor other)
    {
        if (Section.Count == 0 || other.Section.Count == 0)
            return null;
        double[][] own = [.. Section];
        double[][] others = [.. other.Section];
        return Math.Max(own.Average(point => Nearest(point, others)), others.Average(point => Nearest(point, own)));
    }

    [MethodImpl(AggressiveOptimization)]
    private static double Nearest(double[] point, double[][] others)
    {
        double least = double.PositiveInfinity;
        foreach (double[] other in others)
        {
            double squares = 0;
            for (int part = 0; part < point.Length; part++)
                squares += (other[part] - point[part]) * (other[part] - point[part]);
            least = Math.Min(least, squares);
        }

        return Math.Sqrt(least);
    }

    private void Cross(double[] after)
    {
        double share = (level - before[0]) / (after[0] - before[0]);
        crossings.Enqueue([.. before.Zip(after, (from, to) => from + share * (to - from)).Skip(1)]);
        if (crossings.Count > MostCrossings)
            crossings.Dequeue();
    }
}
