using HrNetwork.Core.Equations;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Couplings;

/// <summary>A layer of synapses of one kind. Its current is evaluated at every RK4 stage.</summary>
public abstract record Coupling
{
    private protected Coupling(double strength) => Strength = strength;

    /// <summary>g, the factor on every edge's weight.</summary>
    public double Strength { get; init; }

    /// <summary>The layer's own edges. Null stands for the experiment's network.</summary>
    public Network? Network { get; init; }

    /// <summary>How long a signal takes along an edge: 0, or at least dt.</summary>
    public double Delay { get; init; }

    /// <summary>Whether the current is divided by the target's number of incoming edges.</summary>
    public bool NormalizeByDegree { get; init; }

    /// <summary>
    /// The layer's name in a config. Each of an experiment's layers has its own by the time that it runs.
    /// </summary>
    internal string Name { get; init; } = "layer";

    /// <summary>When given, each edge's delay is its length over this speed.</summary>
    internal double? Speed { get; init; }

    /// <summary>How the weights learn. Null keeps them fixed.</summary>
    public Plasticity? Plasticity { get; init; }

    /// <summary>The networks that take the layer's in turn, if it changes.</summary>
    internal NetworkTurns? Turns { get; init; }

    internal bool Changes => Turns is not null;

    /// <summary>Whether the arcs have more than a fixed weight, so that no fast wiring can sum them.</summary>
    internal bool NeedsEachArc => Speed is not null || Plasticity is not null || Changes;

    /// <summary>What the layer must share with those of the runs beside it, apart from its equations.</summary>
    internal string LaneKey
    {
        get
        {
            string networks = string.Join(
                ' ',
                Turns?.Known.Select(network => network.Identity) ?? [Network?.Identity ?? 0]
            );
            return $"{Name} {networks} {Turns?.Every} {Turns?.Draw is null} {IgnoresSelfLoops} {Plasticity is null}";
        }
    }

    /// <summary>Whether the current is a sum of differences.</summary>
    internal virtual bool Diffusive => false;

    /// <summary>A neuron's difference from itself is 0, unless a delay makes the self-loop an autapse.</summary>
    internal bool IgnoresSelfLoops => Diffusive && Delay == 0 && Speed is null;

    /// <summary>How each spike opens the synapses, in a layer that is sent spikes and not a potential.</summary>
    internal virtual (double Rise, double Decay)? Trigger => null;

    /// <summary>Whether its sum runs over triangles, and not over arcs.</summary>
    internal virtual bool JoinsTriangles => false;

    internal bool KeepsSpikeTimes => Trigger is not null || Plasticity is not null;

    /// <summary>Whether a fast wiring can sum it, if its current separates.</summary>
    internal bool IsWired => Trigger is null && !NeedsEachArc;

    /// <summary>The settings that have a default which is a potential of the classic neuron.</summary>
    internal virtual IEnumerable<string> DefaultLevels => [];

    /// <summary>Those that have a default which is one of its times or rates.</summary>
    internal virtual IEnumerable<string> DefaultTimes => [];

    /// <summary>The network at t = 0.</summary>
    internal Network NetworkIn(Network main) => Turns?.Of(0) ?? Network ?? main;

    internal Adjacency Edges(Network main) => EdgesOf(NetworkIn(main));

    internal Adjacency EdgesOf(Network network) => IgnoresSelfLoops ? network.WithoutSelfLoops : network.Adjacency;

    /// <summary>The factor on a neuron's summed input.</summary>
    internal double Gain(int inDegree) => NormalizeByDegree && inDegree > 0 ? Strength / inDegree : Strength;

    /// <summary>The same without g.</summary>
    internal double Share(int inDegree) => NormalizeByDegree && inDegree > 0 ? 1.0 / inDegree : 1;

    /// <summary>What the layer sums over in a network, one by one.</summary>
    internal virtual ArcList ArcsOf(Network network) => ArcList.Of(EdgesOf(network));

    /// <summary>The longest delay in the layer.</summary>
    internal double LongestDelay(Network main) =>
        Speed is double speed ? Edges(main).AllArcs().Select(arc => arc.Length / speed).DefaultIfEmpty().Max() : Delay;

    /// <summary>Says what the layer's arcs carry.</summary>
    internal abstract void Build(LayerEquations layer);

    /// <summary>
    /// What an arc adds to which variable, in numbers, if that follows from the present state of its two ends alone.
    /// </summary>
    internal virtual (int Into, Expr Current)? Synapse(Model model) => null;

    /// <summary>The same layer from one variable into the equation of another. Null leaves an end as it is.</summary>
    internal virtual Coupling Between(Model model, int? from, int? into) =>
        from is null or 0 && into is null or 0
            ? this
            : throw new InvalidInputException(
                $"Chemical synapses take {model.Potential} into {model.Potential}'. "
                    + "dynamics.from and dynamics.into are for electrical coupling."
            );

    /// <summary>How fast an arc of strength 1 can pull its target, at most.</summary>
    internal virtual double Stiffness(Model model) => 1;

    internal virtual void Check(Network main, TimeGrid time)
    {
        Require.Finite($"coupling.{Name}.strength", Strength);
        foreach (Network network in Turns?.Known ?? [NetworkIn(main)])
        {
            Require.That(
                network.Neurons == main.Neurons,
                $"coupling.{Name}.network has {network.Neurons} neurons, "
                    + $"but the network has {main.Neurons}. Every layer joins the same neurons."
            );
        }

        CheckDelay(Delay, $"coupling.{Name}.delay", time, "");
        Plasticity?.Check($"coupling.{Name}", this);
        Turns?.Check($"coupling.{Name}", this, time);
        if (Speed is not double speed)
            return;

        Require.Positive($"coupling.{Name}.delay.speed", speed);
        Require.That(
            NetworkIn(main).HasLengths,
            $"coupling.{Name}.delay takes the lengths of the edges, but its network has none. "
                + "Give the file a column \"length\" or \"delay\", or name a matrix in \"lengths\"."
        );
        double shortest = Edges(main)
            .AllArcs()
            .Where(arc => arc.Length > 0)
            .Select(arc => arc.Length / speed)
            .DefaultIfEmpty()
            .Min();
        CheckDelay(shortest, $"the shortest delay of an edge in coupling.{Name}", time, ". Lower the speed or dt");
    }

    private protected static IEnumerable<string> Unchanged(params (string Key, double Own, double Usual)[] settings) =>
        settings.Where(setting => setting.Own == setting.Usual).Select(setting => setting.Key);

    private void CheckDelay(double delay, string name, TimeGrid time, string advice)
    {
        // A delay that is read from a history of steps cannot be shorter than one.
        if (Trigger is null)
            Require.Value(
                delay == 0 || (time.InSteps(delay) >= 1 && double.IsFinite(delay)),
                name,
                delay,
                $"0, or at least time.dt ({time.Dt}){advice}"
            );
        else
            Require.NotNegative(name, delay);
    }
}
