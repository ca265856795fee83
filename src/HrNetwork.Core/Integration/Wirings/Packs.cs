using System.Reflection;
using System.Runtime.Intrinsics;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Integration.Wirings;

/// <summary>Numbers of either precision that are summed side by side: one, or a vector's worth.</summary>
internal unsafe interface IPack<TSelf>
    where TSelf : unmanaged, IPack<TSelf>
{
    /// <summary>One number of this precision, in every lane.</summary>
    static abstract TSelf Broadcast(void* number);

    /// <summary>The second comes by reference, so that its load becomes an operand of the instruction.</summary>
    static abstract TSelf operator +(TSelf a, in TSelf b);

    static abstract TSelf operator -(TSelf a, in TSelf b);

    /// <summary>a b + c, rounded once.</summary>
    static abstract TSelf MulAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>
    /// An aligned store that goes straight to memory. Another thread sees it only after a store fence.
    /// </summary>
    static abstract void StorePastCache(TSelf* target, TSelf value);
}

internal static class Packs
{
    /// <summary>
    /// Makes a class whose type arguments are a number, what one neuron takes in all runs, and a whole vector. With one
    /// run the second is the first, and otherwise it is the third.
    /// </summary>
    public static TBase Make<TBase>(Type definition, Workspace space, params object[] arguments)
    {
        Type real = space.Format.Real.IsSingle ? typeof(float) : typeof(double);
        Type one = typeof(PackOfOne<>).MakeGenericType(real);
        Type vector = (
            space.Format.Bits switch
            {
                128 => typeof(Pack128<>),
                256 => typeof(Pack256<>),
                _ => typeof(Pack512<>),
            }
        ).MakeGenericType(real);
        Type closed = definition.MakeGenericType(one, space.Layout.Runs == 1 ? one : vector, vector);
        return (TBase)closed.GetConstructors()[0].Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }
}

[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct PackOfOne<TReal>(TReal value) : IPack<PackOfOne<TReal>>
    where TReal : unmanaged, System.Numerics.IFloatingPointIeee754<TReal>
{
    private readonly TReal v = value;

    [MethodImpl(AggressiveInlining)]
    public static PackOfOne<TReal> Broadcast(void* number) => new(*(TReal*)number);

    [MethodImpl(AggressiveInlining)]
    public static PackOfOne<TReal> operator +(PackOfOne<TReal> a, in PackOfOne<TReal> b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static PackOfOne<TReal> operator -(PackOfOne<TReal> a, in PackOfOne<TReal> b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static PackOfOne<TReal> MulAdd(PackOfOne<TReal> a, PackOfOne<TReal> b, PackOfOne<TReal> c) =>
        new(TReal.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static void StorePastCache(PackOfOne<TReal>* target, PackOfOne<TReal> value) => *target = value;
}

[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Pack128<TReal>(Vector128<TReal> lanes) : IPack<Pack128<TReal>>
    where TReal : unmanaged
{
    private readonly Vector128<TReal> v = lanes;

    [MethodImpl(AggressiveInlining)]
    public static Pack128<TReal> Broadcast(void* number) => new(Vector128.Create(*(TReal*)number));

    [MethodImpl(AggressiveInlining)]
    public static Pack128<TReal> operator +(Pack128<TReal> a, in Pack128<TReal> b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Pack128<TReal> operator -(Pack128<TReal> a, in Pack128<TReal> b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Pack128<TReal> MulAdd(Pack128<TReal> a, Pack128<TReal> b, Pack128<TReal> c) =>
        typeof(TReal) == typeof(double)
            ? new(Vector128.FusedMultiplyAdd(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()).As<double, TReal>())
            : new(Vector128.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).As<float, TReal>());

    [MethodImpl(AggressiveInlining)]
    public static void StorePastCache(Pack128<TReal>* target, Pack128<TReal> value) =>
        value.v.StoreAlignedNonTemporal((TReal*)target);
}

[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Pack256<TReal>(Vector256<TReal> lanes) : IPack<Pack256<TReal>>
    where TReal : unmanaged
{
    private readonly Vector256<TReal> v = lanes;

    [MethodImpl(AggressiveInlining)]
    public static Pack256<TReal> Broadcast(void* number) => new(Vector256.Create(*(TReal*)number));

    [MethodImpl(AggressiveInlining)]
    public static Pack256<TReal> operator +(Pack256<TReal> a, in Pack256<TReal> b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Pack256<TReal> operator -(Pack256<TReal> a, in Pack256<TReal> b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Pack256<TReal> MulAdd(Pack256<TReal> a, Pack256<TReal> b, Pack256<TReal> c) =>
        typeof(TReal) == typeof(double)
            ? new(Vector256.FusedMultiplyAdd(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()).As<double, TReal>())
            : new(Vector256.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).As<float, TReal>());

    [MethodImpl(AggressiveInlining)]
    public static void StorePastCache(Pack256<TReal>* target, Pack256<TReal> value) =>
        value.v.StoreAlignedNonTemporal((TReal*)target);
}

[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Pack512<TReal>(Vector512<TReal> lanes) : IPack<Pack512<TReal>>
    where TReal : unmanaged
{
    private readonly Vector512<TReal> v = lanes;

    [MethodImpl(AggressiveInlining)]
    public static Pack512<TReal> Broadcast(void* number) => new(Vector512.Create(*(TReal*)number));

    [MethodImpl(AggressiveInlining)]
    public static Pack512<TReal> operator +(Pack512<TReal> a, in Pack512<TReal> b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Pack512<TReal> operator -(Pack512<TReal> a, in Pack512<TReal> b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Pack512<TReal> MulAdd(Pack512<TReal> a, Pack512<TReal> b, Pack512<TReal> c) =>
        typeof(TReal) == typeof(double)
            ? new(Vector512.FusedMultiplyAdd(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()).As<double, TReal>())
            : new(Vector512.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).As<float, TReal>());

    [MethodImpl(AggressiveInlining)]
    public static void StorePastCache(Pack512<TReal>* target, Pack512<TReal> value) =>
        value.v.StoreAlignedNonTemporal((TReal*)target);
}
