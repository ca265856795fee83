namespace HrNetwork.Core.Equations.Text;

/// <summary>Checks the text of a neuron's equations, and makes a <see cref="Model"/> of it.</summary>
internal sealed class ModelReader
{
    public const int MostVariables = 64;

    private const string Threshold = "spikeThreshold";
    private const string Limit = "divergenceLimit";

    /// <summary>A model that says nothing of its size has diverged only when it is about to overflow a float.</summary>
    private const double UsualLimit = 1e30;

    /// <summary>Names that a config, a table or a checkpoint has a use for beside those of the variables.</summary>
    private static readonly string[] Reserved = ["from", "neuron", "name", "time", "spiking", "xMean", "xSquares"];

    private readonly string text;
    private readonly string source;
    private readonly Statement[] statements;
    private readonly string[] variables;
    private readonly OrderedDictionary<string, ModelParameter> parameters = [];

    public ModelReader(string text, string source)
    {
        this.text = text;
        this.source = source;
        statements = StatementReader.Read(text, source);
        variables = [.. OfKind(StatementKind.Slope).Select(statement => statement.Name)];
    }

    public Model Read()
    {
        var resolver = new Resolver(statements, LookUp);
        CheckDeclarations();

        // A definition that is a plain number is a parameter's default.
        Dictionary<string, double> numbers = [];
        foreach (Statement definition in OfKind(StatementKind.Definition))
        {
            if (PlainNumber(definition) is not double number)
                continue;
            numbers[definition.Name] = number;
            if (definition.Name is Threshold or Limit)
                continue;
            parameters[definition.Name] = new ModelParameter(number, definition.Place);
            resolver.Define(definition.Name, Expr.Named(Op.Parameter, definition.Name));
        }

        Expr[] slopes = [.. OfKind(StatementKind.Slope).Select(resolver.Right)];
        Dictionary<string, Expr> definitions = OfKind(StatementKind.Definition)
            .Where(definition => !numbers.ContainsKey(definition.Name))
            .ToDictionary(definition => definition.Name, definition => resolver.Definition(definition.Name));
        return new Model(text)
        {
            Variables = variables,
            IsShipped = Model.ShippedNames.Contains(source),
            Declared = parameters,
            Slopes = slopes,
            Definitions = definitions,
            Box = [.. variables.Select(variable => BoxOf(variable, resolver))],
            SpikeThreshold = numbers.TryGetValue(Threshold, out double threshold) ? threshold : null,
            DivergenceLimit = Math.Min(numbers.GetValueOrDefault(Limit, UsualLimit), UsualLimit),
        };
    }

    private static double? PlainNumber(Statement definition) =>
        Resolver.NumberOf(definition.Right) is double number && double.IsFinite(number) ? number : null;

    private IEnumerable<Statement> OfKind(StatementKind kind) => statements.Where(statement => statement.Kind == kind);

    private Expr LookUp(string name, Place place)
    {
        if (Array.IndexOf(variables, name) is >= 0 and int index)
            return Expr.Variable(index);
        parameters.TryAdd(name, new ModelParameter(null, place));
        return Expr.Named(Op.Parameter, name);
    }

    private void CheckDeclarations()
    {
        Require.That(variables.Length > 0, $"{source} declares no variable. It needs a line such as x' = -x.");
        Require.Between($"the number of variables in {source}", variables.Length, 1, MostVariables);
        HashSet<string> started = [];
        foreach (Statement statement in statements)
        {
            string name = Wording.Quote(statement.Name);
            string? problem = statement.Kind switch
            {
                StatementKind.Current => "+= is for the equations of a layer. A variable's own equation has =.",
                StatementKind.Slope when Reserved.Contains(statement.Name) => $"a variable cannot be called {name}.",
                StatementKind.Start when !variables.Contains(statement.Name) =>
                    $"{name} is no variable. {Wording.Suggest(statement.Name, variables)}",
                StatementKind.Start when !started.Add(statement.Name) => $"the start of {name} is given twice.",
                StatementKind.Definition when statement.Name is Threshold or Limit && PlainNumber(statement) is null =>
                    $"{name} must be a plain number.",
                StatementKind.Definition when statement.Name is Limit && PlainNumber(statement) <= 0 =>
                    $"{name} must be above 0.",
                _ => null,
            };
            if (problem is not null)
                throw statement.Place.Error(problem);
        }
    }

    private StartRange? BoxOf(string variable, Resolver resolver)
    {
        if (OfKind(StatementKind.Start).FirstOrDefault(statement => statement.Name == variable) is not Statement start)
            return ClassicBox(variable);
        Syntax[] written = start.Right is CallSyntax { Name: "uniform", Arguments: [Syntax first, Syntax last] }
            ? [first, last]
            : [start.Right];
        Expr[] ends = Array.ConvertAll(written, end => resolver.Right(start with { Right = end }));
        double width = (ends[^1] - ends[0]).Value ?? 0;
        return ends.All(end => end.HasOnly(Uses.Parameter)) && width >= 0 && double.IsFinite(width)
            ? new(ends[0], ends[^1])
            : throw start
                .PlaceOf(start.Right)
                .Error("a start is a number, an expression of parameters, or uniform(low, high) of those.");
    }

    /// <summary>A model that begins with x, y and z is taken for a relative of the classic neuron.</summary>
    private StartRange? ClassicBox(string variable) =>
        variables is ["x", "y", "z", ..] && Array.IndexOf(variables, variable) is < 3 and int index
            ? Model.HindmarshRose.Box[index]
            : null;
}
