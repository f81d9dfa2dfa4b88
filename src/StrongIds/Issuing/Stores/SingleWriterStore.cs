using System.Data.Common;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.Issuing.Stores;

/// <summary>
/// Draws from a counter row where a second connection would wait on the caller's own lock. Outside a transaction it
/// commits what is wanted. Inside one it takes only what is needed, and remembers it.
/// </summary>
internal sealed class SingleWriterStore : BlockStore
{
    public static readonly SingleWriterStore Instance = new();

    /// <summary>
    /// Writes remembered draws again in the session's transaction. Forget the result once that commits.
    /// </summary>
    public static async ValueTask<List<UncommittedDraws.Draw>> RewriteAsync(
        SqlSession session, UncommittedDraws uncommitted)
    {
        List<UncommittedDraws.Draw> written = [];
        try
        {
            foreach (var draw in uncommitted.ToList())
            {
                await new RowCounter(session, draw.Address).RaiseAsync(draw.Last).ConfigureAwait(false);
                written.Add(draw);
            }
        }
        catch (DbException)
        {
            // A read-only or locked database must not fail the caller's commit. The draws stay remembered.
        }

        return written;
    }

    protected override async ValueTask<DrawnBlock> DrawAsync(Visit visit, SqlSession session, DrawRequest request)
    {
        var (address, uncommitted) = (request.Address, visit.Database.Uncommitted);
        var row = new RowCounter(session, address);
        if (!await TryBeginAsync(session, address.Plan).ConfigureAwait(false))
        {
            var (first, last) = await TakeAboveRolledBackAsync(request.Needed).ConfigureAwait(false);
            uncommitted.Record(address, last);
            return DrawnBlock.Of(address.Plan, first, last, BlockUse.Transaction);
        }

        try
        {
            var (first, last) = await TakeAboveRolledBackAsync(request.ForAnyone).ConfigureAwait(false);
            var rewritten = await RewriteAsync(session, uncommitted).ConfigureAwait(false);
            await session.ExecuteAsync($"COMMIT").ConfigureAwait(false);
            uncommitted.Forget(rewritten);
            return DrawnBlock.Of(address.Plan, first, last, BlockUse.Anyone);
        }
        catch
        {
            await RollBackAsync(session.Uncancellable()).ConfigureAwait(false);
            throw;
        }

        async ValueTask<(long First, long Last)> TakeAboveRolledBackAsync(int amount)
        {
            if (request.Above is { } highest)
            {
                await row.RaiseAsync(highest).ConfigureAwait(false);
            }

            // The first statement takes the write lock. Only then is it certain that no other draw can roll back.
            var range = await row.TakeAsync(amount).ConfigureAwait(false);
            if (uncommitted.LastOf(address) is not { } issued || issued < range.First)
            {
                return range;
            }

            if (issued < range.Last)
            {
                return (issued + 1, range.Last);
            }

            await row.RaiseAsync(issued).ConfigureAwait(false);
            return await row.TakeAsync(amount).ConfigureAwait(false);
        }
    }

    // A transaction begun by plain SQL is unknown to ADO.NET, so the database is asked.
    private static async ValueTask<bool> TryBeginAsync(SqlSession session, CounterPlan plan)
    {
        if (session.IsInCallersTransaction)
        {
            return false;
        }

        var rules = session.Dialect.SingleWriter!;
        try
        {
            await session.ExecuteAsync(rules.Begin).ConfigureAwait(false);
            return true;
        }
        catch (DbException error) when (rules.IsAlreadyBegun(error))
        {
            return false;
        }
        catch (DbException error) when (rules.IsLocked(error))
        {
            throw new InvalidOperationException(
                $"{plan.Id.Name} cannot draw a number, because another connection's open transaction holds SQLite's "
                + "only write lock. End that transaction first, or draw within it.",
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
            // The database rolls back by itself after some errors. The first error is the one to report.
        }
    }
}
