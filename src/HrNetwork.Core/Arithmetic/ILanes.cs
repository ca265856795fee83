namespace HrNetwork.Core.Arithmetic;

/// <summary>
/// A bundle of doubles that are computed side by side. Every operation is exactly specified by IEEE 754,
/// so code written over this interface gives the same bits at every width.
/// </summary>
internal unsafe interface ILanes<T> : System.Numerics.IAdditionOperators<T, T, T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T Of(double value);

    static abstract T OfBits(ulong bits);

    static abstract T Load(double* source);

    static abstract void Store(double* target, T value);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    /// <summary>a b + c, rounded once.</summary>
    static abstract T MulAdd(T a, T b, T c);

    /// <summary>a b - c, rounded once.</summary>
    static abstract T MulSub(T a, T b, T c);

    /// <summary>c - a b, rounded once.</summary>
    static abstract T NegMulAdd(T a, T b, T c);

    static abstract T Sqrt(T a);

    static abstract T Clamp(T a, T low, T high);

    // The rest treat each lane as a 64-bit integer.
    static abstract T operator &(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator <<(T a, int count);

    static abstract T operator >>>(T a, int count);

    static abstract T AddBits(T a, T b);

    /// <summary>The 64-bit product of the low 32 bits of each.</summary>
    static abstract T MultiplyLow(T a, T b);
}
