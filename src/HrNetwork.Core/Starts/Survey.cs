using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Starts;

/// <summary>
/// Finds an experiment's <see cref="Scales"/> from a short run of some of its neurons by themselves. Every choice here
/// follows from the equations, so other units give the same scales in those units.
/// </summary>
internal sealed class Survey
{
    private const int MostKinds = 16;
    private const int Looks = 2048;
    private const int MostAttempts = 16;

    /// <summary>The steps between two looks. It grows while the neurons neither rest nor oscillate.</summary>
    private const int FirstStride = 26;
    private const int LongestStride = 16 * FirstStride;

    /// <summary>The step times the fastest rate.</summary>
    private const double Boldness = 0.55;

    /// <summary>With fewer steps in a swing, RK4's own damping would bring a weak oscillator to rest.</summary>
    private const double StepsInSwing = 20;

    private const double StepsInForcing = 32;

    /// <summary>What is left of a variable's whole way when it has come to rest.</summary>
    private const double ShareAtRest = 1e-3;

    private static readonly Memo<(Model, string), Scales> Known = new(most: 4096);

    private readonly Model model;
    private readonly LonePath[] starts;
    private readonly LocalRates rates;

    private Survey(Model model, LonePath[] starts)
    {
        this.model = model;
        this.starts = starts;
        rates = new LocalRates(model, Looks);
    }

    public static Scales Of(Experiment run)
    {
        if (run.Model.IsClassic && !HasOtherUnits(run))
            return Scales.Classic;
        LonePath[] starts = Sample(run);
        IEnumerable<double> numbers = starts.SelectMany(start => start.Parameters.Concat(start.StateAt(0)));
        string key = string.Join(' ', numbers.Append(run.Time.Dt));
        return Known.Of((run.Model, key), () => new Survey(run.Model, starts).Measure(run.Time.Dt));
    }

    /// <summary>With the potential in units s times as large, the classic a is s squared, and b is 3 s.</summary>
    private static bool HasOtherUnits(Experiment run) =>
        (run.Neuron.A.Shared, run.Neuron.B.Shared) is (> 50, > 20) or (> 0 and < 0.02, > 0 and < 0.4);

    /// <summary>
    /// Neurons of each kind, and those with the extremes of each parameter. Neither their numbers nor the seed of their
    /// start has a say in it.
    /// </summary>
    private static LonePath[] Sample(Experiment run)
    {
        Experiment held = LoneNeuron.Held(run);
        int[] all = [.. Enumerable.Range(0, run.Network.Neurons)];
        List<ParameterCell> kinds = [.. ParameterCell.Partition(held, all, MostKinds)];
        Func<int, double[]> parametersOf = LoneNeuron.ParametersIn(run);
        ParameterCell Alone(int neuron) => new(new[] { neuron }, parametersOf(neuron));
        foreach (string name in run.Model.Parameters.Where(name => held.Neuron.Of(name, run.Model).Shared is null))
            kinds.AddRange(Alone(all.MinBy(held.ParameterValues(name))), Alone(all.MaxBy(held.ParameterValues(name))));

        // Of a start that the user chose, the lowest and the highest stand for all. Any two draws from the box will do.
        Func<int, double[]> startOf = LoneNeuron.Starts(held, seed: 0, nudge: _ => Scales.Infinitesimal);
        Func<int, double> potential = held.InitialValues(0, seed: 0, name: "0");
        bool isInOneBox =
            !run.Initial.IsChosen
            && run.Model.Box.All(range => range is null or ({ Value: not null }, { Value: not null }));
        IEnumerable<int> DrawsOf(ParameterCell kind) =>
            isInOneBox ? all.Take(2) : [kind.Members.MinBy(potential), kind.Members.MaxBy(potential)];
        return
        [
            .. from kind in kinds
            from neuron in DrawsOf(kind).Distinct()
            select LonePath.At(kind.Centre, startOf(neuron)),
        ];
    }

    private static LonePath LaterHalf(LonePath path) => path.From(path.Looks / 2);

    private static bool IsAtRest(LonePath path, int variable)
    {
        Interval whole = path.RangeOf(variable);
        return LaterHalf(path).RangeOf(variable).Width <= ShareAtRest * whole.Width + 1e-12 * whole.Farthest;
    }

    private static bool Oscillates(LonePath path)
    {
        double[] potential = LaterHalf(path).Potential;
        double middle = Interval.Around(potential).Middle;
        int rises = 0;
        for (int look = 1; look < potential.Length; look++)
            rises += potential[look - 1] < middle && potential[look] >= middle ? 1 : 0;
        return rises >= 2 && !IsAtRest(path, 0);
    }

    /// <summary>Begins with the step that the starts allow, and shortens it until the whole way allows it.</summary>
    /// <param name="dt">Stands in where the equations show no rate at the start.</param>
    private Scales Measure(double dt)
    {
        double longest = starts.Min(LongestForcedStep);
        double rateAtStart = starts.Max(start => rates.Fastest(start));
        double firstStep = Math.Min(longest, rateAtStart * dt > 1e-6 ? Boldness / rateAtStart : 100 * dt);
        double step = firstStep;
        int stride = FirstStride;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            LonePath[] paths = LonePath.Follow(model, starts, step, Looks, stride);
            if (!paths.All(IsBounded))
            {
                step /= 4;
                continue;
            }

            Swing[] swings = [.. paths.Where(Oscillates).Select(path => SwingOf(LaterHalf(path)))];
            double allowed = swings
                .Select(swing => swing.Duration / StepsInSwing)
                .Append(Boldness / paths.Max(path => rates.Fastest(path)))
                .Min();
            bool areDrifting =
                swings.Length == 0
                && paths.Any(path => path.Values.Where((_, variable) => !IsAtRest(path, variable)).Any());

            // An unstable step can make rates that the true path never has, so it is cut by degrees.
            if (allowed < 0.7 * step)
                step = Math.Max(allowed, step / 8);
            else if (areDrifting && stride < LongestStride && step > firstStep / 100)
                stride *= 4;
            else
                return Summed(paths, swings, step);
        }

        // The neurons diverge by themselves, as the run will then say.
        return new Scales(Ranges(starts), Ranges(starts), [], rateAtStart, firstStep);
    }

    private Scales Summed(LonePath[] paths, Swing[] swings, double step)
    {
        LonePath[] settled = Array.ConvertAll(paths, LaterHalf);
        double fastest = settled.Max(path => rates.Fastest(path));
        Interval[] visited = Ranges([.. starts, .. paths]);
        if (Excited(settled.MaxBy(path => path.RangeOf(0).High)!, visited[0], step) is not LonePath spike)
            return new Scales(visited, Ranges(settled), swings, fastest, step);
        return new Scales(
            Ranges([.. starts, .. paths, spike]),
            Ranges([.. settled, spike]),
            [.. swings, SwingOf(spike)],
            fastest,
            step
        );
    }

    /// <summary>
    /// The spike of a neuron that fires only when it is driven. Its potential is pushed up by more and more, and a
    /// spike is an answer that suddenly grows far faster than the push, and then falls back. Null if there is none.
    /// </summary>
    private LonePath? Excited(LonePath settled, Interval visited, double step)
    {
        const int pushes = 32;
        Interval own = settled.RangeOf(0);
        double[] rest = settled.StateAt(Array.IndexOf(settled.Potential, own.Low));
        double[] sizes = new double[pushes];
        sizes[0] = Math.Max(visited.Width, visited.Farthest) / 2048;
        for (int push = 1; push < pushes; push++)
            sizes[push] = sizes[push - 1] * Math.Sqrt(2);

        LonePath[] pushed = Array.ConvertAll(sizes, size =>
            LonePath.At(settled.Parameters, [own.Low + size, .. rest[1..]])
        );
        LonePath[] answers = LonePath.Follow(model, pushed, step, Looks / 2, stepsBetweenLooks: 4);
        double HeightOf(int push) => answers[push].RangeOf(0).High - own.Low;
        for (int push = 1; push < pushes && IsBounded(answers[push]); push++)
        {
            double[] potential = answers[push].Potential;
            double height = HeightOf(push);
            bool fallsBack =
                Interval.Around(potential[Array.IndexOf(potential, answers[push].RangeOf(0).High)..]).Low
                < own.Low + height / 2;
            if (height > 1.25 * sizes[push] && height > 1.6 * Math.Max(HeightOf(push - 1), own.Width) && fallsBack)
                return answers[push];
        }

        return null;
    }

    private bool IsBounded(LonePath path) => path.RangeOf(0).Farthest < model.DivergenceLimit && path.IsWithin(1e100);

    private Interval[] Ranges(LonePath[] paths) =>
        [.. model.Variables.Select((_, variable) => Interval.Around(paths.Select(path => path.RangeOf(variable))))];

    private Swing SwingOf(LonePath path)
    {
        double[] speeds = rates.Speeds(path)[0];
        Interval potential = path.RangeOf(0);
        return new Swing(potential, potential.Width * speeds.Sum() / speeds.Sum(speed => speed * speed));
    }

    /// <summary>
    /// The Jacobian says nothing of a forcing term, which a long step might miss. The argument of a function of the
    /// time has no unit, so its slope is a rate.
    /// </summary>
    private double LongestForcedStep(LonePath start)
    {
        IEnumerable<Expr> arguments = Expr.InOrder(LoneNeuron.Slopes(model))
            .Where(node => node.Op is Op.Sin or Op.Cos or Op.Tan or Op.Floor or Op.Tanh or Op.Exp)
            .Where(node => node.HasOnly(Uses.Given) && node.Has(Uses.Clock));
        Expr[] speeds = [.. arguments.Select(node => Fusion.Of(Derivative.Of(node[0], Expr.Time)))];
        double[] values = new Tape(speeds, [Expr.Time, .. LoneNeuron.Parameters(model)]).Evaluate([
            0,
            .. start.Parameters,
        ]);
        return 1 / (StepsInForcing * values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max());
    }
}
