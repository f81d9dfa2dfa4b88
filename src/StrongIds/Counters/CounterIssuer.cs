using System.Diagnostics;
using StrongIds.CompilerServices;

namespace StrongIds.Counters;

/// <summary>Issues ID values from held blocks, and draws another block when they run out.</summary>
internal static class CounterIssuer
{
    private const int MostNumbersInOneDraw = 65_536;

    // After this a waiter draws for itself, so a stalled draw holds nobody up, and no lock order can deadlock.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public static ValueTask<long> NextAsync(CounterHost host, CounterPlan plan, object? scope, Call call)
    {
        var databaseNumber = plan.DatabaseNumber(host.Options);
        var address = AddressOf(plan, scope, host.Options);
        return host.Database.Counters[address].TryTake(out var count)
            ? new(plan.ValueOf(count, address.Period, databaseNumber))
            : DrawOneAsync(host, address, databaseNumber, call);
    }

    public static async ValueTask<long[]> NextManyAsync(CounterHost host, CounterPlan plan, object? scope, int count, Call call)
    {
        var databaseNumber = plan.DatabaseNumber(host.Options);
        return await FillAsync(host, AddressOf(plan, scope, host.Options), databaseNumber, new long[count], call).ConfigureAwait(false);
    }

    public static ValueTask<TId> AsIdAsync<TId>(this ValueTask<long> value, IdDescriptor<TId> id)
        where TId : struct, IStrongId<TId>
    {
        return value.IsCompletedSuccessfully ? new(id.IssueNumber(value.Result)) : AwaitAsync(value, id);

        static async ValueTask<TId> AwaitAsync(ValueTask<long> value, IdDescriptor<TId> id) => id.IssueNumber(await value.ConfigureAwait(false));
    }

    /// <summary>The period is part of the address, so a block can never cross into another.</summary>
    public static CounterAddress AddressOf(CounterPlan plan, object? scope, StrongIdOptions options) =>
        plan.IsScoped && CounterScope.IsEmpty(scope) ? throw plan.EmptyScope() : new(plan, scope, plan.CurrentPeriod(options));

    private static async ValueTask<long> DrawOneAsync(CounterHost host, CounterAddress address, int databaseNumber, Call call) =>
        (await FillAsync(host, address, databaseNumber, new long[1], call).ConfigureAwait(false))[0];

    private static async ValueTask<long[]> FillAsync(CounterHost host, CounterAddress address, int databaseNumber, long[] values, Call call)
    {
        var plan = address.Plan;
        var held = host.Database.Counters[address];
        var transaction = host.Dialect.HasOneWriter ? host.CallersTransaction : null;
        var filled = 0;
        if (TakeHeld())
        {
            return values;
        }

        // A caller that holds SQLite's write lock must not wait for one that wants it.
        var started = Stopwatch.GetTimestamp();
        var hasGate = transaction is null
            && (call.IsAsync ? await held.Gate.WaitAsync(Patience, call.Cancellation).ConfigureAwait(false) : held.Gate.Wait(Patience));
        try
        {
            while (!TakeHeld())
            {
                var needed = plan.CountsForNumber > 1 ? 1 : Math.Min(values.Length - filled, MostNumbersInOneDraw);
                var wanted = plan.FixedBlockSize is { } size ? (needed + size - 1) / size * size
                    : hasGate ? Math.Max(needed, held.NextBlockSize(host.Options.TimeProvider))
                    : needed;
                var (block, isCommitted) = await CounterDraws.DrawAsync(host, address, wanted, needed, call).ConfigureAwait(false);

                // The drawer is served before the block is shared, so it always makes progress.
                while (filled < values.Length && block.TryTake(out var count))
                {
                    Add(count);
                }

                if (isCommitted && block.Length > needed)
                {
                    held.Hold(block);
                }
                else if (transaction is not null && plan.CountsForNumber > 1)
                {
                    held.HoldWithin(transaction, block);
                }
            }

            return values;
        }
        finally
        {
            if (hasGate)
            {
                held.Gate.Release();
            }

            CounterMetrics.Waited(plan, started);
        }

        void Add(long count) => values[filled++] = plan.ValueOf(count, address.Period, databaseNumber);

        bool TakeHeld()
        {
            while (filled < values.Length && (held.TryTake(out var count) || (transaction is not null && held.TryTakeWithin(transaction, out count))))
            {
                Add(count);
            }

            return filled == values.Length;
        }
    }
}
