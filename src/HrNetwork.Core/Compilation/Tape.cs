using System.Diagnostics;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Compilation;

/// <summary>
/// Evaluates expressions one number at a time, with the bits that a compiled loop gives in double precision. It needs
/// no compiling, and so serves what is evaluated only now and then.
/// </summary>
internal sealed class Tape
{
    private const int MostOnStack = 1024;

    private static readonly Memo<Expr, (Tape, Expr[])> Recent = new(most: 1024);

    private readonly Instruction[] instructions;
    private readonly int[] results;

    /// <param name="outputs">What to evaluate.</param>
    /// <param name="inputs">The nodes whose values are given. No other leaves but constants may be left.</param>
    public Tape(IEnumerable<Expr> outputs, IReadOnlyList<Expr> inputs)
    {
        Dictionary<Expr, int> given = inputs.Index().ToDictionary(input => input.Item, input => input.Index);
        var bind = new Rewriter(node =>
            given.TryGetValue(node, out int index) ? Expr.Numbered(Op.Uniform, index) : null
        );
        Folder<Expr> expansion = Expansion.In(Real.Double);
        Expr[] roots = [.. outputs.Select(output => expansion.Of(bind.Of(output)))];
        List<Expr> nodes = Expr.InOrder(roots);
        Dictionary<Expr, int> places = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        int Place(Expr node, int argument) => argument < node.Arguments.Length ? places[node[argument]] : 0;
        instructions =
        [
            .. nodes.Select(node => new Instruction(
                node.Op,
                node.Number,
                Place(node, 0),
                Place(node, 1),
                Place(node, 2)
            )),
        ];
        results = [.. roots.Select(root => places[root])];
    }

    public int Outputs => results.Length;

    /// <summary>
    /// The tape of one expression whose inputs are all its leaves. Each point of a sweep asks for the same ones.
    /// </summary>
    public static (Tape Tape, Expr[] Leaves) OfLeaves(Expr output) => Recent.Of(output, () =>
        {
            Expr[] leaves = [.. Expr.InOrder([output]).Where(node => node.Arguments.Length == 0 && node.Value is null)];
            return (new Tape([output], leaves), leaves);
        });

    /// <summary>Each neuron's value of an expression, from those of its leaves. For one thread.</summary>
    public static Func<int, double> Of(Expr expression, Func<Expr, Func<int, double>> valuesOfLeaf)
    {
        if (expression.Value is double constant)
            return _ => constant;
        if (expression.Arguments.Length == 0)
            return valuesOfLeaf(expression);

        (Tape tape, Expr[] leaves) = OfLeaves(expression);
        Func<int, double>[] values = [.. leaves.Select(valuesOfLeaf)];
        double[] inputs = new double[leaves.Length];
        double[] result = new double[1];
        return neuron =>
        {
            for (int leaf = 0; leaf < inputs.Length; leaf++)
                inputs[leaf] = values[leaf](neuron);
            tape.Evaluate(inputs, result);
            return result[0];
        };
    }

    public double[] Evaluate(params ReadOnlySpan<double> inputs)
    {
        double[] outputs = new double[Outputs];
        Evaluate(inputs, outputs);
        return outputs;
    }

    [MethodImpl(AggressiveOptimization), SkipLocalsInit]
    public void Evaluate(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        Span<double> values =
            instructions.Length <= MostOnStack
                ? stackalloc double[instructions.Length]
                : new double[instructions.Length];
        for (int place = 0; place < instructions.Length; place++)
        {
            Instruction next = instructions[place];
            values[place] =
                next.Op == Op.Uniform
                    ? inputs[(int)next.Number]
                    : Apply(next, values[next.A], values[next.B], values[next.C]);
        }

        for (int output = 0; output < results.Length; output++)
            outputs[output] = values[results[output]];
    }

    [MethodImpl(AggressiveInlining)]
    private static double Apply(Instruction instruction, double a, double b, double c) =>
        instruction.Op switch
        {
            Op.Constant or Op.Bits => Number(instruction.Number),
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            Op.Divide => a / b,
            Op.Negate => -a,
            Op.Sqrt => Math.Sqrt(a),
            Op.Abs => Math.Abs(a),
            Op.Floor => Math.Floor(a),
            Op.Min => a < b ? a : b,
            Op.Max => a > b ? a : b,
            Op.MulAdd => Math.FusedMultiplyAdd(a, b, c),
            Op.MulSubtract => Math.FusedMultiplyAdd(a, b, -c),
            Op.NegMulAdd => Math.FusedMultiplyAdd(-a, b, c),
            Op.MaskLess => Number(a < b ? -1 : 0),
            Op.MaskLessOrEqual => Number(a <= b ? -1 : 0),
            Op.MaskEqual => Number(a == b ? -1 : 0),
            Op.Select or Op.SelectBySign => Bits(a) < 0 ? b : c,
            Op.And => Number(Bits(a) & Bits(b)),
            Op.AndNot => Number(Bits(a) & ~Bits(b)),
            Op.Or => Number(Bits(a) | Bits(b)),
            Op.Xor => Number(Bits(a) ^ Bits(b)),
            Op.AddBits => Number(Bits(a) + Bits(b)),
            Op.ShiftLeft => Number(Bits(a) << (int)instruction.Number),
            Op.ShiftRight => Number(Bits(a) >>> (int)instruction.Number),
            _ => throw new UnreachableException($"{instruction.Op} has no value by itself."),
        };

    private static long Bits(double value) => BitConverter.DoubleToInt64Bits(value);

    private static double Number(long bits) => BitConverter.Int64BitsToDouble(bits);

    private readonly record struct Instruction(Op Op, long Number, int A, int B, int C);
}
