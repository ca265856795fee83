using HrNetwork.Core.Equations;
using HrNetwork.Core.Equations.Text;

namespace HrNetwork.Core.Populations;

/// <summary>A derivative of a target system: an expression that is a polynomial in v0, v1 and so on.</summary>
internal static class TargetPolynomial
{
    private const int HighestPower = 16;

    public static Expr Parse(string text, string path, int dimensions, IReadOnlyDictionary<string, double> constants)
    {
        string[] names = [.. Enumerable.Range(0, dimensions).Select(axis => $"v{axis}")];
        Expr[] variables = [.. Enumerable.Range(0, dimensions).Select(Expr.Variable)];
        Expr Unknown(string name, Place place) =>
            throw place.Error(
                $"{Wording.Quote(name)} is not known. {Wording.Suggest(name, [.. names, .. constants.Keys])}"
            );
        var resolver = new Resolver([], Unknown);
        foreach ((string name, Expr variable) in names.Zip(variables))
            resolver.Define(name, variable);
        foreach ((string name, double value) in constants)
            resolver.Define(name, value);

        Expr written = resolver.Right(StatementReader.ReadExpression(text, new Place(path, 1, 1)));
        Expr Checked(Expr node) =>
            Flaw(node) is string flaw
                ? throw new InvalidInputException($"{path} is {Wording.Quote(text)}, but {flaw}.")
                : node;
        return written.Transform(Checked);
    }

    private static string? Flaw(Expr node) =>
        node.Op switch
        {
            Op.Variable or Op.Add or Op.Subtract or Op.Multiply or Op.Negate => null,
            Op.Constant when double.IsFinite(node.Value ?? 0) => null,
            Op.Constant => "a part of it is not finite",
            Op.Divide when node[1].Value is not (null or 0) => null,
            Op.Divide => "a polynomial divides only by constants that are not 0",
            Op.Power when Fusion.WholePower(node) is >= 0 and <= HighestPower => null,
            Op.Power => $"a power is a whole number from 0 to {HighestPower}",
            _ => "a polynomial has only + - * / ^, and no functions, comparisons or time",
        };
}
