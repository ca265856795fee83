using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Networks;
using HrNetwork.Core.Simulations;
using HrNetwork.Core.Starts;
using HrNetwork.Core.Synchrony;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Preparation;

/// <summary>
/// A checked experiment with what follows from it: its equations, its scales and its start, each made once.
/// </summary>
internal sealed record PreparedRun
{
    /// <summary>
    /// The start of a larger network is found again when it is needed, and does not hold on to its memory.
    /// </summary>
    private const int MostNeuronsOfKeptStart = 10_000;

    private readonly Lazy<Scales> scales;

    private PreparedRun(Experiment recipe, NetworkEquations equations, Lazy<Scales> scales)
    {
        Recipe = recipe;
        Equations = equations;
        this.scales = scales;
        Analysis = recipe.Analysis;
    }

    public Experiment Recipe { get; private init; }

    public NetworkEquations Equations { get; private init; }

    public Scales Scales => scales.Value;

    /// <summary>The recipe's, with all that it leaves to the scales filled in.</summary>
    public AnalysisSettings Analysis { get; private init; }

    /// <summary>Where another run ended, if this one starts there and not where its recipe says.</summary>
    public Continuation? Continuation { get; init; }

    public Network Network => Recipe.Network;

    public TimeGrid Time => Recipe.Time;

    public long Seed => Recipe.Seed;

    public Model Model => Recipe.Model;

    public IReadOnlyList<Coupling> Couplings => Recipe.Couplings;

    public double TimeScale => Analysis.TimeScale ?? 1;

    public TraceSettings? Traces =>
        Recipe.Traces is Traces traces
            ? new(
                traces.Neurons,
                traces.Variables,
                traces.Every ?? Usual(Simulations.Traces.UsualInterval, TimeScale, Time)
            )
            : null;

    /// <summary>The step of the equations' clock at which it starts.</summary>
    public long FirstStep => Continuation?.From.Step ?? 0;

    public SampleGrid Samples => new(Time.Dt, Time.Transient, Analysis.SampleEvery, Time.Steps);

    public double SpikeThreshold => Analysis.SpikeThreshold;

    /// <summary>With noise, the potential must fall below this before another spike counts.</summary>
    public double ResetLevel
    {
        get
        {
            if (Analysis.SpikeReset is double given)
                return given;

            // Far enough below the threshold that noise cannot climb back against the falling spike, yet above the
            // troughs within a burst. The size of a model's own noise is not known, so it gets the widest gap.
            double height = Scales.Height(SpikeThreshold);
            double noise = Model.Slopes[0].Has(Uses.Noise) ? height : Recipe.Noise.Amplitude * Math.Sqrt(TimeScale);
            double beyondNoise = SpikeThreshold - Math.Min(height, 0.1 * height + 5 * noise);
            return Scales.AreClassic ? Math.Max(beyondNoise, Math.Min(-0.5, SpikeThreshold - 0.1)) : beyondNoise;
        }
    }

    /// <summary>
    /// Whether a step moves the potential so little that single precision would lose a part of it for good.
    /// </summary>
    public bool CarriesPotential =>
        Time.Precision == Precision.Single
        && Scales is { AreClassic: false, Release2: null }
        && Scales.Visited[0].Farthest / Scales.Size(0) * Scales.Duration / Time.Dt > 3000;

    /// <summary>
    /// Runs with the same key can go side by side in the lanes of one kernel. Null if this one must run alone.
    /// </summary>
    public string? LaneKey
    {
        get
        {
            if (Continuation is not null || Couplings.Any(layer => layer.Speed is not null))
                return null;
            string layers = string.Join(',', Couplings.Select(layer => layer.LaneKey));
            object?[] shared = [Network.Identity, Time, Analysis.SampleEvery, Traces?.Every, Model.DivergenceLimit];
            return string.Join(
                '|',
                [.. shared, CarriesPotential, string.Join(' ', Analysis.Measures), Equations.Structure, layers]
            );
        }
    }

    /// <summary>Noise whose factor is a parameter at 0 does not count.</summary>
    public bool IsNoisy => !Equations.Kicks.All(kick => Vanishes(kick.Factor));

    public double EstimatedBytes => MemoryEstimate.Of(this);

    private StrongBox<double[][]?> KeptStart { get; init; } = new();

    /// <summary>Refuses what cannot be run.</summary>
    /// <param name="recipe">The experiment.</param>
    /// <param name="survey">Finds its scales, if they are not to be its own neurons'.</param>
    public static PreparedRun Of(Experiment recipe, Func<Experiment, Scales>? survey = null)
    {
        recipe.Check();
        var run = new PreparedRun(recipe, recipe.BuildEquations(), new(() => (survey ?? Survey.Of)(recipe)));
        Limits.RequireMemory("This run", run.EstimatedBytes);
        recipe.Neuron.CheckChanged(recipe.Model, run.Equations.Roots);
        run = run with { Analysis = Completed(recipe, run.scales) };
        run.Analysis.Check(run.Time);
        return run;
    }

    /// <summary>An experiment's settings, with all that it leaves to the scales filled in.</summary>
    public static AnalysisSettings Completed(Experiment recipe, Lazy<Scales> scales)
    {
        AnalysisSettings given = recipe.Analysis;
        double timeScale = given.TimeScale ?? scales.Value.TimeScale(recipe.Time.Dt);
        return given with
        {
            TimeScale = timeScale,
            GivenThreshold = given.GivenThreshold ?? recipe.Model.SpikeThreshold ?? scales.Value.SpikeLevel,
            GivenSampling = given.GivenSampling ?? Usual(AnalysisSettings.UsualSampling, timeScale, recipe.Time),
            CoherenceThreshold = given.CoherenceThreshold
                ?? Decimals.Tidy(AnalysisSettings.UsualCoherence * scales.Value.Unit(0)),
        };
    }

    /// <summary>The same neurons from the same start, with other layers, times or traces.</summary>
    public PreparedRun With(Experiment changed) => this with { Recipe = changed, Equations = changed.BuildEquations() };

    /// <summary>The same run, with more in its equations.</summary>
    public PreparedRun Extended(Action<EquationBuilder> extend) =>
        this with
        {
            Equations = Recipe.BuildEquations(extend),
        };

    /// <summary>Without the traces and averages, which would be worked out for nothing.</summary>
    public PreparedRun Bare() =>
        Equations.Observed.Count == 0
            ? this
            : With(Recipe with { Traces = null, Analysis = Recipe.Analysis with { Averages = [] } }) with
            {
                Analysis = Analysis with { Averages = [] },
            };

    /// <summary>The same system from another start.</summary>
    public PreparedRun StartedAt(Neurons.InitialState start, long seed)
    {
        Experiment moved = Recipe with { Initial = start, Seed = seed };
        moved.CheckStart();
        return this with
        {
            Recipe = moved,
            Equations = seed == Seed ? Equations : moved.BuildEquations(),
            KeptStart = new(),
        };
    }

    /// <summary>For each variable of the model, its value in each neuron at t = 0.</summary>
    public double[][] Start(int threads = 1, CancellationToken cancellation = default)
    {
        if (Continuation is not null)
            return Continuation.Variables(this);
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        double[][] start = KeptStart.Value ?? StartingState.Of(Recipe, scales, options);
        if (Network.Neurons <= MostNeuronsOfKeptStart)
            KeptStart.Value = start;
        return start;
    }

    /// <summary>For each history, by its owner and its variable, how many steps back it is read.</summary>
    public Dictionary<(string Owner, int Variable), double> Histories()
    {
        Dictionary<(string, int), double> longest = [];
        void Need(string owner, Expr variable, double delay) =>
            longest[(owner, variable.Index)] = Math.Max(
                longest.GetValueOrDefault((owner, variable.Index)),
                Time.InSteps(delay)
            );

        foreach (Expr delay in Expr.All(Op.Delay, Equations.Roots).Where(delay => delay[0].Op == Op.Variable))
            Need(delay.Name, delay[0], Equations.Values(delay[1], Network.Neurons).Max());
        foreach (Coupling layer in Couplings.Where(layer => layer.Speed is not null))
        {
            foreach (Expr variable in Expr.All(Op.Variable, Expr.All(Op.Source, Equations.OnArcsOf(layer.Name))))
                Need(layer.Name, variable, Math.Max(Time.Dt, layer.LongestDelay(Network)));
        }

        return longest;
    }

    private bool Vanishes(Expr factor) =>
        factor.HasOnly(Uses.Static)
            ? Equations.Values(factor, Network.Neurons).All(value => value == 0)
            : factor.Op == Op.Multiply && factor.Arguments.Any(Vanishes);

    /// <summary>An interval that suits the classic neuron, in a model's units, and at least a step.</summary>
    private static double Usual(double interval, double timeScale, TimeGrid time) =>
        Math.Max(Decimals.Tidy(interval * timeScale), time.Dt);
}
