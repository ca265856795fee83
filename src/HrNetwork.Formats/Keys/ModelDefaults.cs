using HrNetwork.Core.Equations;
using HrNetwork.Core.Neurons;
using HrNetwork.Formats.Shapes;

namespace HrNetwork.Formats.Keys;

/// <summary>Checks the names in a config against its model's, and fills in the model's defaults.</summary>
internal sealed class ModelDefaults(Model model)
{
    private readonly string[] parameters = [.. model.Parameters];
    private readonly string[] variables = [.. model.Variables];

    public RunKeys Complete(RunKeys keys)
    {
        NeuronParameters.CheckNames(model, keys.Neuron.Keys);
        return keys with
        {
            Equations = model,
            Neuron = InOrder(keys.Neuron, "neuron.", parameters, DefaultParameter),
            Initial = keys.Initial is InitialKeys initial ? Complete(initial) : null,
            Regions = keys.Regions?.Select(Complete).ToArray(),
            Switching = keys.Switching is SwitchingKeys switching ? Complete(switching) : null,
            Analysis = keys.Analysis with { SpikeThreshold = keys.Analysis.SpikeThreshold ?? model.SpikeThreshold },
            Record = keys.Record?.Traces is TraceKeys traces ? new() { Traces = Complete(traces) } : keys.Record,
        };
    }

    public InitialKeys Complete(InitialKeys initial) =>
        initial with
        {
            Values = InOrder(initial.Values, "initial.", variables, index =>
                initial.From is null ? InBox(index) : null
            ),
        };

    /// <summary>The name as the model spells it. Another case is taken only where it leaves no doubt.</summary>
    public static string Among(IReadOnlyList<string> names, string name, string path)
    {
        string[] alike = [.. names.Where(own => own.Equals(name, StringComparison.OrdinalIgnoreCase))];
        if (alike.Contains(name))
            return name;
        return alike is [string only]
            ? only
            : throw new InvalidInputException(
                $"{path} is {Wording.Quote(name)}, which is not known. {Wording.Suggest(name, names)}"
            );
    }

    private static OrderedDictionary<string, ValuesKey> InOrder(
        OrderedDictionary<string, ValuesKey> given,
        string prefix,
        string[] names,
        Func<int, ValuesKey?> byDefault
    )
    {
        if (given.Keys.FirstOrDefault(name => !names.Contains(name)) is string unknown)
            throw RecordShape.Unknown(prefix, unknown, names);
        OrderedDictionary<string, ValuesKey> all = [];
        foreach ((int index, string name) in names.Index())
        {
            if ((given.GetValueOrDefault(name) ?? byDefault(index)) is ValuesKey value)
                all[name] = value;
        }

        return all;
    }

    private SwitchingKeys Complete(SwitchingKeys switching) =>
        switching with
        {
            Parameter = Among(parameters, switching.Parameter, "switching.parameter"),
        };

    private RegionKeys Complete(RegionKeys region, int index) =>
        region with
        {
            Neuron = region.Neuron is null
                ? null
                : InOrder(region.Neuron, $"regions.{index}.neuron.", parameters, _ => null),
            Initial = region.Initial is null
                ? null
                : InOrder(region.Initial, $"regions.{index}.initial.", variables, _ => null),
        };

    private TraceKeys Complete(TraceKeys traces)
    {
        string[] known = [.. variables, .. model.Definitions.Keys];
        string Known(string name, int index) => Among(known, name, $"record.traces.variables.{index}");
        return traces with { Variables = [.. (traces.Variables ?? [model.Potential]).Select(Known)] };
    }

    private ValuesKey DefaultParameter(int index) => new() { Shared = model.Declared[parameters[index]].Default };

    /// <summary>Null where it depends on parameters, and so stays with the model.</summary>
    private ValuesKey? InBox(int index) =>
        (model.Box[index] ?? new(0, 0)) switch
        {
            ({ Value: double low }, { Value: double high }) => low < high
                ? new() { Source = new() { Uniform = [low, high] } }
                : new() { Shared = low },
            _ => null,
        };
}
