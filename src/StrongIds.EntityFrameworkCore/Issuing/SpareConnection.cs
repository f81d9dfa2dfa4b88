using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.Logging;

namespace StrongIds.EntityFrameworkCore;

/// <summary>Opens a second connection to the context's database, for a draw that must commit while the first is in use.</summary>
internal sealed class SpareConnection(DbContext context, ContextHost host, string idName, Call call)
{
    private static readonly TimeSpan PoolWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ConnectWait = TimeSpan.FromSeconds(15);

    private DbConnection Original => host.Connection.DbConnection;

    public async ValueTask<SqlSession> OpenAsync()
    {
        if (await TryOpenAsync(Clone(), PoolWait).ConfigureAwait(false) is { } pooled)
        {
            return pooled;
        }

        // When every pooled connection is held by a transaction that waits for an ID, none will ever come free.
        SqlSession? unpooled = null;
        try
        {
            unpooled = await TryOpenAsync(CloneUnpooled(), ConnectWait).ConfigureAwait(false);
            if (unpooled is not null && await ResolvesNamesAlikeAsync(unpooled).ConfigureAwait(false))
            {
                (var opened, unpooled) = (unpooled, null);
                return opened;
            }

            throw IndependentConnection.NoneToSpare(idName);
        }
        catch (DbException error)
        {
            throw IndependentConnection.NoneToSpare(idName, error);
        }
        finally
        {
            if (unpooled is not null)
            {
                await unpooled.DisposeAsync().ConfigureAwait(false);
            }
        }
    }

    // A clone keeps the password, token and data source that a connection string would not show.
    private DbConnection Clone() => (Original as ICloneable)?.Clone() as DbConnection ?? throw new NotSupportedException(
        $"{idName} needs a second connection while the first is open, but {Original.GetType().Name} cannot be cloned. Take the ID with NextId before opening the connection.");

    private DbConnection CloneUnpooled()
    {
        var unpooled = new DbConnectionStringBuilder { ConnectionString = host.Connection.ConnectionString, ["Pooling"] = false }.ConnectionString;
        if (Original.GetType().GetMethod("CloneWith", [typeof(string)]) is { } cloneWith)
        {
            return (DbConnection)cloneWith.Invoke(Original, [unpooled])!;
        }

        var clone = Clone();
        clone.ConnectionString = unpooled;
        return clone;
    }

    // An unpooled clone skips a data source's initializers, which may choose the schema, and so the counter.
    private async ValueTask<bool> ResolvesNamesAlikeAsync(SqlSession spare)
    {
        var caller = await host.JoinCallerAsync(call).ConfigureAwait(false);
        await using var release = caller.ConfigureAwait(false);
        return await caller.ReadNameResolutionAsync().ConfigureAwait(false) == await spare.ReadNameResolutionAsync().ConfigureAwait(false);
    }

    private async ValueTask<SqlSession?> TryOpenAsync(DbConnection spare, TimeSpan wait)
    {
        SqlSession? session = null;
        try
        {
            using var suppression = IndependentConnection.SuppressAmbientTransaction();
            if (await TryOpenThroughInterceptorsAsync(spare, wait).ConfigureAwait(false))
            {
                if (Original.State != ConnectionState.Closed && spare.Database != Original.Database)
                {
                    spare.ChangeDatabase(Original.Database);
                }

                session = new SqlSession(host.Dialect, spare, call, () => call.DisposeAsync(spare)) { CommandTimeout = host.Connection.CommandTimeout };
            }

            return session;
        }
        finally
        {
            if (session is null)
            {
                await call.DisposeAsync(spare).ConfigureAwait(false);
            }
        }
    }

    // Applications set access tokens and session state in connection interceptors.
    private async ValueTask<bool> TryOpenThroughInterceptorsAsync(DbConnection spare, TimeSpan wait)
    {
        if (host.Interceptor is not { } interceptor)
        {
            return await IndependentConnection.TryOpenAsync(spare, wait, call).ConfigureAwait(false);
        }

        const string Message = "StrongIds opens a spare connection.";
        var definition = new EventDefinition(
            context.GetService<ILoggingOptions>(), RelationalEventId.ConnectionOpening, LogLevel.Debug, nameof(SpareConnection), level => LoggerMessage.Define(level, RelationalEventId.ConnectionOpening, Message));
        var started = DateTimeOffset.UtcNow;
        var opening = new ConnectionEventData(definition, static (_, _) => Message, spare, context, Guid.NewGuid(), call.IsAsync, started);
        var result = call.IsAsync
            ? await interceptor.ConnectionOpeningAsync(spare, opening, default, call.Cancellation).ConfigureAwait(false)
            : interceptor.ConnectionOpening(spare, opening, default);
        if (!result.IsSuppressed && !await IndependentConnection.TryOpenAsync(spare, wait, call).ConfigureAwait(false))
        {
            return false;
        }

        var opened = new ConnectionEndEventData(definition, static (_, _) => Message, spare, context, opening.ConnectionId, call.IsAsync, started, DateTimeOffset.UtcNow - started);
        if (call.IsAsync)
        {
            await interceptor.ConnectionOpenedAsync(spare, opened, call.Cancellation).ConfigureAwait(false);
        }
        else
        {
            interceptor.ConnectionOpened(spare, opened);
        }

        return true;
    }
}
