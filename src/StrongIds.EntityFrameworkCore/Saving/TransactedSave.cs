using System.Data.Common;
using System.Transactions;
using StrongIds.EntityFrameworkCore.Hosts;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Saving;

/// <summary>Runs a save so that its counter writes and its rows stand or fall together.</summary>
internal sealed class TransactedSave(ContextHost host, GaplessNumbers gapless)
{
    private static readonly SqlName Savepoint = new("strong_ids");

    public async ValueTask<int> RunAsync(Func<ValueTask<int>> save, CallMode mode)
    {
        try
        {
            return host.CallersTransaction is null
                ? await RunInOwnTransactionAsync(save, mode).ConfigureAwait(false)
                : await RunInSavepointAsync(save, mode).ConfigureAwait(false);
        }
        catch
        {
            gapless.Withdraw();
            throw;
        }
    }

    private static bool IsDistributed(Transaction transaction) =>
        transaction.TransactionInformation.DistributedIdentifier != Guid.Empty;

    private async ValueTask<int> RunInOwnTransactionAsync(Func<ValueTask<int>> save, CallMode mode)
    {
        await gapless.PrepareAsync(mode).ConfigureAwait(false);
        var transaction = mode.IsAsync
            ? await host.Connection.BeginTransactionAsync(mode.Cancellation).ConfigureAwait(false)
            : host.Connection.BeginTransaction();

        // A failure rolls all of it back. EF Core would hide a failed release of its savepoint, and we would commit.
        var database = host.Context.Database;
        var takesSavepoints = database.AutoSavepointsEnabled;
        database.AutoSavepointsEnabled = false;
        try
        {
            var session = await host.JoinCallerAsync(mode).ConfigureAwait(false);
            await using var release = session.ConfigureAwait(false);
            var rows = await NumberAndSaveAsync(session, save).ConfigureAwait(false);
            if (mode.IsAsync)
            {
                await transaction.CommitAsync(mode.Cancellation).ConfigureAwait(false);
            }
            else
            {
                transaction.Commit();
            }

            return rows;
        }
        finally
        {
            database.AutoSavepointsEnabled = takesSavepoints;
            await mode.DisposeAsync(transaction).ConfigureAwait(false);
        }
    }

    // The caller may catch a failed save and commit anyway. The numbers must be back by then.
    private async ValueTask<int> RunInSavepointAsync(Func<ValueTask<int>> save, CallMode mode)
    {
        var session = await host.JoinCallerAsync(mode).ConfigureAwait(false);
        await using var release = session.ConfigureAwait(false);
        await gapless.PrepareAsync(mode).ConfigureAwait(false);
        if (!host.Dialect.HasSavepoints(session.Connection)
            || (!host.Dialect.HasDistributedSavepoints && host.AmbientTransaction is { } one && IsDistributed(one)))
        {
            return await RunOrAbortAsync(session, save).ConfigureAwait(false);
        }

        await session.ExecuteAsync(host.Dialect.Savepoint(Savepoint)).ConfigureAwait(false);
        int rows;
        try
        {
            rows = await NumberAndSaveAsync(session, save).ConfigureAwait(false);
        }
        catch
        {
            await GiveBackAsync(session.Uncancellable()).ConfigureAwait(false);
            throw;
        }

        if (host.Dialect.Release(Savepoint) is { } releaseSavepoint)
        {
            await session.Uncancellable().ExecuteAsync(releaseSavepoint).ConfigureAwait(false);
        }

        return rows;
    }

    // With no savepoint, only the end of the whole transaction gives the numbers back.
    private async ValueTask<int> RunOrAbortAsync(SqlSession session, Func<ValueTask<int>> save)
    {
        try
        {
            return await NumberAndSaveAsync(session, save).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            if (session.Transaction is { } transaction)
            {
                SpoiltTransactions.Add(transaction, error);
            }
            else
            {
                host.AmbientTransaction?.Rollback(error);
            }

            throw;
        }
    }

    private async ValueTask<int> NumberAndSaveAsync(SqlSession session, Func<ValueTask<int>> save)
    {
        await gapless.AssignAsync(session).ConfigureAwait(false);
        return await save().ConfigureAwait(false);
    }

    private async ValueTask GiveBackAsync(SqlSession session)
    {
        try
        {
            await session.ExecuteAsync(host.Dialect.RollbackTo(Savepoint)).ConfigureAwait(false);
        }
        catch (Exception error) when (error is DbException or InvalidOperationException)
        {
            // The whole transaction has ended, which gave the numbers back too.
        }
    }
}
