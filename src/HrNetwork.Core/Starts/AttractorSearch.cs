using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Starts;

/// <summary>
/// Runs probes through epochs of doubling length. Once an epoch holds enough cycles of a probe's slowest variable, the
/// transient is over, and its members take their states from random times of one more such epoch. The members of a
/// probe that comes to rest, or that diverges, keep the state that they have.
/// </summary>
/// <param name="run">The experiment.</param>
/// <param name="dt">The step of the probes.</param>
/// <param name="state">For each variable, its value in each neuron, which is overwritten.</param>
/// <param name="options">The most threads to use, and what stops the search.</param>
internal sealed class AttractorSearch(Experiment run, double dt, double[][] state, ParallelOptions options)
{
    private const int EnoughCycles = 8;
    private const long FirstEpoch = 5000;

    /// <summary>The steps of all probes in one epoch.</summary>
    private const long Budget = 25_000_000;

    /// <summary>
    /// The longest epoch, and the longest for the few probes that a nearby bifurcation keeps from settling.
    /// </summary>
    private const long LongestEpoch = 1 << 23;
    private const long LongestForStragglers = 1 << 19;

    private const int ProbesInGroup = 64;

    /// <summary>
    /// A costly model gets fewer steps, so that one that never settles delays its run as little as any.
    /// </summary>
    private readonly double affordable = Math.Min(1, 2 * Cost(Model.HindmarshRose) / Cost(run.Model));

    /// <summary>False if it gave up, because these probes are too many for how slow they are.</summary>
    public bool TryPlace(Probe[] probes, bool mayGiveUp)
    {
        Probe[] open = probes;
        for (long steps = FirstEpoch; open.Length > 0; steps *= 2)
        {
            if (mayGiveUp && open.Length * steps > Budget)
                return false;
            InGroups(open, group => group.Watch(steps));

            open = [.. open.Where(IsBounded)];
            foreach (Probe resting in open.Where(probe => probe.Cycles.AtRest))
                PlaceAtRest(resting);
            open = [.. open.Where(probe => !probe.Cycles.AtRest)];
            bool areStragglers = 4 * open.Length <= probes.Length;
            bool isLast = 2 * steps > affordable * (areStragglers ? LongestForStragglers : LongestEpoch);
            ILookup<bool, Probe> byReadiness = open.ToLookup(probe =>
                isLast ? probe.Cycles.OfPotential > 0 : probe.Cycles.OfSlowest >= EnoughCycles
            );
            InGroups(byReadiness[true], group => group.PlaceMembers(steps, state));

            open = isLast ? [] : [.. byReadiness[false]];
            Array.ForEach(open, probe => probe.Cycles.BeginNextEpoch());
        }

        return true;
    }

    private static double Cost(Model model) => Expansion.CostOf(model.Slopes.Select(Fusion.Of));

    private bool IsBounded(Probe probe) =>
        Math.Abs(probe.State[0]) < run.Model.DivergenceLimit && probe.State.All(double.IsFinite);

    /// <summary>A variable without a box starts at its rest, since 0 may be far from anything that it can be.</summary>
    private void PlaceAtRest(Probe probe)
    {
        foreach (int variable in Enumerable.Range(0, state.Length).Where(own => run.Initial.IsOpen(own, run.Model)))
        {
            foreach (int neuron in probe.Members)
                state[variable][neuron] = probe.State[variable];
        }
    }

    /// <summary>A probe has a lane to itself, so how they are grouped changes no bit.</summary>
    private void InGroups(IEnumerable<Probe> probes, Action<ProbeGroup> work)
    {
        Probe[][] groups = [.. probes.Chunk(ProbesInGroup)];
        void Work(int index)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            work(new ProbeGroup(groups[index], run, dt));
        }

        if (groups.Length == 1)
            Work(0);
        else
            Parallel.For(0, groups.Length, options, Work);
    }
}
