using HrNetwork.Core.Equations;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Populations;
using HrNetwork.Core.Simulations;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Keys;
using HrNetwork.Formats.Recordings;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Plans;

/// <summary>A population's config, with its defaults, and what it describes.</summary>
internal sealed record PopulationPlan(Population Population, PopulationRunKeys Keys)
{
    /// <summary>Without adaptation and with a larger b, the neuron fires tonically from a rate of 0 upwards.</summary>
    private static readonly NeuronParameters Tonic = new() { B = 3.5, R = 0 };

    public RecordingHeader Header
    {
        get
        {
            string model = Shape.Write(Keys.Population.Model).Text();
            var network = new RecordedNetwork(
                $"{model} population",
                Directed: true,
                (long)Population.Neurons * Population.Neurons
            );
            return new RecordingHeader(RecordingKind.Population, Population.Neurons, Shape.Write(Keys).AsObject())
            {
                Networks = new() { [RecordedNetwork.Main] = network },
                Traces = new TraceLayout(
                    null,
                    [.. Population.Radius.Select((_, axis) => $"v{axis}")],
                    Population.Time.Dt
                ),
            };
        }
    }

    public static PopulationPlan Of(Config config) =>
        config.Read(given =>
        {
            Require.That(given["network"] is null, "this is a network, which hrnet run runs.");
            PopulationRunKeys keys = ReadKeys(given);
            var plan = new PopulationPlan(Make(keys), keys);
            plan.Population.Check();
            return plan;
        });

    public static PopulationRunKeys ReadKeys(JsonObject given)
    {
        PopulationRunKeys keys = Shape.Read<PopulationRunKeys>(given, "");
        // The current is what the population itself sets.
        string[] names = [.. Model.HindmarshRose.Parameters.Where(name => name != "I")];
        if (keys.Population.Neuron.Keys.FirstOrDefault(name => !names.Contains(name)) is string unknown)
            throw RecordShape.Unknown("population.neuron.", unknown, names);
        OrderedDictionary<string, double> neuron = [];
        foreach (string name in names)
        {
            double usual = Tonic.Of(name, Model.HindmarshRose).Shared ?? 0;
            neuron[name] = keys.Population.Neuron.GetValueOrDefault(name, usual);
        }

        return keys with
        {
            Schema = null,
            Population = keys.Population with { Neuron = neuron },
        };
    }

    public static Population Make(PopulationRunKeys all)
    {
        PopulationKeys keys = all.Population;
        TimeGrid time = all.Time.ToGrid();
        TargetSystem system = SystemOf(keys);
        double[] radius = ForEachDimension(keys.Radius.List, keys.Radius.Number ?? 0, keys, "radius");
        NeuronModel Model() =>
            keys.Model == PopulationModel.Lif
                ? new LeakyNeurons(keys.Neurons, keys.TauRc, keys.TauRef, time.Dt, all.Seed)
                : new HindmarshRoseNeurons(keys.Neurons, ParametersOf(keys), keys.TimeScale, time.Dt, all.Seed);
        return new Population(system, time, keys.Neurons, Model, radius)
        {
            Seed = all.Seed,
            Synapse = keys.Synapse,
            Probe = keys.ProbeSynapse ?? keys.Synapse,
            Rates = (keys.MaxRates[0], keys.MaxRates[1]),
            Intercepts = (keys.Intercepts[0], keys.Intercepts[1]),
            Points = keys.EvaluationPoints,
            Scatter = keys.Scatter,
            Regularization = keys.Regularization,
        };
    }

    private static NeuronParameters ParametersOf(PopulationKeys keys) =>
        keys.Neuron.Aggregate(Tonic, (parameters, entry) => parameters.With(entry.Key, entry.Value));

    private static TargetSystem SystemOf(PopulationKeys keys)
    {
        int dimensions = keys.System.Length;
        Require.Between("the number of equations in population.system", dimensions, 1, Population.MostDimensions);
        IReadOnlyDictionary<string, double> constants = keys.Constants ?? [];
        Require.That(
            constants.Keys.All(IsNameOfConstant),
            "A name in population.constants begins with a letter, and is not v0, v1 or the like."
        );
        TargetInput Input(PopulationInputKeys input, int index) =>
            new(
                input.Start,
                input.End ?? double.PositiveInfinity,
                ForEachDimension(input.Value, 0, keys, $"inputs.{index}.value")
            );
        Expr Polynomial(string text, int axis) =>
            TargetPolynomial.Parse(text, $"population.system.{axis}", dimensions, constants);
        return new TargetSystem(
            [.. keys.System.Select(Polynomial)],
            ForEachDimension(keys.Initial, 0, keys, "initial"),
            [.. (keys.Inputs ?? []).Select(Input)]
        );
    }

    private static bool IsNameOfConstant(string name) =>
        name is [char first, .. string rest] && char.IsLetter(first) && !(first == 'v' && int.TryParse(rest, out _));

    private static double[] ForEachDimension(double[]? values, double otherwise, PopulationKeys keys, string name)
    {
        int dimensions = keys.System.Length;
        values ??= [.. Enumerable.Repeat(otherwise, dimensions)];
        Require.That(
            values.Length == dimensions,
            $"population.{name} has {values.Length} values, but the system has {dimensions} dimensions."
        );
        return values;
    }
}
