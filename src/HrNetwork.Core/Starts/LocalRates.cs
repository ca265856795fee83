using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Starts;

/// <summary>
/// How fast a lone neuron moves at the states of a path, and how fast neighbouring paths part from it.
/// </summary>
internal sealed class LocalRates
{
    private const int RoundsToTurn = 6;
    private const int RoundsToMeasure = 8;

    private readonly int variables;
    private readonly Batch slopes;
    private readonly Batch iteration;

    public LocalRates(Model model, int mostStates)
    {
        variables = model.Variables.Count;
        Expr[] Numbered(int group) => [.. Enumerable.Range(group * variables, variables).Select(Expr.Variable)];
        Expr[] given = [.. Numbered(0), .. LoneNeuron.Parameters(model), Expr.Time];
        slopes = new Batch(given, [.. LoneNeuron.Slopes(model).Select(Fusion.Of)], mostStates);

        Expr[] direction = Numbered(1);
        Expr[] units = Numbered(2);
        Folder<Expr> along = Derivative.Along(leaf =>
            leaf.Op == Op.Variable ? units[leaf.Index] * direction[leaf.Index] : null
        );
        Expr[] image = [.. LoneNeuron.Slopes(model).Zip(units, (slope, unit) => Fusion.Of(along.Of(slope)) / unit)];
        Expr length = Expr.Of(Op.Sqrt, Expr.SumOf(image.Select(part => part * part)));

        // Each round overwrites the direction with its image, and multiplies the growth by the image's length.
        var growth = Expr.Variable(3 * variables);
        iteration = new Batch(
            [growth, .. direction, .. units, .. given],
            [growth * length, .. image.Select(part => part / length)],
            mostStates,
            inPlace: true
        );
    }

    /// <summary>The size of a variable's slope at each state.</summary>
    public double[][] Speeds(LonePath path)
    {
        Load(slopes, 0, path);
        slopes.Run(path.Looks);
        double[] Of(int variable) => Array.ConvertAll(slopes.Output(variable)[..path.Looks].ToArray(), Math.Abs);
        return [.. Enumerable.Range(0, variables).Select(Of)];
    }

    /// <summary>
    /// The largest size of an eigenvalue of the Jacobian at any of the states, by power iteration. States at which it
    /// has no value do not count.
    /// </summary>
    /// <param name="path">The states.</param>
    /// <param name="units">Of the variables. Left out, their top speeds, which suit any units.</param>
    [MethodImpl(AggressiveOptimization)]
    public double Fastest(LonePath path, double[]? units = null)
    {
        units ??= Array.ConvertAll(Speeds(path), speeds =>
            Interval.Around(speeds).High is var top && double.IsNormal(top) ? top : 1
        );
        for (int variable = 0; variable < variables; variable++)
        {
            iteration.Input(1 + variable).Fill(1.0 / (variable + 1));
            iteration.Input(1 + variables + variable).Fill(units[variable]);
        }

        Load(iteration, 1 + 2 * variables, path);
        for (int round = -RoundsToTurn; round < RoundsToMeasure; round++)
        {
            if (round <= 0)
                iteration.Input(0).Fill(1);
            iteration.Run(path.Looks);
        }

        // The eighth root by square roots, which are exact on every machine.
        double growth = 0;
        foreach (double own in iteration.Input(0)[..path.Looks])
            growth = double.IsFinite(own) ? Math.Max(growth, own) : growth;
        return Math.Sqrt(Math.Sqrt(Math.Sqrt(growth)));
    }

    private void Load(Batch batch, int first, LonePath path)
    {
        for (int variable = 0; variable < variables; variable++)
            path.Values[variable].CopyTo(batch.Input(first + variable));
        foreach ((int index, double value) in path.Parameters.Index())
            batch.Input(first + variables + index).Fill(value);
    }
}
