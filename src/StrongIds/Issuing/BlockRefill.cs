using System.Diagnostics;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Issuing.Stores;

namespace StrongIds.Issuing;

/// <summary>Serves one request from the held blocks, and draws another when those run out.</summary>
internal sealed class BlockRefill(Visit visit, CounterAddress address, TimeProvider clock)
{
    private const int MostNumbersInOneDraw = 65_536;

    // After this a waiter draws for itself, so a stalled draw holds nobody up, and no lock order can deadlock.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly HeldCounter _held = visit.Database.Counters[address];

    private CounterPlan Plan => address.Plan;

    private HeldCounter.TransactionBlock? Joined =>
        visit.JoinableTransaction is { } transaction ? _held.Within(transaction) : null;

    /// <summary>Returns so many counts.</summary>
    public async ValueTask<long[]> TakeAsync(int count)
    {
        var waiter = new Waiter(count, visit.Mode);
        if (_held.TryServe(waiter, ownBlock: null))
        {
            return waiter.Counts;
        }

        var joined = Joined;
        if (_held.TryServe(waiter, joined?.Block))
        {
            return waiter.Counts;
        }

        // A draw in the caller's transaction serves nobody else, and that transaction may hold the counter's lock.
        var isInLine = !visit.ExpectsToJoin(Plan);
        var started = Stopwatch.GetTimestamp();
        using var waiting = visit.Spares.CountWaiter();
        try
        {
            if (isInLine)
            {
                _held.JoinLine(waiter);
            }

            while (!_held.TryServe(waiter, joined?.Block))
            {
                var wasWoken = isInLine && !_held.IsFirst(waiter)
                    && await waiter.SleepAsync(Patience).ConfigureAwait(false);
                if (!wasWoken)
                {
                    await DrawAsync(waiter, joined).ConfigureAwait(false);
                }
            }

            return waiter.Counts;
        }
        finally
        {
            _held.LeaveLine(waiter);
            CounterMetrics.Waited(Plan, started);
        }
    }

    /// <summary>Draws before the held blocks run out, so that callers need not draw in their transactions.</summary>
    /// <param name="ended">The transaction that the visit's connection has just ended, if any.</param>
    public async ValueTask DrawAheadAsync(object? ended)
    {
        if (Plan.FixedBlockSize * (long)Plan.CountsForNumber == 1 || !_held.TryBeginDrawingAhead(Plan.CountsForNumber))
        {
            return;
        }

        try
        {
            // A quiet count gets no block, which would only be lost at exit, unless nothing else can serve it.
            var least = Plan.IsSequence || !visit.Host.UsesSpares ? 1 : NumbersFor(BlockSizer.SingleDraws);
            var size = SizeFor(least, NextSharedSize(otherWaiters: visit.Spares.Waiters));
            if (size > 1 || Plan.CountsForNumber > 1)
            {
                var request = new DrawRequest(address, Needed: 0, size, size);
                var drawn = await RewindGuard.DrawAsync(visit, _held.Mark, request).ConfigureAwait(false);

                // That commit has made the connection's earlier draws from the sequence durable too.
                _held.Hold((ended is null ? null : _held.Within(ended).Block) ?? Block.Empty);
                _held.Hold(drawn.Block);
            }

            _held.Received(clock, size);
        }
        finally
        {
            _held.EndDrawingAhead();
        }
    }

    private async ValueTask DrawAsync(Waiter waiter, HeldCounter.TransactionBlock? joined)
    {
        var needed = NumbersFor(waiter.Missing);
        if (needed == 0)
        {
            return;
        }

        var sharedSize = NextSharedSize(otherWaiters: visit.Spares.Waiters - 1);
        var ownSize = joined?.NextSize(clock) ?? 1;
        var request = new DrawRequest(
            address, needed, SizeFor(needed, ownSize), SizeFor(NumbersFor(_held.Demand(waiter)), sharedSize));
        var drawn = await RewindGuard.DrawAsync(visit, _held.Mark, request).ConfigureAwait(false);
        if (drawn.Use == BlockUse.Anyone)
        {
            _held.Received(clock, Plan.FixedBlockSize > 0 ? Plan.FixedBlockSize : sharedSize);
            _held.Share(drawn.Block, waiter);
            return;
        }

        _held.TryServe(waiter, drawn.Block);
        if (drawn.Use == BlockUse.Transaction)
        {
            joined?.Hold(drawn.Block, clock, ownSize);
        }
    }

    private int NextSharedSize(int otherWaiters)
    {
        var draws = visit.Database.Counters.CountDraw();
        return _held.NextBlockSize(clock, isBusy: otherWaiters > 0 && draws > BlockSizer.SingleDraws);
    }

    private int NumbersFor(long counts) =>
        (int)Math.Min((counts + Plan.CountsForNumber - 1) / Plan.CountsForNumber, MostNumbersInOneDraw);

    private int SizeFor(int needed, int adapted) =>
        Plan.FixedBlockSize is > 0 and var size ? (needed + size - 1) / size * size : Math.Max(needed, adapted);
}
