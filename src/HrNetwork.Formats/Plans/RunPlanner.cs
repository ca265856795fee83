using HrNetwork.Core.Couplings;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Starts;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;

namespace HrNetwork.Formats.Plans;

/// <summary>Turns a config's keys, and the files that they name, into an experiment.</summary>
internal sealed class RunPlanner
{
    private const int MostLayers = 64;
    private const int MostListed = 1000;

    private readonly RunKeys keys;
    private readonly TimeGrid time;
    private readonly NetworkReader networks;
    private readonly NetworkInput main;
    private readonly NeuronChooser neurons;
    private readonly ValueReader values;
    private readonly LayerPlanner layers;

    public RunPlanner(RunKeys keys, Inputs inputs, Dictionary<string, NetworkInput> generated)
    {
        this.keys = keys;
        time = keys.Time.ToGrid();
        time.Check();
        Require.Between("the number of layers in coupling", keys.Coupling.Count, 0, MostLayers);
        Require.Between("the number of regions", keys.Regions?.Length ?? 0, 0, MostListed);
        Require.Between("the number of stimuli", keys.Stimuli?.Length ?? 0, 0, MostListed);
        networks = new NetworkReader(inputs, generated);
        main = networks.Main(keys);
        neurons = new NeuronChooser(inputs, main.Network);
        values = new ValueReader(inputs, main);
        layers = new LayerPlanner(keys, networks, main);
    }

    private IEnumerable<(string Path, RegionKeys Keys)> Regions =>
        (keys.Regions ?? []).Select((region, index) => ($"regions.{index}", region));

    /// <summary>It has yet to be checked.</summary>
    public Experiment Recipe()
    {
        Coupling[] couplings = [.. keys.Coupling.Keys.Select(layers.Plan)];
        NeuronParameters parameters = Parameters();
        return new Experiment(main.Network, time)
        {
            Seed = keys.Seed,
            Initial = Initial(parameters),
            Model = keys.Equations,
            Neuron = parameters,
            Couplings = couplings,
            Noise = new Noise { Amplitude = keys.Noise.Amplitude, Common = keys.Noise.Common },
            Analysis = keys.Analysis.ToSettings(time),
            Stimuli = [.. (keys.Stimuli ?? []).Select(Stimulus)],
            Switching = keys.Switching?.ToSwitching(),
            Traces = keys.Record?.Traces is TraceKeys traces ? Traces(traces) : null,
        };
    }

    /// <param name="scales">Null for the run's own.</param>
    public RunPlan Plan(Scales? scales)
    {
        Scales ScalesOf(Experiment recipe) =>
            keys.DefaultsOfRelease is null ? scales ?? Survey.Of(recipe) : scales ?? Release2Survey.ScalesOf(recipe);
        var run = PreparedRun.Of(Recipe(), ScalesOf);

        // A recording keeps the values that were used, however they were chosen.
        bool hasNoTimeScale =
            keys.Analysis.TimeScale is null && (keys.DefaultsOfRelease is not null || run.Scales.AreClassic);
        AnalysisKeys used = keys.Analysis with
        {
            SpikeThreshold = run.SpikeThreshold,
            CoherenceThreshold = run.Analysis.CoherenceThreshold,
            TimeScale = hasNoTimeScale ? null : run.TimeScale,
        };
        return new RunPlan(
            run,
            (keys with { Analysis = used }).WithScaledDefaults(),
            [("network", main), .. layers.Used],
            values.Used
        );
    }

    /// <summary>The plan of the same system, with the start and the seed of these keys.</summary>
    public RunPlan Restart(RunPlan system)
    {
        PreparedRun run = system.Run.StartedAt(Initial(system.Run.Recipe.Neuron), keys.Seed);
        foreach ((string request, double[] read) in system.Values)
            values.Used.TryAdd(request, read);
        return new RunPlan(run, keys, system.Networks, values.Used);
    }

    private NeuronParameters Parameters()
    {
        var parameters = new NeuronParameters();
        foreach ((string name, ValuesKey key) in keys.Neuron)
            parameters = parameters.With(
                name,
                WithRegions("neuron", name, values.Read(key, $"neuron.{name}"), region => region.Neuron)
            );

        // Release 2 passed over the values of a switched parameter, whatever they were.
        if (keys is { DefaultsOfRelease: not null, Switching: SwitchingKeys switching })
            parameters = parameters.With(switching.Parameter, switching.ToSwitching().Mean);
        return parameters;
    }

    private InitialState Initial(NeuronParameters parameters)
    {
        InitialKeys initial = keys.Initial ?? new ModelDefaults(keys.Equations).Complete(new InitialKeys());
        ValuesKey? recorded = initial.From is null ? null : new() { Source = new() { File = initial.From } };
        var start = new InitialState();
        foreach ((int variable, string name) in keys.Equations.Variables.Index())
        {
            NeuronValues all = (initial.Values.GetValueOrDefault(name) ?? recorded) is ValuesKey key
                ? values.Read(key, $"initial.{name}")
                : InitialState.InBox(variable, keys.Equations, parameters, keys.Seed);
            start = start.With(name, WithRegions("initial", name, all, region => region.Initial));
        }

        IEnumerable<NeuronSet> chosen = Regions
            .Where(region => region.Keys.Initial is not null)
            .Select(region => neurons.Region(region.Keys, region.Path));
        return start with { Exceptions = keys.Initial is null ? [.. chosen] : null };
    }

    /// <summary>One parameter or variable, with what each region makes of it.</summary>
    private NeuronValues WithRegions(
        string section,
        string name,
        NeuronValues all,
        Func<RegionKeys, OrderedDictionary<string, ValuesKey>?> ofRegion
    )
    {
        foreach ((string path, RegionKeys region) in Regions)
        {
            NeuronSet place = neurons.Region(region, path);
            if (ofRegion(region)?.GetValueOrDefault(name) is ValuesKey own)
                all = all.Except(place, values.Read(own, $"{path}.{section}.{name}", place));
        }

        return all;
    }

    private Stimulus Stimulus(StimulusKeys stimulus, int index) =>
        stimulus.ToStimulus(neurons.Place(stimulus, $"stimuli.{index}"));

    private Traces Traces(TraceKeys traces)
    {
        NeuronSet chosen = neurons.Place(traces, "record.traces")
            ?? throw new InvalidInputException(
                "record.traces.neurons is missing. It is a list such as [0, 1], or \"all\"."
            );
        double? every = keys.Analysis.Interval(traces.Every, Core.Simulations.Traces.UsualInterval, time);
        return new Traces(chosen.ToArray(), traces.Variables ?? []) { Every = every };
    }
}
