using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Preparation;

/// <summary>An upper estimate of the memory that a run takes, made before any of it is taken.</summary>
internal static class MemoryEstimate
{
    // Bytes for each stored arc: in a sparse wiring, and where each arc is taken by itself.
    private const double InWiring = 8;
    private const double Listed = 44;
    private const double InTriangle = 72;
    private const double WithOwnDelay = 150;
    private const double ForVariable = 32;

    public static double Of(PreparedRun run)
    {
        NetworkEquations equations = run.Equations;
        double arrays = 5 + 4 * equations.Variables.Count + 2 * run.Couplings.Count + equations.Observed.Count;
        arrays += 2 * equations.Givens.Values.Count(given => given.Varies);
        arrays += 3 * Expr.InOrder(equations.Roots).Count(node => node.Op is Op.Sum or Op.Total or Op.Source);

        double ofLayers = run.Couplings.Sum(layer => OfLayer(layer, run));
        return arrays * OfArray(run) + OfHistories(run) + run.Network.EstimatedBytes + ofLayers;
    }

    private static double OfArray(PreparedRun run) =>
        sizeof(double) * (double)(run.Network.Neurons + VectorFormat.MostBytes / sizeof(float));

    private static double OfHistories(PreparedRun run)
    {
        double total = 0;
        foreach (((string owner, _), double steps) in run.Histories())
        {
            bool isOfLayer = run.Couplings.Any(layer => layer.Name == owner);
            string place = isOfLayer ? $"coupling.{owner}" : "the model";
            string delay = FormattableString.Invariant($"The delay of {steps * run.Time.Dt:G6} in {place}");
            Require.That(
                steps <= Limits.Steps,
                $"{delay} is longer than any run, and needs thousands of GB of memory."
            );

            double bytes = (2 * steps + 10) * OfArray(run);
            Limits.RequireMemory($"{delay}, which keeps {Wording.Roughly(steps)} steps of each neuron,", bytes);
            total += bytes;
        }

        return total;
    }

    private static double OfLayer(Coupling layer, PreparedRun run)
    {
        Network[] networks = layer.Turns?.Known ?? [layer.NetworkIn(run.Network)];
        double stored = networks.Where(network => network != run.Network).Sum(own => own.EstimatedBytes);
        bool takesEachArc = !layer.IsWired || run.Equations.OnArcsOf(layer.Name).Any();
        if (!takesEachArc)
            return stored + InWiring * networks[0].StoredArcs;

        int variables = run.Equations.ArcVariables.Count(variable => variable.Layer == layer.Name);
        bool joinsTriangles = layer.JoinsTriangles;
        double each = (joinsTriangles ? InTriangle : Listed) + ForVariable * variables;
        each += layer.Speed is null ? 0 : WithOwnDelay;
        each += layer.Plasticity is null ? 0 : ForVariable;

        double CountIn(Network network)
        {
            if (joinsTriangles)
                return Triangles.Estimate(network.Adjacency);
            return network.StoredArcs > 0 ? network.StoredArcs : network.Adjacency.Arcs;
        }

        double[] counts = Array.ConvertAll(networks, CountIn);
        string things = joinsTriangles ? "terms on triangles" : "arcs";
        string job = $"coupling.{layer.Name}, with {Wording.Roughly(counts.Sum())} {things},";
        Limits.RequireMemory(job, each * counts.Sum());
        Require.Between($"the number of {things} in coupling.{layer.Name}", counts.Max(), 0, Limits.Arcs);
        return stored + each * counts.Sum();
    }
}
