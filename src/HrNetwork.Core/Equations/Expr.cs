using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace HrNetwork.Core.Equations;

/// <summary>
/// A node of an immutable expression graph. Two nodes that were built alike are equal, so a common subexpression is
/// found wherever nodes are kept in a dictionary. Only what is exact is simplified here.
/// </summary>
internal sealed partial class Expr : IEquatable<Expr>
{
    // A field of type UInt128 would keep every method that handles an Expr from being compiled ahead of time.
    private readonly ulong idHigh;
    private readonly ulong idLow;

    private Expr(Op op, Expr[] arguments, long number = 0, string name = "")
    {
        Op = op;
        Arguments = arguments;
        Number = number;
        Name = name;
        Uses = OwnUses(op);
        Span<UInt128> parts = stackalloc UInt128[2 + arguments.Length];
        parts[0] = new UInt128((ulong)op, (ulong)number);
        parts[1] = name == "" ? 0 : XxHash128.HashToUInt128(MemoryMarshal.AsBytes(name.AsSpan()));
        for (int index = 0; index < arguments.Length; index++)
        {
            parts[2 + index] = arguments[index].Id;
            Depth = Math.Max(Depth, arguments[index].Depth + 1);
            Uses |= IsOfOthers || op == Op.Delay ? Uses.None : arguments[index].Uses;
        }

        // The past does not depend on the present state, but it is still another neuron's, or that of all.
        if (op == Op.Delay)
            Uses =
                arguments[0].Op == Op.Total
                    ? Uses.Total
                    : Uses.Delay | (arguments[0].Uses & ~(Uses.Variable | Uses.Given));
        UInt128 id = XxHash128.HashToUInt128(MemoryMarshal.AsBytes(parts));
        idHigh = (ulong)(id >> 64);
        idLow = (ulong)id;
    }

    public static Expr Zero { get; } = 0;

    public static Expr One { get; } = 1;

    public static Expr Time { get; } = new(Op.Time, []);

    public Op Op { get; }

    public Expr[] Arguments { get; }

    /// <summary>A constant's bits, a variable's index, a slot, or a shift.</summary>
    public long Number { get; }

    /// <summary>Of a parameter or an input, or of the layer that a sum or a delay belongs to.</summary>
    public string Name { get; }

    public Uses Uses { get; }

    /// <summary>The longest path to a leaf.</summary>
    public int Depth { get; }

    /// <summary>A hash of the whole graph below, wide enough to stand for it.</summary>
    public UInt128 Id => new(idHigh, idLow);

    public double? Value => Op == Op.Constant ? BitConverter.Int64BitsToDouble(Number) : null;

    public int Index => (int)Number;

    /// <summary>Whether the argument is not evaluated for the neuron at hand.</summary>
    public bool IsOfOthers => Op is Op.Source or Op.SecondSource or Op.Total or Op.Sum or Op.ArcSum or Op.Mean;

    public Expr this[int argument] => Arguments[argument];

    public static implicit operator Expr(double value) => new(Op.Constant, [], BitConverter.DoubleToInt64Bits(value));

    public static Expr operator +(Expr a, Expr b) => Of(Op.Add, a, b);

    public static Expr operator -(Expr a, Expr b) => Of(Op.Subtract, a, b);

    public static Expr operator *(Expr a, Expr b) => Of(Op.Multiply, a, b);

    public static Expr operator /(Expr a, Expr b) => Of(Op.Divide, a, b);

    public static Expr operator -(Expr a) => Of(Op.Negate, a);

    public static Expr Of(Op op, params Expr[] arguments) => Folded(op, arguments) ?? new(op, arguments);

    public static Expr Numbered(Op op, long number, params Expr[] arguments) => new(op, arguments, number);

    public static Expr Named(Op op, string name, params Expr[] arguments) => new(op, arguments, name: name);

    public static Expr Variable(int index) => Numbered(Op.Variable, index);

    /// <summary>a b + c, rounded once.</summary>
    public static Expr MulAdd(Expr a, Expr b, Expr c) => Of(Op.MulAdd, a, b, c);

    /// <summary>c - a b, rounded once.</summary>
    public static Expr NegMulAdd(Expr a, Expr b, Expr c) => Of(Op.NegMulAdd, a, b, c);

    public static Expr SumOf(IEnumerable<Expr> terms) => terms.Aggregate(Zero, (sum, term) => sum + term);

    /// <summary>The same operation on other arguments.</summary>
    public Expr With(Expr[] arguments) =>
        arguments.AsSpan().SequenceEqual(Arguments) ? this : Folded(Op, arguments) ?? new(Op, arguments, Number, Name);

    public bool Has(Uses uses) => (Uses & uses) != 0;

    public bool HasOnly(Uses uses) => (Uses & ~uses) == 0;

    public bool Equals(Expr? other) => other is not null && idHigh == other.idHigh && idLow == other.idLow;

    public override bool Equals(object? obj) => Equals(obj as Expr);

    public override int GetHashCode() => (int)idLow;

    private static Uses OwnUses(Op op) =>
        op switch
        {
            Op.Variable => Uses.Variable,
            Op.ArcVariable => Uses.Arc,
            Op.Parameter => Uses.Parameter,
            Op.Setting => Uses.Setting,
            Op.Time or Op.Schedule => Uses.Clock,
            Op.Noise => Uses.Noise,

            Op.Mean or Op.Total => Uses.Total,
            Op.Input or Op.Sum or Op.ArcSum => Uses.Input,
            Op.Source => Uses.Source,
            Op.SecondSource => Uses.SecondSource,
            Op.Uniform => Uses.Uniform,
            Op.Load or Op.Gather => Uses.Cell,
            _ => Uses.None,
        };

    private static Expr? Folded(Op op, Expr[] arguments)
    {
        double? a = arguments.Length > 0 ? arguments[0].Value : null;
        double? b = arguments.Length > 1 ? arguments[1].Value : null;
        return op switch
        {
            Op.Add or Op.Subtract or Op.Multiply or Op.Divide when a is double left && b is double right => Arithmetic(
                op,
                left,
                right
            ),
            Op.Negate when a is double value => 0 - value,
            Op.Negate when arguments[0].Op == Op.Negate => arguments[0][0],
            Op.Add when a == 0 => arguments[1],
            Op.Add or Op.Subtract when b == 0 => arguments[0],
            Op.Subtract when a == 0 => -arguments[1],
            Op.Multiply when a == 0 || b == 0 => Zero,
            Op.Divide when a == 0 => Zero,
            Op.Multiply when a == 1 => arguments[1],
            Op.Multiply or Op.Divide or Op.Power when b == 1 => arguments[0],
            Op.Multiply when a == -1 => -arguments[1],
            Op.Multiply when b == -1 => -arguments[0],
            Op.Power when b == 0 => One,
            Op.If when arguments[1].Equals(arguments[2]) => arguments[1],
            Op.Source or Op.SecondSource or Op.Mean when arguments[0].HasOnly(Uses.Setting) => arguments[0],
            Op.Total or Op.Sum or Op.ArcSum or Op.Delay when a == 0 => Zero,
            _ => null,
        };
    }

    private static double Arithmetic(Op op, double a, double b) =>
        op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            _ => a / b,
        };
}
