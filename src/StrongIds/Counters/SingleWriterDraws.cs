using System.Data.Common;

namespace StrongIds.Counters;

/// <summary>Draws on SQLite, where a second connection would wait on the caller's own lock.</summary>
internal static class SingleWriterDraws
{
    /// <summary>Outside a transaction, takes and commits <paramref name="wanted"/> numbers. Inside one, takes only those <paramref name="needed"/>.</summary>
    public static async ValueTask<((long First, long Last) Range, bool IsCommitted)> TakeAsync(
        SqlSession session, UncommittedDraws uncommitted, CounterAddress address, int wanted, int needed)
    {
        if (!await TryBeginAsync(session, address.Plan).ConfigureAwait(false))
        {
            var range = await TakeAboveRolledBackAsync(session, uncommitted, address, needed).ConfigureAwait(false);
            uncommitted.Record(address, range.Last);
            return (range, false);
        }

        try
        {
            var range = await TakeAboveRolledBackAsync(session, uncommitted, address, wanted).ConfigureAwait(false);
            var rewritten = await uncommitted.RewriteAsync(session).ConfigureAwait(false);
            await session.ExecuteAsync($"COMMIT").ConfigureAwait(false);
            uncommitted.Forget(rewritten);
            return (range, true);
        }
        catch
        {
            await RollBackAsync(session.Uncancellable()).ConfigureAwait(false);
            throw;
        }
    }

    private static async ValueTask<(long First, long Last)> TakeAboveRolledBackAsync(SqlSession session, UncommittedDraws uncommitted, CounterAddress address, int amount)
    {
        // The first statement takes the write lock. Only then is it certain that no other draw can still be rolled back.
        var store = new RowStore(session, address);
        var range = await store.TakeAsync(amount).ConfigureAwait(false);
        if (uncommitted.LastOf(address) is not { } issued || issued < range.First)
        {
            return range;
        }

        if (issued < range.Last)
        {
            return (issued + 1, range.Last);
        }

        await store.RaiseAsync(issued).ConfigureAwait(false);
        return await store.TakeAsync(amount).ConfigureAwait(false);
    }

    // A transaction begun by plain SQL is unknown to ADO.NET, so the database is asked.
    private static async ValueTask<bool> TryBeginAsync(SqlSession session, CounterPlan plan)
    {
        if (session.IsInCallersTransaction)
        {
            return false;
        }

        try
        {
            await session.ExecuteAsync($"BEGIN IMMEDIATE").ConfigureAwait(false);
            return true;
        }
        catch (DbException error) when (error.Message.Contains("within a transaction", StringComparison.Ordinal))
        {
            return false;
        }
        catch (DbException error) when (error.Message.Contains("is locked", StringComparison.Ordinal))
        {
            throw new InvalidOperationException(
                $"{plan.Id.Name} cannot draw a number, because another connection's open transaction holds SQLite's only write lock. End that transaction first, or draw within it.",
                error);
        }
    }

    private static async ValueTask RollBackAsync(SqlSession session)
    {
        try
        {
            await session.ExecuteAsync($"ROLLBACK").ConfigureAwait(false);
        }
        catch (DbException)
        {
            // SQLite rolls back by itself after some errors. The first error is the one to report.
        }
    }
}
