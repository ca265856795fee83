using HrNetwork.Core.Couplings;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Synchrony;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Simulations;

/// <summary>The recipe of a run: all that decides its numbers. It is immutable, and computes nothing.</summary>
public sealed record Experiment
{
    /// <summary>Uncoupled default neurons on a network.</summary>
    /// <param name="network">The neurons, and the edges of every layer that has none of its own.</param>
    /// <param name="time">The step and the duration.</param>
    public Experiment(Network network, TimeGrid time)
    {
        Network = network;
        Time = time;
    }

    /// <summary>The neurons, and the edges of every layer that has none of its own.</summary>
    public Network Network { get; init; }

    /// <summary>The step and the duration.</summary>
    public TimeGrid Time { get; init; }

    /// <summary>Decides random parameters, initial values and noise. Default 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The neurons' equations. By default those of the classic neuron.</summary>
    public Model Model { get; init; } = Model.HindmarshRose;

    /// <summary>The neurons' parameters.</summary>
    public NeuronParameters Neuron { get; init; } = new();

    /// <summary>The state at t = 0. By default each neuron starts at a random time of its own attractor.</summary>
    public InitialState Initial { get; init; } = InitialState.OnAttractor;

    /// <summary>The coupling layers, whose currents are added in this order.</summary>
    public IReadOnlyList<Coupling> Couplings
    {
        get;
        init => field = WithOwnNames(value);
    } = [];

    /// <summary>Gaussian noise on the potential. None by default.</summary>
    public Noise Noise { get; init; } = new();

    /// <summary>How spikes, bursts and samples are taken.</summary>
    public AnalysisSettings Analysis { get; init; } = new();

    /// <summary>Currents on chosen neurons, or on all.</summary>
    public IReadOnlyList<Stimulus> Stimuli
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>A parameter that takes several values in turn. Null for none.</summary>
    public Switching? Switching { get; init; }

    /// <summary>The variables that are kept over time. Null for none.</summary>
    public Traces? Traces { get; init; }

    internal Func<int, double> ParameterValues(string name) => Neuron.ValuesOf(name, Model, Seed, Network.Neurons);

    internal Func<int, double> InitialValues(int variable) => InitialValues(variable, Seed, Model.Variables[variable]);

    /// <summary>
    /// The same, with what is random in the start itself drawn by another seed and under another name.
    /// </summary>
    internal Func<int, double> InitialValues(int variable, long seed, string name)
    {
        NeuronValues values = Initial.Given.GetValueOrDefault(Model.Variables[variable])
            ?? InitialState.InBox(variable, Model, Neuron, Seed);
        return values.For(seed, $"initial.{name}", Network.Neurons);
    }

    /// <param name="extend">Adds what an analysis needs in the equations.</param>
    internal NetworkEquations BuildEquations(Action<EquationBuilder>? extend = null)
    {
        var builder = new EquationBuilder(Model, Time, Network.Neurons, Seed);
        builder.AddModel(Neuron);
        builder.AddNoise(Noise.Amplitude, Noise.Common);
        builder.AddStimuli(Stimuli);
        foreach (Coupling layer in Couplings)
            layer.Build(new LayerEquations(builder, layer, Network));
        foreach (string name in Analysis.Averages.Union(Traces?.Variables ?? []))
        {
            string path = Analysis.Averages.Contains(name) ? "analysis.averages" : "record.traces.variables";
            builder.Equations.Observed[name] = builder.Lowered(Model.Observable(name, path));
        }

        extend?.Invoke(builder);
        return builder.Finish(Switching);
    }

    internal void CheckStart()
    {
        foreach ((string name, NeuronValues values) in Initial.Given.OrderBy(own => Model.IndexOf(own.Key, "initial")))
            values.Check($"initial.{name}", Network.Neurons);
    }

    /// <summary>Refuses what is wrong on the face of it.</summary>
    internal void Check()
    {
        Time.Check();
        Require.NotNegative("noise.amplitude", Noise.Amplitude);
        NeuronParameters.CheckNames(Model, [.. Neuron.Given.Keys]);
        foreach (string name in Model.Parameters)
            Neuron.Of(name, Model).Check($"neuron.{name}", Network.Neurons);
        CheckStart();
        foreach (Coupling layer in Couplings)
        {
            layer.Check(Network, Time);
            Require.That(
                layer.Plasticity is not { OnBursts: true } || Analysis.BurstGap is not null,
                $"coupling.{layer.Name}.plasticity pairs burst onsets, which must be known while the run goes on. "
                    + "Give analysis.burstGap a number."
            );
        }

        foreach ((int index, Stimulus stimulus) in Stimuli.Index())
            stimulus.Check($"stimuli.{index}", Time, Network.Neurons);
        Traces?.Check(Time, Network.Neurons);
        if (Switching?.Parameter is string switched)
            CheckSwitched(switched);
    }

    private void CheckSwitched(string name)
    {
        Require.That(
            Model.Declared.ContainsKey(name),
            $"switching.parameter is {Wording.Quote(name)}, which is not known. "
                + $"{Wording.Suggest(name, Model.Parameters)}"
        );
        Require.That(
            Neuron.Of(name, Model).Shared is not null,
            $"neuron.{name} differs between neurons or regions, "
                + "but switching gives all neurons the values of its scheme. "
                + $"Switch another parameter, and add it to {name} in the model's equations."
        );
    }

    /// <summary>A layer is known by its name, which a program need not give.</summary>
    private static IReadOnlyList<Coupling> WithOwnNames(IReadOnlyList<Coupling> layers) =>
        layers.DistinctBy(layer => layer.Name).Count() == layers.Count
            ? [.. layers]
            : [.. layers.Select((layer, index) => layer with { Name = $"{layer.Name}{index}" })];
}

/// <summary>Adds amplitude * sqrt(dt) * N(0, 1) to the potential after each step.</summary>
public sealed record Noise
{
    /// <summary>The standard deviation that the noise alone would build up in one unit of time.</summary>
    public double Amplitude { get; init; }

    /// <summary>Whether all neurons get the same noise, and not each its own.</summary>
    public bool Common { get; init; }
}
