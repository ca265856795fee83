using HrNetwork.Core.Couplings;
using HrNetwork.Core.Preparation;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Formats.Plans;

/// <summary>What a user should know of a plan that can be run.</summary>
internal static class PlanWarnings
{
    public static IEnumerable<string> Of(RunPlan plan) =>
        [
            .. plan.Run.Couplings.SelectMany(layer => OfEdges(plan, layer)),
            .. OfSwitching(plan),
            .. RunWarnings.Of(plan.Run),
        ];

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

        if (input.Network.HasLengths && plan.Run.Couplings.All(own => own.Speed is null))
        {
            yield return $"{input.Network.Kind}: its column of delay or length is not used. "
                + "A layer takes it with \"delay\": \"edges\" or {\"speed\": v}.";
        }
    }

    private static IEnumerable<string> OfSwitching(RunPlan plan)
    {
        if (
            plan.Keys.Switching?.Parameter is not string name
            || plan.Run.Model.Declared[name].Default is not double usual
        )
            yield break;
        if (plan.Keys.Neuron[name].Shared != usual)
            yield return $"neuron.{name} has no effect, since that parameter is switched. "
                + "switching.scheme has its values.";
    }
}
