using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using HrNetwork.Core.Simulations;

namespace HrNetwork.Core.Compilation;

/// <summary>How to use the hardware. No choice here changes a bit of the result.</summary>
/// <param name="Threads">A fixed number of threads, or null to find the fastest while running.</param>
/// <param name="MostThreads">The most to try then. Null stands for all cores.</param>
/// <param name="Bits">128, 256 or 512, or null for the widest vectors that the processor has.</param>
/// <param name="TileBlocks">Forces tiles of this size, or null to tile where it pays.</param>
internal sealed record Hardware(int? Threads = null, int? MostThreads = null, int? Bits = null, int? TileBlocks = null)
{
    /// <summary>HRNET_VECTOR_BITS narrows them, to try or to time another processor's path on this one.</summary>
    public static int WidestBits { get; } =
        Math.Min(
            BitsOfProcessor,
            Environment.GetEnvironmentVariable("HRNET_VECTOR_BITS") switch
            {
                "128" => 128,
                "256" => 256,
                _ => 512,
            }
        );

    /// <summary>Of doubles.</summary>
    public static int WidestLanes => WidestBits / 64;

    /// <summary>How many threads it may try just now, where it shares the cores with other work.</summary>
    public Func<int>? Share { get; init; }

    /// <summary>Makes a tiny network go stage by stage like any other.</summary>
    public bool ByStages { get; init; }

    public int Cores => Threads ?? MostThreads ?? Environment.ProcessorCount;

    private static int BitsOfProcessor
    {
        get
        {
            if (Vector512.IsHardwareAccelerated && Avx512F.IsSupported)
                return 512;
            return Vector256.IsHardwareAccelerated && Avx2.IsSupported ? 256 : 128;
        }
    }

    public VectorFormat FormatFor(Precision precision) =>
        new(Bits ?? WidestBits, precision == Precision.Single ? Real.Single : Real.Double);
}
