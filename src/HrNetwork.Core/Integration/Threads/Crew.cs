using System.Diagnostics;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Integration.Threads;

/// <summary>The threads of one integrator: how many there are, and how many of them work just now.</summary>
internal sealed class Crew : IDisposable
{
    /// <summary>What a tile may take of a core's L2 cache.</summary>
    private const int TileBytes = 400_000;

    /// <summary>With less work than this for each, in uncoupled neurons, threads only wait for one another.</summary>
    private const int LeastWorkPerThread = 2500;

    private readonly Team team;
    private readonly Schedule schedule;
    private readonly ThreadTuner? tuner;
    private readonly Func<int>? share;

    public Crew(Workspace space, StageKernel kernel, Sampler sampler, Hardware hardware, Func<SpikeFinder> newFinder)
    {
        Layout layout = space.Layout;
        double work = Enumerable.Range(0, layout.Blocks).Sum(kernel.Cost);
        int useful = (int)Math.Min(hardware.Cores, work / LeastWorkPerThread);
        int threads = Math.Clamp(hardware.Threads ?? useful, 1, layout.Blocks);
        Workers = [.. Enumerable.Range(0, threads).Select(index => new Worker(index, space, newFinder()))];
        team = new Team(threads);
        tuner = hardware.Threads is null && threads > 1 ? new ThreadTuner(threads) : null;
        share = hardware.Share;

        int blockBytes = space.ArraysOfCells * layout.CellBytes * Layout.BlockNeurons * layout.Runs;
        var tiling = new Tiling(hardware.TileBlocks ?? Math.Max(1, TileBytes / blockBytes), hardware.TileBlocks > 0);
        schedule = new Schedule(team, Workers, kernel, sampler, tiling);
    }

    public Worker[] Workers { get; }

    public int Threads => schedule.Threads;

    [MethodImpl(AggressiveOptimization)]
    public void Advance(long step, int steps, long? sample)
    {
        int threads = Math.Clamp(share?.Invoke() ?? int.MaxValue, 1, tuner?.Threads ?? Workers.Length);
        if (threads != Threads)
            schedule.Share(threads, Tick.StartOf(step));

        bool isTimed = tuner is not null && steps > 0;
        long start = isTimed ? Stopwatch.GetTimestamp() : 0;
        long waited = isTimed ? team.WaitedTicks : 0;
        schedule.Advance(Tick.StartOf(step), Tick.StartOf(step + steps), sample);
        if (isTimed)
            tuner?.Observe(steps, Stopwatch.GetTimestamp() - start, team.WaitedTicks - waited);
    }

    public void Dispose() => team.Dispose();
}
