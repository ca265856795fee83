namespace HrNetwork.Core.Arithmetic;

/// <summary>A plain double, so that scalar code shares the vector code's formulas and bits.</summary>
internal readonly unsafe struct OneLane(double value) : ILanes<OneLane>
{
    public readonly double Value = value;

    public ulong Bits => BitConverter.DoubleToUInt64Bits(Value);

    public static int Count => 1;

    [MethodImpl(AggressiveInlining)]
    public static OneLane Of(double value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane OfBits(ulong bits) => new(BitConverter.UInt64BitsToDouble(bits));

    [MethodImpl(AggressiveInlining)]
    public static OneLane Load(double* source) => new(*source);

    [MethodImpl(AggressiveInlining)]
    public static void Store(double* target, OneLane value) => *target = value.Value;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator OneLane(double value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane operator +(OneLane a, OneLane b) => new(a.Value + b.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane operator -(OneLane a, OneLane b) => new(a.Value - b.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane operator *(OneLane a, OneLane b) => new(a.Value * b.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane operator /(OneLane a, OneLane b) => new(a.Value / b.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane MulAdd(OneLane a, OneLane b, OneLane c) =>
        new(Math.FusedMultiplyAdd(a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane MulSub(OneLane a, OneLane b, OneLane c) =>
        new(Math.FusedMultiplyAdd(a.Value, b.Value, -c.Value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane NegMulAdd(OneLane a, OneLane b, OneLane c) =>
        new(Math.FusedMultiplyAdd(-a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane Sqrt(OneLane a) => new(Math.Sqrt(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane Clamp(OneLane a, OneLane low, OneLane high) =>
        new(Math.Clamp(a.Value, low.Value, high.Value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane operator &(OneLane a, OneLane b) => OfBits(a.Bits & b.Bits);

    [MethodImpl(AggressiveInlining)]
    public static OneLane operator ^(OneLane a, OneLane b) => OfBits(a.Bits ^ b.Bits);

    [MethodImpl(AggressiveInlining)]
    public static OneLane operator <<(OneLane a, int count) => OfBits(a.Bits << count);

    [MethodImpl(AggressiveInlining)]
    public static OneLane operator >>>(OneLane a, int count) => OfBits(a.Bits >>> count);

    [MethodImpl(AggressiveInlining)]
    public static OneLane AddBits(OneLane a, OneLane b) => OfBits(a.Bits + b.Bits);

    [MethodImpl(AggressiveInlining)]
    public static OneLane MultiplyLow(OneLane a, OneLane b) => OfBits((ulong)(uint)a.Bits * (uint)b.Bits);
}
