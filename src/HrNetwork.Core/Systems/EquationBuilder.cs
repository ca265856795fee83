using HrNetwork.Core.Equations;
using HrNetwork.Core.Neurons;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Systems;

/// <summary>Gathers a model, its layers' currents, stimuli and noise into <see cref="NetworkEquations"/>.</summary>
internal sealed class EquationBuilder(Model model, TimeGrid time, int neurons, long seed)
{
    public Model Model => model;

    public TimeGrid Time => time;

    public int Neurons => neurons;

    public NetworkEquations Equations { get; } = new();

    /// <summary>Comes last. It puts the switched parameter in, and every expression into its fastest form.</summary>
    public NetworkEquations Finish(Switching? switching)
    {
        Rewriter switched = Switched(switching);
        Change(Equations.Variables, slope => SlopeForm.Of(switched.Of(slope)));
        Change(Equations.ArcVariables, slope => SlopeForm.Of(switched.Of(slope)));
        foreach ((int index, Kick kick) in Equations.Kicks.ToArray().Index())
            Equations.Kicks[index] = kick with { Factor = Fusion.Of(switched.Of(kick.Factor)) };
        foreach ((string name, Expr value) in Equations.Observed.ToArray())
            Equations.Observed[name] = Fusion.Of(switched.Of(value));
        return Equations;
    }

    /// <summary>A number of this run, by its path in a config.</summary>
    public Expr Setting(string path, Func<double> value)
    {
        var leaf = Expr.Named(Op.Setting, path);
        Equations.Givens[leaf] = new(Varies: false, () => _ => value());
        return leaf;
    }

    public void AddCurrent(int variable, Expr current) =>
        Equations.Variables[variable] = Equations.Variables[variable] with
        {
            Slope = Equations.Variables[variable].Slope + current,
        };

    /// <summary>With means as totals, and each delay moved down to the variables.</summary>
    /// <param name="expression">As it was written.</param>
    /// <param name="owner">Whose history a delay without an owner reads.</param>
    public Expr Lowered(Expr expression, string owner = "delay") =>
        expression.Transform(node =>
            node.Op switch
            {
                Op.Mean => Mean(node[0]),
                Op.Delay => new DelayLowering(this, node[1], node.Name == "" ? owner : node.Name).Of(node[0]),
                _ => node,
            }
        );

    /// <summary>Comes first.</summary>
    public void AddModel(NeuronParameters parameters)
    {
        Setting(NetworkEquations.Dt.Name, () => time.Dt);
        foreach (string name in model.Parameters)
        {
            bool varies = parameters.Of(name, model).Shared is null;
            Equations.Givens[Expr.Named(Op.Parameter, name)] = new(varies, () =>
                parameters.ValuesOf(name, model, seed, neurons)
            );
        }

        Expr root = Expr.Of(Op.Sqrt, NetworkEquations.Dt);
        var withoutNoise = new Rewriter(node => node.Op == Op.Noise ? Expr.Zero : null);
        foreach ((int variable, Expr slope) in model.Slopes.Index())
        {
            Equations.Variables.Add(
                new StateVariable(
                    model.Variables[variable],
                    Lowered(slope.Has(Uses.Noise) ? withoutNoise.Of(slope) : slope)
                )
            );
            foreach (Expr noise in slope.Has(Uses.Noise) ? Expr.All(Op.Noise, slope) : [])
                Equations.Kicks.Add(new Kick(variable, Lowered(Derivative.Of(slope, noise)) * root, noise));
        }
    }

    public void AddNoise(double amplitude, bool isCommon)
    {
        if (amplitude == 0)
            return;
        Expr factor = Setting("noise.amplitude", () => amplitude) * Expr.Of(Op.Sqrt, NetworkEquations.Dt);
        Equations.Kicks.Add(new Kick(0, factor, Expr.Named(Op.Noise, isCommon ? "commonNoise" : "noise")));
    }

    public void AddStimuli(IEnumerable<Stimulus> stimuli)
    {
        foreach ((int index, Stimulus stimulus) in stimuli.Index())
        {
            var current = Expr.Named(Op.Schedule, $"stimuli.{index}");
            Equations.Schedules[current] = (first, values) => stimulus.Fill(first, time.Dt, values);
            Expr share = Expr.One;
            if (stimulus.Neurons is not null)
            {
                share = Expr.Named(Op.Parameter, $"stimuli.{index}.neurons");
                Equations.Givens[share] = new(Varies: true, () => stimulus.Share);
            }

            AddCurrent(0, share * current);
        }
    }

    private static void Change(List<StateVariable> variables, Func<Expr, Expr> change)
    {
        for (int index = 0; index < variables.Count; index++)
            variables[index] = variables[index] with { Slope = change(variables[index].Slope) };
    }

    private Rewriter Switched(Switching? switching)
    {
        if (switching is null)
            return new Rewriter(node => node);
        var parameter = Expr.Named(Op.Parameter, switching.Parameter);
        bool setsDelay = Expr.All(Op.Delay, Equations.Roots).Any(delay => Expr.InOrder([delay[1]]).Contains(parameter));
        Require.That(
            !setsDelay,
            $"switching.parameter is {Wording.Quote(switching.Parameter)}, which sets a delay. "
                + "A delay cannot be switched."
        );

        var schedule = Expr.Named(Op.Schedule, "switching");
        Equations.Schedules[schedule] = (first, values) => switching.Fill(first, seed, values);
        return new Rewriter(node => node.Equals(parameter) ? schedule : null);
    }

    /// <summary>
    /// A mean within a mean, as in a variance, is taken out of it, so that one pass over the neurons gives both.
    /// </summary>
    private Expr Mean(Expr value)
    {
        Expr count = Setting("network.neurons", () => neurons);
        if (!value.Has(Uses.Total))
            return Expr.Of(Op.Total, value) / count;

        var separation = new Separation(
            inner => !inner.Has(Uses.Total),
            outer => outer.HasOnly(Uses.Setting | Uses.Clock | Uses.Total)
        );
        OrderedDictionary<Expr, Expr> terms = separation.Of(value)
            ?? throw new InvalidInputException(
                "A mean within a mean may only be added or multiplied there, as in mean((x - mean(x))^2)."
            );
        return Expr.SumOf(
            terms.Select(term => term.Value * (term.Key.Value == 1 ? 1 : Expr.Of(Op.Total, term.Key) / count))
        );
    }
}
