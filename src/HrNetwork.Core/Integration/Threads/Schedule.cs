using HrNetwork.Core.Compilation;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Integration.Wirings;

namespace HrNetwork.Core.Integration.Threads;

/// <summary>How many blocks a core's cache holds, and whether to tile wherever that is possible.</summary>
internal readonly record struct Tiling(int Blocks, bool IsForced);

/// <summary>
/// The order in which workers take blocks through the stages. Any order gives the same bits, as long as a block starts
/// a tick only after all blocks within reach have finished the one before.
/// </summary>
internal sealed class Schedule(Team team, Worker[] workers, StageKernel kernel, Sampler sampler, Tiling tiling)
{
    private readonly Ranges ranges = new([.. Enumerable.Range(0, kernel.Layout.Blocks).Select(kernel.Cost)]);
    private readonly int reach = kernel.Reach;
    private readonly GatheredSums[] gathers = kernel.Gathers;
    private Action<int>? work;

    // The job at hand.
    private long firstTick;
    private long endTick;
    private long? sample;

    /// <summary>No worker's mark is beyond this between jobs.</summary>
    private long marks;

    /// <summary>Whether workers take tiles through many ticks, and do not go in lockstep.</summary>
    private bool isTiled;

    /// <summary>Whether the work stores past the cache, so that a mark needs a fence before it.</summary>
    private bool isPosting;

    public int Threads { get; private set; }

    /// <summary>
    /// How many ticks a tile takes at once. Its slanted edge must fit a worker's range twice over, and should still be
    /// in the last-level cache when the next tile picks it up.
    /// </summary>
    private int Depth
    {
        get
        {
            int edge = tiling.IsForced ? ranges.Narrowest / 2 : Math.Min(ranges.Narrowest / 2, 8 * tiling.Blocks);
            return edge / Math.Max(1, reach);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Advance(Tick from, Tick to, long? sampleAtEnd)
    {
        firstTick = from.Index;
        endTick = to.Index;
        sample = sampleAtEnd;
        team.Run(Threads, work ??= Work);
        marks += 2 * (endTick - firstTick);
        if (Threads > 1)
            ranges.Rebalance(team, narrowest: isTiled ? 4 * Math.Max(1, reach) : 1);
    }

    /// <summary>Divides the blocks among so many threads, before the given tick.</summary>
    public void Share(int threads, Tick tick)
    {
        Threads = threads;
        ranges.Reset(threads);
        bool tilesPay = ranges.Narrowest > 2 * tiling.Blocks && tiling.Blocks >= 2 * reach && Depth >= 8;
        isTiled = tiling.IsForced ? Depth >= 2 : tilesPay;
        isPosting = false;
        foreach (GatheredSums gather in gathers)
            isPosting |= gather.Share(isTiled ? 1 : threads, tick);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Work(int index)
    {
        Worker worker = workers[index];
        (int first, int end) = ranges.Of(index);
        if (kernel.WholeStep is WholeStep whole)
            whole.Run(worker, new Tick(firstTick).Step, new Tick(endTick).Step);
        else if (isTiled)
            Tiles(worker, first, end);
        else if (Threads > 1 && reach > 0)
            Lockstep(worker, first, end);
        else
            Alone(worker, first, end);
        Cache.Fence();

        for (int block = first; sample is long count && block < end; block++)
            sampler.Take(worker, block, count);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Alone(Worker worker, int first, int end)
    {
        for (long tick = firstTick, last = endTick; tick < last; tick++)
            kernel.Run(worker, new Tick(tick), first, end);
    }

    /// <summary>
    /// Tick by tick. The blocks that others read go first, so that the wait for them passes behind the interior. Half
    /// way through that, the worker asks for what it will need from its neighbours.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Lockstep(Worker worker, int first, int end)
    {
        int rim = Math.Min(reach, end - first);
        int innerFirst = first + rim;
        int innerEnd = Math.Max(innerFirst, end - rim);
        int inner = innerEnd - innerFirst;
        int halfWay = innerEnd - inner / 8 * 4 - inner % 4;
        Stretch own = kernel.Layout.Stretch(first, end);
        long mark = marks;
        for (long index = firstTick, last = endTick; index < last; index++)
        {
            var tick = new Tick(index);
            if (index > firstTick)
                AwaitNeighbors(worker.Index, mark);
            foreach (GatheredSums gather in gathers)
                gather.Fetch(worker.Index, tick, own);
            kernel.Run(worker, tick, first, innerFirst);
            kernel.Run(worker, tick, innerEnd, end);
            if (isPosting)
                Cache.Fence();
            team.Mark(worker.Index, ++mark);

            kernel.Run(worker, tick, innerFirst, halfWay);
            if (halfWay < innerEnd)
                ExpectNeighbors(worker.Index, tick.Next, own);
            kernel.Run(worker, tick, halfWay, innerEnd);
        }
    }

    /// <summary>
    /// Split tiling. Each worker first takes its range through many ticks, giving up the reach at both ends with every
    /// tick; then it fills in the wedge that this left around the start of its range. Nothing is computed twice.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Tiles(Worker worker, int first, int end)
    {
        long mark = marks;
        long tick = firstTick;
        for (long rounds = (endTick - firstTick + Depth - 1) / Depth; rounds > 0; rounds--)
        {
            int depth = (int)((endTick - tick) / rounds);
            Sweep(worker, tick, depth, first, end, growth: -reach);
            Cache.Fence();
            team.Mark(worker.Index, ++mark);
            AwaitNeighbors(worker.Index, mark);

            Sweep(worker, tick, depth, first, first, growth: reach);
            Cache.Fence();
            team.Mark(worker.Index, ++mark);
            AwaitNeighbors(worker.Index, mark);
            tick += depth;
        }
    }

    /// <summary>Covers a range that grows at each end and tick, with tiles that lean back by the reach.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Sweep(Worker worker, long firstOfTile, int depth, int first, int end, int growth)
    {
        int blocks = kernel.Layout.Blocks;
        for (int position = first; position < end + (depth - 1) * (growth + reach); position += tiling.Blocks)
        {
            for (int level = 0; level < depth; level++)
            {
                var tick = new Tick(firstOfTile + level);
                int from = Math.Max(position - level * reach, first - level * growth);
                int to = Math.Min(position + tiling.Blocks - level * reach, end + level * growth);
                if (from < 0)
                    kernel.Run(worker, tick, from + blocks, Math.Min(to, 0) + blocks);
                kernel.Run(worker, tick, Math.Max(from, 0), to);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AwaitNeighbors(int worker, long mark)
    {
        for (int apart = 1; apart < Threads; apart++)
        {
            if (reach > ranges.Narrowest || apart == 1 || apart == Threads - 1)
                team.AwaitMark(worker, (worker + apart) % Threads, mark);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void ExpectNeighbors(int worker, Tick tick, Stretch own)
    {
        team.ExpectMark((worker + Threads - 1) % Threads);
        team.ExpectMark((worker + 1) % Threads);
        foreach (GatheredSums gather in gathers)
            gather.Expect(tick, own);
    }
}
