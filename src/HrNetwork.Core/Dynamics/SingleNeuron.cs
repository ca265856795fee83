using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Starts;

namespace HrNetwork.Core.Dynamics;

/// <summary>An experiment's neuron by itself: no coupling, stimuli or noise, from the start of neuron 0.</summary>
internal sealed record SingleNeuron(Model Model, NeuronParameters Parameters, double[] Start, double Dt)
{
    public Switching? Switching { get; init; }

    public long Seed { get; init; } = 1;

    public int Count => Model.Variables.Count;

    public Scales Scales { get; init; } = Scales.Classic;

    public SearchBox Box => SearchBox.Of(Model, Scales);

    public double TimeUnit => Scales.TimeUnit(Dt);

    public static SingleNeuron Of(PreparedRun run) =>
        new(run.Model, run.Recipe.Neuron, LoneNeuron.Starts(run.Recipe, run.Scales)(0), run.Time.Dt)
        {
            Switching = run.Recipe.Switching,
            Seed = run.Seed,
            Scales = run.Scales,
        };

    public SingleNeuron With(string parameter, double value) =>
        this with
        {
            Parameters = Parameters.With(parameter, value),
        };

    /// <summary>With a switched parameter held at its mean.</summary>
    public SingleNeuron Held() =>
        Switching is null ? this : With(Switching.Parameter, Switching.Mean) with { Switching = null };

    public double ValueOf(string parameter) =>
        Parameters.Of(parameter, Model).Shared
        ?? throw new InvalidInputException(
            $"neuron.{parameter} differs between neurons, but this analysis is of identical neurons. "
                + "Give it one number."
        );

    /// <summary>
    /// The right-hand sides with numbers for the parameters, but for a switched one. A term whose factor is 0 drops
    /// out, and so is no obstacle.
    /// </summary>
    public Expr[] Slopes()
    {
        bool IsFixed(Expr node) => node.Op == Op.Parameter && node.Name != Switching?.Parameter;
        var bind = new Rewriter(node => IsFixed(node) ? (Expr)ValueOf(node.Name) : null);
        return Array.ConvertAll(Model.Slopes, bind.Of);
    }

    /// <summary>The same, if they hold nothing that the analysis cannot treat.</summary>
    public Expr[] Slopes(string analysis, Obstacle refused)
    {
        Expr[] slopes = Slopes();
        Obstacles.Refuse(slopes, refused, analysis);
        return slopes;
    }

    /// <summary>
    /// How fast each variable relaxes by itself at the start, which is the size of the Jacobian's diagonal, for any
    /// <see cref="Values"/>.
    /// </summary>
    public Func<double[], double[]> RelaxationRates()
    {
        static Expr Rate(Expr slope, int variable) =>
            Expr.Of(Op.Abs, Fusion.Of(Derivative.Of(slope, Expr.Variable(variable))));
        Expr[] state = [.. Enumerable.Range(0, Count).Select(Expr.Variable)];
        var tape = new Tape(
            LoneNeuron.Slopes(Model).Select(Rate),
            [.. state, Expr.Time, .. LoneNeuron.Parameters(Model)]
        );
        return values => tape.Evaluate([.. Start, 0, .. values]);
    }

    /// <summary>Of all parameters, in the model's order.</summary>
    public double[] Values() => [.. Model.Parameters.Select(ValueOf)];

    /// <summary>So many copies, each in a lane of the kernel.</summary>
    public Experiment Copies(int count, double transient, double duration)
    {
        var initial = new InitialState();
        foreach ((string variable, double value) in Model.Variables.Zip(Start))
            initial = initial.With(variable, value);
        return new(Networks.Network.Ring(count, 0), new TimeGrid(duration) { Dt = Dt, Transient = transient })
        {
            Model = Model,
            Neuron = Parameters,
            Initial = initial,
            Switching = Switching,
            Seed = Seed,
        };
    }

    /// <summary>The state at every so many steps, between two times.</summary>
    public IEnumerable<double[]> Trajectory(double from, double to, int stride)
    {
        var stepper = new NeuronStepper(this, Slopes("A trajectory", Obstacle.Outside), rows: 1);
        long first = (long)(from / Dt);
        stepper.Advance(first);
        for (long step = first; step * Dt <= to; step += stride)
        {
            RequireBounded(stepper.Variable(0)[0]);
            yield return stepper.State(0);
            stepper.Advance(stride);
        }
    }

    public bool IsBounded(double potential) => Math.Abs(potential) < Model.DivergenceLimit;

    public void RequireBounded(double potential)
    {
        if (!IsBounded(potential))
            throw new ArithmeticException(
                $"The neuron diverged: {Model.Potential} left all bounds. "
                    + "Try a smaller time.dt, and check the signs of the parameters."
            );
    }
}
