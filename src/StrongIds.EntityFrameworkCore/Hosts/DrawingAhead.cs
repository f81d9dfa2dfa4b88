using System.Data.Common;
using StrongIds.Issuing;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Plans;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Hosts;

/// <summary>
/// Where there is no spare connection, refills the blocks that a context has used just before its own connection
/// closes. Nothing of the caller's is left on it then, so the draw commits by itself and its block can be shared.
/// </summary>
internal sealed class DrawingAhead(ContextHost host, TimeProvider clock)
{
    // The caller has finished its work, and is not to wait long for the counter's lock.
    private const int MostSeconds = 1;

    private readonly Dictionary<(CounterAddress Address, DatabaseState Database), object?> _used = [];

    public void Note(CounterAddress address, DatabaseState database)
    {
        _used[(address, database)] = host.CallersTransaction;
        StandDownIfEnlisted();
    }

    /// <summary>EF Core forgets an enlistment before it closes the connection, so it must be noticed earlier.</summary>
    public void StandDownIfEnlisted()
    {
        if (host.AmbientTransaction is not null)
        {
            _used.Clear();
        }
    }

    public void Clear() => _used.Clear();

    public async ValueTask RunAsync(DbConnection closing, CallMode mode)
    {
        if (_used.Count == 0 || closing != host.Connection.DbConnection || host.CallersTransaction is not null)
        {
            return;
        }

        var session = new SqlSession(host.Dialect, closing, mode) { CommandTimeout = MostSeconds };
        var used = _used.ToList();
        _used.Clear();
        try
        {
            foreach (var ((address, database), transaction) in used)
            {
                await RefillAsync(session, address, database, transaction).ConfigureAwait(false);
            }
        }
        catch (Exception error) when (error is DbException or InvalidOperationException or NotSupportedException)
        {
            // The caller's work is over and must not seem to have failed. The next to need a number meets the fault.
        }
    }

    private async ValueTask RefillAsync(
        SqlSession session, CounterAddress address, DatabaseState database, object? transaction)
    {
        var idName = address.Plan.Id.Name;
        var visit = new Visit(host, idName, host.Database, session.Mode)
        {
            Names = database.Names,
            IsQualified = address.Plan.IsQualified,
            Opened = session,
            Prepare = PrepareAsync,
        };
        await using var leave = visit.ConfigureAwait(false);
        if (database.IsSameDatabase(host.Database) && visit.Database == database)
        {
            await new BlockRefill(visit, address, clock).DrawAheadAsync(transaction).ConfigureAwait(false);
        }

        async ValueTask<SqlSession> PrepareAsync(SqlSession closing)
        {
            // An enlisted transaction outlives the closing. A driver refuses this while it has one.
            closing.Connection.EnlistTransaction(null);

            // Closing would roll back a transaction that was begun in SQL, and the draw with it.
            var unwrapped = closing with { IsInCallersTransaction = true };
            await unwrapped.ExecuteAsync(host.Dialect.EndAnyTransaction).ConfigureAwait(false);
            return await closing.FollowAsync(idName, database.Names).ConfigureAwait(false);
        }
    }
}
