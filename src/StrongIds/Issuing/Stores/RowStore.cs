using System.Data.Common;
using System.Diagnostics;
using StrongIds.Issuing.Hosts;
using StrongIds.Sql;

namespace StrongIds.Issuing.Stores;

/// <summary>Draws from a counter row, in a statement that commits by itself or else in the caller's.</summary>
internal sealed class RowStore : BlockStore
{
    public static readonly RowStore Instance = new();

    private const int TableLockSeconds = 5;

    protected override async ValueTask<DrawnBlock> DrawAsync(Visit visit, SqlSession session, DrawRequest request)
    {
        if (!await MayWaitOnCallerAsync(visit, session, request.Address.Row).ConfigureAwait(false))
        {
            return await TakeAsync(visit, session, request).ConfigureAwait(false);
        }

        var started = Stopwatch.GetTimestamp();
        try
        {
            var hasty = session with { CommandTimeout = TableLockSeconds };
            return await TakeAsync(visit, hasty, request).ConfigureAwait(false);
        }
        catch (DbException error) when (IndependentConnection.HasLasted(started, TableLockSeconds))
        {
            throw new InvalidOperationException(
                $"{request.Address.Plan.Id.Name} cannot draw from the table {request.Address.Row.Table}, which is "
                + "locked. It has no unique key, so a transaction that has taken a Gapless number from it, perhaps "
                + $"the caller's own, holds all its rows. Put a unique key on {request.Address.Row.Key[0].Column}.",
                error);
        }
    }

    private static async ValueTask<bool> MayWaitOnCallerAsync(Visit visit, SqlSession session, CounterRow row) =>
        session is { Dialect.LocksGaps: true, IsInCallersTransaction: false }
        && visit.Host.CallersTransaction is not null
        && await session.LacksUniqueKeyAsync(row).ConfigureAwait(false);

    private static async ValueTask<DrawnBlock> TakeAsync(Visit visit, SqlSession session, DrawRequest request)
    {
        var isJoined = session.IsInCallersTransaction;
        var row = new RowCounter(session, request.Address, visit.Host);
        if (request.Above is { } issued)
        {
            await row.RaiseAsync(issued).ConfigureAwait(false);
        }
        else if (isJoined && session.Dialect.LocksGaps)
        {
            await row.EnsureAsync().ConfigureAwait(false);
        }

        var use = isJoined ? BlockUse.RequestOnly : BlockUse.Anyone;
        var (first, last) = await row.TakeAsync(request.AmountFor(use)).ConfigureAwait(false);
        return DrawnBlock.Of(request.Address.Plan, first, last, use);
    }
}
