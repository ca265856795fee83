using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Arcs;
using HrNetwork.Core.Integration.Events;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Integration.Signals;
using HrNetwork.Core.Integration.Wirings;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Integration.Kernel;

/// <summary>
/// Gives each leaf of a network's equations what a loop reads in its place, and makes the parts that keep those values
/// up to date.
/// </summary>
internal sealed class Inputs : IDisposable
{
    private readonly Workspace space;
    private readonly Dictionary<Expr, Func<Moment, Expr>> readers = [];
    private readonly Dictionary<string, Wiring> wirings = [];
    private readonly Dictionary<string, ArcLayer> arcLayers = [];
    private readonly Dictionary<Signal, Total> totals = [];

    public Inputs(Workspace space, NeuronState state)
    {
        this.space = space;
        Givens = new Givens(space);
        Tableau = new Rk4(NetworkEquations.Dt, Givens.Static);
        Signals = new SignalSet(space, state);
        Delays = new Delays(space, state, Parts);
        Drive = Expr.All(Op.Input, space.Equations.Roots).Contains(NetworkEquations.Drive) ? space.Cells() : null;
        AddLayerLeaves();
        foreach (Expr node in Expr.InOrder(space.Equations.Roots))
        {
            if (ReaderOf(node) is Func<Moment, Expr> reader)
                readers[node] = reader;
        }

        // Weights and variables on the arcs go on changing even where no current depends on them.
        foreach (Coupling layer in space.First.Couplings.Where(HasStateOnArcs))
            ArcLayerOf(layer.Name);
    }

    public Givens Givens { get; }

    public Rk4 Tableau { get; }

    public SignalSet Signals { get; }

    public Delays Delays { get; }

    public List<KernelPart> Parts { get; } = [];

    /// <summary>The plastic layers by name.</summary>
    public Dictionary<string, EventPart> Learners { get; } = [];

    /// <summary>The current that is set from outside, if there is one.</summary>
    public Reals? Drive { get; }

    public bool IsRegular(int block) => wirings.Values.All(wiring => wiring.IsRegular(block));

    /// <summary>Makes an expression of a neuron into one that a loop can read.</summary>
    /// <param name="moment">The stage that is meant.</param>
    /// <param name="variable">Each variable's value there.</param>
    public Folder<Expr> Binder(Moment moment, Func<int, Expr> variable)
    {
        Expr? Read(Expr node) =>
            node.Op == Op.Variable
                ? variable(node.Index)
                : Givens.Find(node, moment) ?? readers.GetValueOrDefault(node)?.Invoke(moment);

        return new Folder<Expr>(Read, (node, arguments) => Givens.WithoutUnit(node.With(arguments)));
    }

    public void Dispose()
    {
        foreach (ArcLayer layer in arcLayers.Values)
            layer.Dispose();
    }

    private static Func<Moment, Expr> Always(Expr value) => _ => value;

    private bool HasStateOnArcs(Coupling layer) =>
        layer.Trigger is null
        && (layer.Plasticity is not null || space.Equations.ArcVariables.Any(own => own.Layer == layer.Name));

    private void AddLayerLeaves()
    {
        if (Drive is Reals drive)
            readers[NetworkEquations.Drive] = Always(Loop.Load(space.Slots.Add(drive)));

        HashSet<Expr> used = [.. Expr.All(Op.Input, space.Equations.Roots)];
        foreach (Coupling layer in space.First.Couplings)
        {
            if (used.Contains(LayerEquations.InStrength(layer.Name)))
                readers[LayerEquations.InStrength(layer.Name)] = WiringOf(layer.Name).InStrength;
            if (layer.Trigger is null)
                continue;
            TriggeredLayer triggered = AddLayer(layer.Name, new TriggeredLayer(space, layer.Name));
            readers[LayerEquations.Conductance(layer.Name)] = triggered.Conductances.At;
        }
    }

    private Func<Moment, Expr>? ReaderOf(Expr node) =>
        node.Op switch
        {
            Op.Delay when node[0].Op == Op.Total => Always(Delays.OfTotal(node, TotalOf(Signals.Of(node[0][0])))),
            Op.Delay => Delays.OfVariable(node),
            Op.Total => Always(TotalOf(Signals.Of(node[0])).Value),
            Op.Sum => WiringOf(node.Name).Sum(Signals.Of(node[0]), Parts),
            Op.ArcSum => Always(ArcLayerOf(node.Name).Loops.Sum(node)),
            Op.Noise => Always(Add(NoiseSource.For(space, node)).Value),
            _ => null,
        };

    private Total TotalOf(Signal signal)
    {
        if (!totals.ContainsKey(signal))
            totals[signal] = Add(new Total(space, signal));
        return totals[signal];
    }

    private ArcLayer ArcLayerOf(string layer)
    {
        if (!arcLayers.ContainsKey(layer))
            arcLayers[layer] = AddLayer(layer, new ArcLayer(space, this, layer));
        return arcLayers[layer];
    }

    private Wiring WiringOf(string layer)
    {
        if (wirings.TryGetValue(layer, out Wiring? known))
            return known;
        Adjacency edges = space.Layer(layer)[0].Edges(space.First.Network);
        wirings[layer] = edges switch
        {
            RingAdjacency { Complete: true } when Stencil.IsWideRing(edges) => new MeanFieldWiring(space, TotalOf),
            RingAdjacency ring when Stencil.IsWideRing(edges) => new WindowWiring(space, ring.Radius),
            _ => new StencilWiring(space, edges),
        };
        return wirings[layer];
    }

    private TPart AddLayer<TPart>(string name, TPart layer)
        where TPart : EventPart
    {
        if (layer.LearningOf(0) is not null)
            Learners[name] = layer;
        return Add(layer);
    }

    private TPart Add<TPart>(TPart part)
        where TPart : KernelPart
    {
        Parts.Add(part);
        return part;
    }
}
