using HrNetwork.Core.Dynamics;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Plans;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Experiments.Dynamics;

/// <summary>
/// A question of hrnet dynamics. Its config is a run's, in which the network and the time may be left out.
/// </summary>
/// <typeparam name="TFinding">The answer.</typeparam>
internal abstract class DynamicsStudy<TFinding>
{
    protected DynamicsStudy(Config config)
    {
        Given = config;
        Keys = config.Read(given => Shape.Read<DynamicsKeys>(given["dynamics"] ?? new JsonObject(), "dynamics"));
        Whole = config.WithDefaults(("network", new JsonObject { ["type"] = "all-to-all", ["neurons"] = 1 }));
        if (ConfigPath.Get(config.Given, "time.duration") is null)
        {
            double dt = config.Read(given =>
                Shape.Read<double>(ConfigPath.Get(given, "time.dt") ?? new TimeGrid(1).Dt, "time.dt")
            );
            double unit = RunPlan
                .Of(Whole.With([("time.duration", dt), ("time.transient", 0)]))
                .Run.Scales.TimeUnit(dt);
            Whole = Whole.WithDefaults(("time.duration", 6000 * unit), ("time.transient", 3000 * unit));
        }

        Prepared = RunPlan.Of(Whole).Run;
    }

    /// <summary>As the user gave it. Warnings go to its inputs.</summary>
    protected Config Given { get; }

    /// <summary>With a network and a time.</summary>
    protected Config Whole { get; }

    protected DynamicsKeys Keys { get; }

    protected PreparedRun Prepared { get; }

    protected Model Model => Prepared.Model;

    protected SingleNeuron Neuron => field ??= SingleNeuron.Of(Prepared);

    /// <summary>Whether the config is of one neuron without a synapse, which nothing drives.</summary>
    protected bool IsUndriven =>
        Prepared is { Network.Neurons: 1, Recipe: { Stimuli.Count: 0, Noise.Amplitude: 0 } }
        && Prepared.Couplings.All(layer => layer.Edges(Prepared.Network).Arcs == 0);

    /// <summary>The one that the config names, or else z in a relative of the classic neuron.</summary>
    protected int? Slow => VariableOf(Keys.Slow ?? (Model.IsLikeClassic ? "z" : null), "dynamics.slow");

    /// <summary>The slowest variable needs some tens of its time constants to settle.</summary>
    protected double Settling
    {
        get
        {
            double[] rates = Neuron.RelaxationRates()(Neuron.Held().Values());
            double slowest = rates.Skip(1).Where(rate => rate > 0).DefaultIfEmpty(double.PositiveInfinity).Min();
            return Math.Clamp(20 / slowest, Usual(2000), Usual(1e5));
        }
    }

    public abstract TFinding Run(RunOptions options);

    /// <param name="finding">What <see cref="Run"/> gave.</param>
    /// <param name="whole">False leaves out what is too much for a table.</param>
    public abstract JsonObject Report(TFinding finding, bool whole);

    /// <summary>
    /// Says which keys the analysis does not use. One that counts no spikes is silent about their level too.
    /// </summary>
    protected void CheckKeys(string command, params string[] alsoIdle)
    {
        KeyUses.Check(command, Given, alsoIdle);
        if (KeyUses.CellOf(command, "analysis.spikeThreshold") == KeyUses.Idle)
            Given.Inputs.Warnings.Remove(RunWarnings.OfChosenLevel(Model.Potential, Prepared.SpikeThreshold));
    }

    protected void Warn(string? warning)
    {
        if (warning is not null)
            Given.Inputs.Warn(warning);
    }

    protected int? VariableOf(string? name, string path) =>
        name is null ? null : Model.IndexOf(ModelDefaults.Among(Model.Variables, name, path), path);

    /// <summary>A time that suits the classic neuron, in this model's units.</summary>
    protected double Usual(double time) => time * Neuron.TimeUnit;

    /// <summary>The times of a long run, unless the config gives its own.</summary>
    protected (double Transient, double Duration) Span(double transient, double after)
    {
        transient = Keys.Transient ?? Math.Min(transient, Keys.Duration / 2 ?? transient);
        double duration = Keys.Duration ?? transient + after;
        Require.Between("dynamics.duration", duration, 100 * Prepared.Time.Dt, Limits.Steps * Prepared.Time.Dt);
        Require.Value(
            transient >= 0 && transient < duration,
            "dynamics.transient",
            transient,
            $"from 0 to below dynamics.duration ({duration})"
        );
        return (transient, duration);
    }
}
