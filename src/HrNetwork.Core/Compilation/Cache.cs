using System.Runtime.Intrinsics.X86;

namespace HrNetwork.Core.Compilation;

/// <summary>x86's controls of the cache. Other processors need neither.</summary>
internal static unsafe class Cache
{
    [MethodImpl(AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch1(address);
    }

    /// <summary>Orders stores that bypass the cache, which a volatile write does not.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Fence()
    {
        if (Sse.IsSupported)
            Sse.StoreFence();
    }
}
