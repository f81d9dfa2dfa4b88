using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using StrongIds.EntityFrameworkCore.Issuing;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Stores;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Saving;

/// <summary>
/// With a single writer, has every commit carry the draws that a rollback may have undone, after which they need not
/// be remembered. It also refuses a commit that would leave a gap.
/// </summary>
internal sealed class CommitInterceptor : DbTransactionInterceptor
{
    private (UncommittedDraws Owner, List<UncommittedDraws.Draw> Draws)? _committing;

    public override InterceptionResult TransactionCommitting(
        DbTransaction transaction, TransactionEventData eventData, InterceptionResult result) =>
        CallMode.Wait(RewriteAsync(eventData, result, CallMode.Sync));

    public override ValueTask<InterceptionResult> TransactionCommittingAsync(
        DbTransaction transaction,
        TransactionEventData eventData,
        InterceptionResult result,
        CancellationToken cancellationToken = default) =>
        RewriteAsync(eventData, result, CallMode.Async(cancellationToken));

    public override void TransactionCommitted(DbTransaction transaction, TransactionEndEventData eventData)
    {
        // A transaction that still has its connection is still open: another interceptor suppressed the commit.
        if (_committing is var (owner, draws) && transaction.Connection is null)
        {
            owner.Forget(draws);
        }

        _committing = null;
    }

    public override Task TransactionCommittedAsync(
        DbTransaction transaction, TransactionEndEventData eventData, CancellationToken cancellationToken = default)
    {
        TransactionCommitted(transaction, eventData);
        return Task.CompletedTask;
    }

    private async ValueTask<InterceptionResult> RewriteAsync(
        TransactionEventData eventData, InterceptionResult result, CallMode mode)
    {
        _committing = null;
        SpoiltTransactions.RefuseCommit(eventData.Transaction);
        var host = eventData.Context is { } context ? ContextIssuer.Of(context).Host : null;
        if (host is { Dialect.HasOneWriter: true }
            && host.Database.Uncommitted is { IsEmpty: false } uncommitted
            && host.CallersTransaction == eventData.Transaction)
        {
            var session = await host.JoinCallerAsync(mode).ConfigureAwait(false);
            await using var release = session.ConfigureAwait(false);
            var written = await SingleWriterStore.RewriteAsync(session, uncommitted).ConfigureAwait(false);
            _committing = (uncommitted, written);
        }

        return result;
    }
}
