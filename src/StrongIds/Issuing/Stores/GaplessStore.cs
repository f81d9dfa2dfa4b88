using System.Data.Common;
using System.Diagnostics;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Stores;

/// <summary>
/// Draws inside the transaction that inserts. The row stays locked until that transaction ends, so the numbers are
/// either committed with their rows or given back.
/// </summary>
internal static class GaplessStore
{
    /// <summary>
    /// Makes the row ahead where making it inside a transaction would deadlock racing ones, or give it a twin.
    /// </summary>
    public static async ValueTask PrepareAsync(CounterHost host, CounterAddress address, CallMode mode)
    {
        var (plan, dialect) = (address.Plan, host.Dialect);
        if (dialect.HasOneWriter || (!dialect.LocksGaps && plan.Id.CounterTable?.KeyColumn is null))
        {
            return;
        }

        var visit = await host.VisitAsync(plan.Id.Name, plan.IsQualified, mode).ConfigureAwait(false);
        await using var leave = visit.ConfigureAwait(false);
        if (visit.Database.Counters[address] is not { RowIsPrepared: false } held)
        {
            return;
        }

        // The number is the caller's transaction's anyway, so the row may be too.
        var session = await visit.OpenAsync(mayJoin: true).ConfigureAwait(false);
        await using var release = session.ConfigureAwait(false);
        try
        {
            // Otherwise it is better made by the caller, whose snapshot might not show a row made here.
            if (dialect.LocksGaps || await session.LacksUniqueKeyAsync(address.Row).ConfigureAwait(false))
            {
                await new RowCounter(session, address, host).EnsureAsync().ConfigureAwait(false);
            }

            held.RowIsPrepared = !session.IsInCallersTransaction;
        }
        catch (DbException error) when (CounterErrors.Explain(plan, dialect, error) is { } explained)
        {
            throw explained;
        }
    }

    /// <summary>Returns consecutive values, all above the count <paramref name="above"/>.</summary>
    public static async ValueTask<long[]> TakeAsync(
        SqlSession transaction, CounterAddress address, int count, long above, int databaseNumber)
    {
        var plan = address.Plan;
        var started = Stopwatch.GetTimestamp();
        try
        {
            var row = new RowCounter(transaction, address);
            if (above > 0)
            {
                await row.RaiseAsync(above).ConfigureAwait(false);
            }

            var values = new long[count];
            for (var filled = 0; filled < count;)
            {
                var (first, last) = await row.TakeAsync(count - filled).ConfigureAwait(false);
                CounterMetrics.Drew(plan, last - first + 1);
                foreach (var taken in Block.OfNumbers(plan, first, last).TakeAll())
                {
                    values[filled++] = plan.ValueOf(taken, address.Period, databaseNumber);
                }
            }

            return values;
        }
        catch (DbException error) when (CounterErrors.Explain(plan, transaction.Dialect, error) is { } explained)
        {
            throw explained;
        }
        finally
        {
            CounterMetrics.Waited(plan, started);
        }
    }
}
