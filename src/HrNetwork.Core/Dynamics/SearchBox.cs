using HrNetwork.Core.Equations;
using HrNetwork.Core.Starts;

namespace HrNetwork.Core.Dynamics;

/// <summary>Where the analyses of a lone neuron look, and by what they measure a change.</summary>
/// <param name="Centres">A typical value of each variable.</param>
/// <param name="Sizes">A typical change of each.</param>
/// <param name="Step">One that follows the neuron well.</param>
internal sealed record SearchBox(double[] Centres, double[] Sizes, double Step)
{
    /// <summary>How many times as far a search goes where the neuron's own motion leaves the sizes in doubt.</summary>
    public double Doubt { get; private init; } = 1;

    /// <summary>The model's own box where it has one, and else where the neuron goes.</summary>
    public static SearchBox Of(Model model, Scales scales)
    {
        (double Centre, double Size) Of(int variable)
        {
            if (model.Box[variable] is ({ Value: double low }, { Value: double high }) && low < high)
                return ((low + high) / 2, Math.Max(high - low, variable == 0 ? scales.Size(0) : 0));

            // A neuron that merely comes to rest does not show how far apart its equilibria may lie.
            double centre = scales.Settled[variable].Middle;
            return (centre, Math.Max(scales.Size(variable), scales.Spike is null ? Math.Abs(centre) : 0));
        }

        (double Centre, double Size)[] all = [.. Enumerable.Range(0, model.Variables.Count).Select(Of)];
        bool showsSizes = scales.Spike is not null && scales.Visited.All(range => range.Width > 0);
        return new([.. all.Select(own => own.Centre)], [.. all.Select(own => own.Size)], scales.Step)
        {
            Doubt = showsSizes ? 1 : 1e4,
        };
    }

    /// <summary>What counts as a large change at a state. It grows far from the centre.</summary>
    public double Reach(double[] state, int variable) =>
        Sizes[variable] + Math.Abs(state[variable] - Centres[variable]);

    /// <summary>The largest difference in any variable, as a share of its reach.</summary>
    public double Distance(double[] one, double[] other)
    {
        double largest = 0;
        for (int variable = 0; variable < one.Length; variable++)
            largest = Math.Max(largest, Math.Abs(one[variable] - other[variable]) / Reach(one, variable));
        return largest;
    }

    /// <summary>With 0 for what is only a rounding error away from it.</summary>
    public double[] Tidied(double[] state) =>
        [.. state.Select((value, variable) => Math.Abs(value) < 1e-13 * Sizes[variable] ? 0 : value)];
}
