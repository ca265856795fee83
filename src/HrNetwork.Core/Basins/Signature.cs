namespace HrNetwork.Core.Basins;

/// <summary>Where a run ended up, in numbers that do not depend on its phase.</summary>
/// <param name="Values">The features of <see cref="FeatureLayout"/>, over the later half of the window.</param>
/// <param name="Errors">Their standard errors.</param>
/// <param name="Tolerances">For each, a difference that is too small to count.</param>
/// <param name="Steady">Whether the run by itself shows that they had stopped changing.</param>
internal sealed record Signature(double[] Values, double[] Errors, double[] Tolerances, bool Steady)
{
    // A variable's tolerance has a share of its spread, of its mean, and of its size.
    private const double ShareOfSpread = 0.01;
    private const double ShareOfMean = 1e-3;
    private const double ShareOfSize = 1e-4;

    /// <summary>Starts are nudged by a millionth, which a variable that never moves will keep.</summary>
    private const double ShareOfNudge = 1e-5;

    // The shares of the tolerance by which a feature may change between the halves. A change that is not slowing down
    // may have any way still to go.
    private const double SlowingChange = 0.5;
    private const double LastingChange = 0.02;

    /// <summary>The standard errors by which chance may move a single feature between the halves.</summary>
    private const double Chance = 6;

    /// <param name="layout">The features.</param>
    /// <param name="early">Over the first half of the window.</param>
    /// <param name="late">Over the second.</param>
    /// <param name="sizes">How far each variable moves.</param>
    public static Signature Of(FeatureLayout layout, Estimate[] early, Estimate[] late, double[] sizes)
    {
        double[] values = Array.ConvertAll(late, feature => feature.Value);
        double[] errors = Array.ConvertAll(late, feature => feature.Error);
        double[] ofVariables = new double[layout.Variables];
        for (int variable = 0; variable < ofVariables.Length; variable++)
            ofVariables[variable] = ToleranceOf(layout, variable, early, late, sizes[variable]);

        // An error has four degrees of freedom, so the largest ratio among n features grows as the fourth root of n.
        double chance = Chance * Math.Sqrt(Math.Sqrt(layout.Count));
        double[] tolerances = new double[layout.Count];
        bool steady = true;
        for (int feature = 0; feature < tolerances.Length; feature++)
        {
            tolerances[feature] = ofVariables[layout.VariableOf(feature)];
            steady &= IsSteady(early[feature], late[feature], tolerances[feature], chance);
        }
        return new Signature(values, errors, tolerances, steady);
    }

    private static double ToleranceOf(
        FeatureLayout layout,
        int variable,
        Estimate[] early,
        Estimate[] late,
        double size
    )
    {
        double spread = 0;
        double mean = 0;
        double change = 0;
        for (int neuron = 0; neuron < layout.Neurons; neuron++)
        {
            int ofSpread = layout.Spread(variable, neuron);
            int ofMean = layout.Mean(variable, neuron);
            spread = Math.Max(spread, late[ofSpread].Value);
            mean = Math.Max(mean, Math.Abs(late[ofMean].Value));
            change = Math.Max(change, Math.Max(ChangeOf(ofSpread), ChangeOf(ofMean)));
        }

        // Where 0 lies is a matter of units, so a mean counts no more than the size.
        double bySize = ShareOfMean * Math.Min(mean, size) + ShareOfSize * size;

        // A run that has all but stopped changing knows its place better than that, from however far it came.
        double byChange = change / LastingChange + ShareOfNudge * Math.Min(mean + size / 1000, 1000 * size);
        return ShareOfSpread * spread + Math.Min(bySize, byChange);

        double ChangeOf(int feature) =>
            Math.Abs(late[feature].Value - early[feature].Value) + late[feature].Rise + late[feature].Error;
    }

    private static bool IsSteady(Estimate early, Estimate late, double tolerance, double chance)
    {
        bool endsStill = late.Rise + late.Error <= LastingChange * tolerance;
        if (endsStill)
            return true;

        // A jump within one half swells that half's error, and must not excuse itself.
        double error = Math.Min(early.Error, late.Error);
        bool isSlowing = late.Rise < early.Rise / 2;
        double allowed = (isSlowing ? SlowingChange : LastingChange) * tolerance;
        return Math.Abs(late.Value - early.Value) <= allowed + chance * error;
    }
}
