using System.IO.Hashing;
using System.Text;
using HrNetwork.Core.Preparation;

namespace HrNetwork.Experiments.Sweeps;

/// <summary>One run of a sweep, checked.</summary>
/// <param name="Index">Its row. The last parameter varies fastest, and the replicate faster still.</param>
/// <param name="Seed">Its seed.</param>
/// <param name="Cell">A hash of all else that decides its numbers, so that it is known again in another grid.</param>
/// <param name="Group">Points of one group can share a kernel. Null for one that cannot.</param>
/// <param name="Size">What it costs.</param>
internal sealed record SweepPoint(int Index, long Seed, string Cell, string? Group, RunSize Size)
{
    public string Key => $"{Cell}-{Seed}";

    public static double WorkOf(SweepPoint[] points) => points.Sum(point => point.Size.Work);

    /// <summary>Makes a <see cref="Cell"/> of the text that describes it.</summary>
    public static string Hash(string text) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)));
}
