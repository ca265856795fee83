using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Starts;

/// <summary>The way of a neuron by itself.</summary>
/// <param name="Parameters">In the model's order.</param>
/// <param name="Values">For each variable, its value at each look.</param>
internal sealed record LonePath(double[] Parameters, double[][] Values)
{
    public int Looks => Values[0].Length;

    public double[] Potential => Values[0];

    /// <summary>One that has only its start.</summary>
    public static LonePath At(double[] parameters, double[] state) =>
        new(parameters, Array.ConvertAll(state, double[] (value) => [value]));

    /// <summary>Where each of some starts leads. The start itself is not among the looks.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static LonePath[] Follow(
        Model model,
        LonePath[] starts,
        double step,
        int looks,
        int stepsBetweenLooks,
        bool evenly = false
    )
    {
        int variables = model.Variables.Count;
        Stepper stepper = LoneNeuron.Stepper(model, step, starts.Length);
        var paths = new LonePath[starts.Length];
        foreach ((int row, LonePath start) in starts.Index())
        {
            stepper.SetParameters(row, start.Parameters);
            for (int variable = 0; variable < variables; variable++)
                stepper.Variable(variable)[row] = start.Values[variable][0];
            paths[row] = start with { Values = Array.ConvertAll(start.Values, _ => new double[looks]) };
        }

        // Evenly spaced looks could fall in step with a cycle, and miss every one of its spikes.
        var random = new RandomStream(seed: 0, "looks");
        long steps = 0;
        for (int look = 0; look < looks; look++)
        {
            long next = steps + stepsBetweenLooks;
            if (!evenly)
                next = 1 + (long)(stepsBetweenLooks * (look + random.Unit()));
            stepper.Advance(next - steps);
            steps = next;
            for (int variable = 0; variable < variables; variable++)
            {
                for (int row = 0; row < paths.Length; row++)
                    paths[row].Values[variable][look] = stepper.Variable(variable)[row];
            }
        }

        return paths;
    }

    public double[] StateAt(int look) => Array.ConvertAll(Values, values => values[look]);

    public LonePath From(int look) => this with { Values = Array.ConvertAll(Values, values => values[look..]) };

    public Interval RangeOf(int variable) => Interval.Around(Values[variable]);

    public bool IsWithin(double limit) =>
        Values.Select(values => Interval.Around(values)).All(range => range.Farthest < limit);
}
