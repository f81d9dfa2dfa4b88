using System.Data.Common;
using StrongIds.Issuing.Blocks;
using StrongIds.Sql;

namespace StrongIds.Issuing.Hosts;

/// <summary>
/// Quicker ways to tell where an open connection leads, which every request in a transaction must know. Each is used
/// only once a draw has found it to hold for the connection string.
/// </summary>
internal static class Shortcuts
{
    /// <summary>Asks nothing where the server tells the driver of each change of database.</summary>
    public static ValueTask<NameResolution?> AskAsync(SqlSession session) =>
        MayTrack(session) && DatabaseStates.Of(session.Connection, session.Dialect).DriverTracksDatabase == true
            ? new(new NameResolution(session.Connection.Database, Schemas: "", Role: ""))
            : session.ReadNameResolutionAsync();

    /// <summary>
    /// Leaves out the role where all roles reach the same counters, so it serves to take from a block but not to draw.
    /// Returns null where there is no such shortcut.
    /// </summary>
    public static async ValueTask<DatabaseState?> GlanceAsync(CounterHost host, DatabaseState configured, CallMode mode)
    {
        if (configured is not { RolesHaveSchemas: false, LastRole: { } role })
        {
            return null;
        }

        var caller = await host.JoinCallerAsync(mode).ConfigureAwait(false);
        await using var release = caller.ConfigureAwait(false);
        try
        {
            var select = host.Dialect.Catalog!.SelectSchemas!;
            var schemas = await caller.QueryAsync(select, static row => row.GetString(0)).ConfigureAwait(false);
            return configured.Under(new(caller.Connection.Database, schemas.Single(), role));
        }
        catch (Exception error) when (caller.IsBusy(error))
        {
            return null;
        }
    }

    public static async ValueTask LearnAsync(Visit visit, SqlSession drawing)
    {
        var configured = visit.Configured;
        configured.LastRole = visit.Names?.Role;
        if (configured.RolesHaveSchemas is null && drawing.Dialect.Catalog?.SelectIfRolesHaveSchemas is { } select)
        {
            configured.RolesHaveSchemas = await drawing.QueryNumbersAsync(select).ConfigureAwait(false) is [_];
        }

        if (configured.DriverTracksDatabase is null && MayTrack(drawing) && !drawing.IsInCallersTransaction
            && visit.Names?.Database is { Length: > 0 } own)
        {
            configured.DriverTracksDatabase = await NoticesSwitchAsync(drawing, own).ConfigureAwait(false);
        }
    }

    private static bool MayTrack(SqlSession session) =>
        session.Dialect.Catalog?.PublicDatabase is not null && session.Dialect.IsDrivers(session.Connection);

    private static async ValueTask<bool> NoticesSwitchAsync(SqlSession session, string own)
    {
        var other = session.Dialect.Catalog!.PublicDatabase!;
        try
        {
            await session.ExecuteAsync($"USE {new SqlName(other)}").ConfigureAwait(false);
            return session.Connection.Database == other;
        }
        catch (DbException error) when (session.Dialect.IsDenied(error))
        {
            return false;
        }
        finally
        {
            if (!session.IsLost)
            {
                await session.Uncancellable().Mode.ChangeDatabaseAsync(session.Connection, own).ConfigureAwait(false);
            }
        }
    }
}
