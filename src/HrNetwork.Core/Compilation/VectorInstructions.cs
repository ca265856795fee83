using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Compilation;

/// <summary>
/// The call that carries out each operation at one width. They are the runtime's own intrinsics, called directly, since
/// the runtime stops inlining wrappers in a large method.
/// </summary>
internal sealed class VectorInstructions
{
    private readonly ILGenerator il;
    private readonly Real real;
    private readonly int bits;
    private readonly bool isScalar;
    private readonly Type portable;
    private readonly Type element;
    private readonly Type integer;

    public VectorInstructions(ILGenerator il, VectorFormat format)
    {
        this.il = il;
        real = format.Real;
        bits = format.Bits;
        isScalar = format.IsScalar;
        element = real.IsSingle ? typeof(float) : typeof(double);
        integer = real.IsSingle ? typeof(uint) : typeof(ulong);
        portable = bits switch
        {
            128 => typeof(Vector128),
            256 => typeof(Vector256),
            _ => typeof(Vector512),
        };
        Vector = VectorOf(element);
    }

    public Type Vector { get; }

    private Type Integers => VectorOf(integer);

    /// <summary>
    /// x86 has a fused instruction for each pair of signs. Elsewhere a sign is a negation, which Arm folds.
    /// </summary>
    private Type? FusedOfX86 =>
        bits switch
        {
            512 when Avx512F.IsSupported => typeof(Avx512F),
            < 512 when Fma.IsSupported => typeof(Fma),
            _ => null,
        };

    /// <summary>From an address.</summary>
    public void Load() => il.Emit(OpCodes.Ldobj, Vector);

    /// <summary>A vector, to an address.</summary>
    public void Store() => Generic("Store", element);

    /// <summary>The cells of one round, from an address.</summary>
    public void LoadCells()
    {
        il.Emit(OpCodes.Ldobj, isScalar ? element : Vector);
        if (isScalar)
            Call(portable, "Create", element);
    }

    public void StoreCells(bool isPastCache)
    {
        if (isScalar)
            Call(typeof(VectorMoves), nameof(VectorMoves.StoreFirst), Vector, element.MakePointerType());
        else
            Generic(isPastCache ? "StoreAlignedNonTemporal" : "Store", element);
    }

    /// <summary>From the addresses of the elements and of the indices.</summary>
    public void Gather() => Call(typeof(VectorMoves), $"Gather{bits}", element.MakePointerType(), typeof(int*));

    public void Prefetch() => Call(typeof(Cache), nameof(Cache.Prefetch), typeof(void*));

    public void SignBits()
    {
        Generic("ExtractMostSignificantBits", element);
        il.Emit(OpCodes.Conv_I4);
    }

    /// <param name="node">An operation on vectors, or a literal.</param>
    /// <param name="push">Puts an argument on the stack.</param>
    public void Apply(Expr node, Action<Expr> push)
    {
        switch (node.Op)
        {
            case Op.Constant or Op.Bits:
                Literal(node);
                break;
            case Op.MulAdd or Op.MulSubtract or Op.NegMulAdd:
                Fused(node, push);
                break;
            case Op.AddBits or Op.ShiftLeft or Op.ShiftRight or Op.Align:
                OnIntegers(node, push);
                break;
            case Op.SelectBySign:
                SelectBySign(node, push);
                break;
            default:
                Array.ForEach(node.Arguments, push);
                OnReals(node.Op);
                break;
        }
    }

    private Type VectorOf(Type lane) =>
        (
            bits switch
            {
                128 => typeof(Vector128<>),
                256 => typeof(Vector256<>),
                _ => typeof(Vector512<>),
            }
        ).MakeGenericType(lane);

    private void Literal(Expr node)
    {
        long pattern = node.Value is double value ? real.BitsOf(value) : node.Number;
        if (real.IsSingle)
            il.Emit(OpCodes.Ldc_I4, (int)pattern);
        else
            il.Emit(OpCodes.Ldc_I8, pattern);
        Call(portable, "Create", integer);
        Generic("As", integer, element);
    }

    private void OnReals(Op op)
    {
        switch (op)
        {
            case Op.Floor:
                Call(portable, "Floor", Vector);
                break;
            case Op.Min or Op.Max when !Sse2.IsSupported:
                Call(typeof(VectorMoves), $"{op}{bits}", Vector, Vector);
                break;
            default:
                Generic(NameOf(op), element);
                break;
        }
    }

    private static string NameOf(Op op) =>
        op switch
        {
            Op.Min => "MinNative",
            Op.Max => "MaxNative",
            Op.MaskLess => "LessThan",
            Op.MaskLessOrEqual => "LessThanOrEqual",
            Op.MaskEqual => "Equals",
            Op.Select => "ConditionalSelect",
            Op.And => "BitwiseAnd",
            Op.Or => "BitwiseOr",
            _ => $"{op}",
        };

    private void Fused(Expr node, Action<Expr> push)
    {
        if (FusedOfX86 is Type x86)
        {
            Array.ForEach(node.Arguments, push);
            string name = node.Op switch
            {
                Op.MulAdd => "MultiplyAdd",
                Op.MulSubtract => "MultiplySubtract",
                _ => "MultiplyAddNegated",
            };
            Call(x86, bits == 512 ? $"Fused{name}" : name, Vector, Vector, Vector);
            return;
        }

        push(node[0]);
        if (node.Op == Op.NegMulAdd)
            OnReals(Op.Negate);
        push(node[1]);
        push(node[2]);
        if (node.Op == Op.MulSubtract)
            OnReals(Op.Negate);
        Call(portable, "FusedMultiplyAdd", Vector, Vector, Vector);
    }

    private void OnIntegers(Expr node, Action<Expr> push)
    {
        foreach (Expr argument in node.Arguments)
        {
            push(argument);
            Generic("As", element, integer);
        }

        if (node.Op == Op.AddBits)
        {
            Generic("Add", integer);
        }
        else
        {
            il.Emit(OpCodes.Ldc_I4, node.Index);
            if (node.Op == Op.Align)
                Call(
                    Avx512F.IsSupported ? typeof(Avx512F) : typeof(VectorMoves),
                    $"AlignRight{8 * real.Bytes}",
                    Integers,
                    Integers,
                    typeof(byte)
                );
            else
                Call(portable, node.Op == Op.ShiftLeft ? "ShiftLeft" : "ShiftRightLogical", Integers, typeof(int));
        }

        Generic("As", integer, element);
    }

    private void SelectBySign(Expr node, Action<Expr> push)
    {
        if (bits == 256 && Avx.IsSupported)
        {
            push(node[2]);
            push(node[1]);
            push(node[0]);
            Call(typeof(Avx), nameof(Avx.BlendVariable), Vector, Vector, Vector);
            return;
        }

        push(node[0]);
        Generic("IsNegative", element);
        push(node[1]);
        push(node[2]);
        OnReals(Op.Select);
    }

    private void Call(Type owner, string name, params Type[] parameters) =>
        il.Emit(OpCodes.Call, owner.GetMethod(name, parameters) ?? throw new MissingMethodException(owner.Name, name));

    /// <summary>The generic method of that name that takes vectors, and no scalar.</summary>
    private void Generic(string name, params Type[] types)
    {
        MethodInfo definition = portable
            .GetMember(name, BindingFlags.Public | BindingFlags.Static)
            .OfType<MethodInfo>()
            .Single(method =>
                method.IsGenericMethod
                && !method.GetParameters().Any(parameter => parameter.ParameterType.IsGenericParameter)
            );
        il.Emit(OpCodes.Call, definition.MakeGenericMethod(types));
    }
}
