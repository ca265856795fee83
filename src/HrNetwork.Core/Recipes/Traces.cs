namespace HrNetwork.Core.Simulations;

/// <summary>Which variables and named expressions of which neurons are kept over time.</summary>
public sealed record Traces
{
    /// <summary>For the classic neuron.</summary>
    internal const double UsualInterval = 0.1;

    /// <summary>Traces each of the variables in each of the neurons.</summary>
    /// <param name="neurons">Numbered from 0.</param>
    /// <param name="variables">Variables and named expressions of the model.</param>
    public Traces(IEnumerable<int> neurons, params IEnumerable<string> variables)
    {
        Neurons = [.. neurons];
        Variables = [.. variables];
    }

    /// <summary>The time between two values. Null takes a tenth of the model's time scale.</summary>
    public double? Every { get; init; }

    internal int[] Neurons { get; }

    internal string[] Variables { get; }

    internal void Check(TimeGrid time, int neurons)
    {
        Require.That(
            Variables.Length > 0 && Variables.Distinct().Count() == Variables.Length,
            "record.traces.variables must list one or more names, and none twice."
        );
        foreach (int neuron in Neurons)
            Require.Between("a traced neuron", neuron, 0, neurons - 1);
        if (Every is double every)
            time.RequireWholeStep("record.traces.every", every);
    }
}

/// <summary>The <see cref="Traces"/> of a run, whose interval is known.</summary>
internal sealed record TraceSettings(int[] Neurons, string[] Variables, double Every);
