using HrNetwork.Core.Couplings;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Preparation;

/// <summary>What gives a run's state its meaning, and so must be the same in a run that continues it.</summary>
internal sealed class StateShape
{
    private readonly (string Part, string Value)[] parts;

    public StateShape(PreparedRun run)
    {
        NetworkEquations equations = run.Equations;
        double[] delays = [.. Delays(run)];
        LongestDelay = delays.DefaultIfEmpty().Max();
        IEnumerable<StateVariable> variables = equations.Variables.Concat(equations.ArcVariables);
        IEnumerable<double> speeds = run.Couplings.Select(layer => layer.Speed).OfType<double>();
        bool dependsOnEdges =
            delays.Length > 0 || equations.ArcVariables.Count > 0 || run.Couplings.Any(layer => layer.KeepsSpikeTimes);
        parts =
        [
            ("the number of neurons", $"{run.Network.Neurons}"),
            ("the time step", $"{run.Time.Dt}"),
            ("the precision", $"{run.Time.Precision}"),
            ("the set of variables", string.Join(' ', variables.Select(variable => variable.Name))),
            ("a delay", string.Join(' ', delays.Concat(speeds))),
            (
                "the edges of a run with delays, triggered synapses or state on its arcs",
                dependsOnEdges ? Edges(run) : ""
            ),
        ];
    }

    /// <summary>Of those that are read from a history.</summary>
    public double LongestDelay { get; }

    /// <summary>The first thing that differs, in words, or null if the state carries over.</summary>
    public string? Difference(StateShape other) => parts.Except(other.parts).Select(own => own.Part).FirstOrDefault();

    private static string Edges(PreparedRun run) =>
        $"{run.Network.Identity} {string.Join(',', run.Couplings.Select(layer => layer.LaneKey))}";

    private static IEnumerable<double> Delays(PreparedRun run)
    {
        NetworkEquations equations = run.Equations;
        IEnumerable<Expr> inEquations = Expr.All(Op.Delay, equations.Roots);
        IEnumerable<Coupling> byLength = run.Couplings.Where(layer => layer.Speed is not null);
        return inEquations
            .SelectMany(delay => equations.Values(delay[1], run.Network.Neurons))
            .Concat(byLength.Select(layer => layer.LongestDelay(run.Network)));
    }
}
