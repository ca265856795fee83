using System.Diagnostics;
using HrNetwork.Core.Compilation;

namespace HrNetwork.Core.Integration.Threads;

/// <summary>
/// Threads that stay alive across steps. The caller is worker 0. A worker that waits spins briefly, then yields its
/// core, and between jobs it finally sleeps.
/// </summary>
internal sealed class Team(int size) : IDisposable
{
    // A worker's counters each have two cache lines to themselves, since processors fetch lines in pairs.
    private const int Spacing = 16;
    private const int Ordered = 0;
    private const int Finished = 1;
    private const int Marked = 2;
    private const int Waited = 3;
    private const int Asleep = 4;
    private const int Busy = 5;
    private const int Counters = 6;
    private const int Spins = 150;

    private readonly long[] counters = new long[(size * Counters + 1) * Spacing];
    private readonly Thread?[] threads = new Thread?[size];
    private readonly object[] beds = [.. Enumerable.Range(0, size).Select(_ => new object())];
    private Action<int>? job;

    /// <summary>The time that workers have spent yielding to one another, in <see cref="Stopwatch"/> ticks.</summary>
    public long WaitedTicks
    {
        get
        {
            long total = 0;
            for (int worker = 0; worker < size; worker++)
                total += Counter(worker, Waited);
            return total;
        }
    }

    /// <summary>
    /// The time that a worker has spent working since this was last asked, without its waits. For use between jobs.
    /// </summary>
    public long TakeBusyTicks(int worker) => Interlocked.Exchange(ref Counter(worker, Busy), 0);

    /// <summary>Runs the work on the first workers, and returns when all have finished.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Run(int workers, Action<int> work)
    {
        job = work;
        Cache.Fence();
        for (int worker = 1; worker < workers; worker++)
            Wake(worker);
        Counter(0, Busy) -= Stopwatch.GetTimestamp();
        work(0);
        for (int worker = 1; worker < workers; worker++)
            Await(0, ref Counter(worker, Finished), Counter(worker, Ordered));
        Counter(0, Busy) += Stopwatch.GetTimestamp();
    }

    /// <summary>Tells the others how far this worker has come. Marks must never decrease.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Mark(int worker, long mark) => Volatile.Write(ref Counter(worker, Marked), mark);

    [MethodImpl(AggressiveInlining)]
    public void AwaitMark(int worker, int other, long mark) => Await(worker, ref Counter(other, Marked), mark);

    [MethodImpl(AggressiveInlining)]
    public unsafe void ExpectMark(int other) => Cache.Prefetch(Unsafe.AsPointer(ref Counter(other, Marked)));

    public void Dispose()
    {
        job = null;
        for (int worker = 1; worker < size; worker++)
        {
            if (threads[worker] is not Thread thread)
                continue;
            Wake(worker);
            thread.Join();
            threads[worker] = null;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static bool Spin(ref long counter, long target)
    {
        for (int spin = 0; spin < Spins; spin++)
        {
            if (Volatile.Read(ref counter) >= target)
                return true;
            Thread.SpinWait(1);
        }

        return false;
    }

    /// <summary>Yields for up to a millisecond.</summary>
    private static bool Yield(ref long counter, long target)
    {
        long until = Stopwatch.GetTimestamp() + Stopwatch.Frequency / 1000;
        for (; Stopwatch.GetTimestamp() < until; Thread.Yield())
        {
            if (Volatile.Read(ref counter) >= target)
                return true;
        }

        return false;
    }

    [MethodImpl(AggressiveInlining)]
    private ref long Counter(int worker, int which) => ref counters[(worker * Counters + which + 1) * Spacing];

    [MethodImpl(AggressiveOptimization)]
    private void Await(int worker, ref long counter, long target)
    {
        if (Volatile.Read(ref counter) >= target)
            return;
        long start = Stopwatch.GetTimestamp();
        if (!Spin(ref counter, target))
        {
            long spun = Stopwatch.GetTimestamp();
            while (!Yield(ref counter, target))
                Thread.Sleep(0);
            Counter(worker, Waited) += Stopwatch.GetTimestamp() - spun;
        }

        Counter(worker, Busy) -= Stopwatch.GetTimestamp() - start;
    }

    private void Wake(int worker)
    {
        Interlocked.Increment(ref Counter(worker, Ordered));
        if (threads[worker] is null)
        {
            threads[worker] = Start(worker);
        }
        else if (Volatile.Read(ref Counter(worker, Asleep)) != 0)
        {
            lock (beds[worker])
                Monitor.Pulse(beds[worker]);
        }
    }

    private Thread Start(int worker)
    {
        var thread = new Thread(() => Serve(worker)) { IsBackground = true, Name = "hrnet worker" };
        thread.Start();
        return thread;
    }

    private void Serve(int worker)
    {
        ref long ordered = ref Counter(worker, Ordered);
        for (long order = 1; ; order++)
        {
            if (!Spin(ref ordered, order) && !Yield(ref ordered, order))
            {
                lock (beds[worker])
                {
                    Interlocked.Exchange(ref Counter(worker, Asleep), 1);
                    while (Volatile.Read(ref ordered) < order)
                        Monitor.Wait(beds[worker]);
                    Counter(worker, Asleep) = 0;
                }
            }

            if (job is not Action<int> work)
                return;
            Counter(worker, Busy) -= Stopwatch.GetTimestamp();
            work(worker);
            Counter(worker, Busy) += Stopwatch.GetTimestamp();
            Volatile.Write(ref Counter(worker, Finished), order);
        }
    }
}
