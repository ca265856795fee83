using HrNetwork.Core.Couplings;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Starts;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Formats.Plans;

/// <summary>What a user should know of a plan that can be run.</summary>
internal static class PlanWarnings
{
    /// <summary>Spikes this many times as tall as the classic neuron's are in other units.</summary>
    private const double OtherUnits = 8;

    public static IEnumerable<string> Of(RunPlan plan) =>
        [.. plan.Experiment.Couplings.SelectMany(layer => OfEdges(plan, layer)), .. OfScale(plan.Experiment)];

    private static IEnumerable<string> OfEdges(RunPlan plan, Coupling layer)
    {
        NetworkInput input = plan
            .Networks.FirstOrDefault(network => network.Path == $"coupling.{layer.Name}", plan.Networks[0])
            .Input;
        bool isMeant = plan.Keys.Coupling[layer.Name].Directed == true;
        if (layer.Diffusive && !isMeant && input.OneWayArcs is > 0 and long arcs)
        {
            yield return $"coupling.{layer.Name} is electrical, but has {Wording.Count(arcs, "one-way arc")}, "
                + "and a gap junction conducts both ways. If one way is meant, say \"directed\": true in the layer.";
        }

        if (input.Request is null)
            yield break;
        if (layer.IgnoresSelfLoops && input.Network.Adjacency.SelfLoops is > 0 and int loops)
        {
            yield return $"{input.Network.Kind}: {Wording.Count(loops, "self-loop")} dropped from "
                + $"coupling.{layer.Name}: a gap junction of a neuron with itself carries no current without a delay.";
        }

        if (input.Network.HasLengths && plan.Experiment.Couplings.All(own => own.Speed is null))
        {
            yield return $"{input.Network.Kind}: its column of delay or length is not used. "
                + "A layer takes it with \"delay\": \"edges\" or {\"speed\": v}.";
        }
    }

    private static IEnumerable<string> OfScale(Experiment run)
    {
        string potential = run.Model.Potential;
        bool isChosen = run.Analysis.GivenThreshold is null && run.Model.SpikeThreshold is null;
        if (isChosen && run.SpikeThreshold != new AnalysisSettings().SpikeThreshold)
        {
            yield return $"spikes are counted where {potential} rises through {run.SpikeThreshold}, which suits "
                + "this neuron by itself. analysis.spikeThreshold sets another level.";
        }

        foreach (Coupling layer in run.Couplings.Where(HasClassicLevels))
        {
            if (Survey.Of(run).Height(run.SpikeThreshold) < OtherUnits)
                yield break;
            yield return $"coupling.{layer.Name} keeps a default reversal, threshold or slope, which is meant for "
                + $"a potential between -2 and 2. Give them in the units of {potential}.";
        }
    }

    private static bool HasClassicLevels(Coupling layer)
    {
        var usual = new ChemicalCoupling(0);
        return layer switch
        {
            ChemicalCoupling own => own.Reversal == usual.Reversal
                || own.Threshold == usual.Threshold
                || own.Slope == usual.Slope,
            TriggeredCoupling own => own.Reversal == usual.Reversal,
            _ => false,
        };
    }
}
