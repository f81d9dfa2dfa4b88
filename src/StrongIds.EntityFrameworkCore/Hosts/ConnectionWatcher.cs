using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.Issuing.Blocks;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Hosts;

/// <summary>Sees what EF Core does with one context's connection.</summary>
internal sealed class ConnectionWatcher(DatabaseProvider provider) : DbConnectionInterceptor
{
    /// <summary>The connection that EF Core made from the context's options.</summary>
    public DbConnection? Created { get; private set; }

    public Func<DbConnection, CallMode, ValueTask>? BeforeClosing { get; set; }

    public override DbConnection ConnectionCreated(ConnectionCreatedEventData eventData, DbConnection result)
    {
        Created ??= result;
        return result;
    }

    public override InterceptionResult ConnectionClosing(
        DbConnection connection, ConnectionEventData eventData, InterceptionResult result)
    {
        if (BeforeClosing is not null)
        {
            CallMode.Wait(BeforeClosing(connection, CallMode.Sync));
        }

        return result;
    }

    public override async ValueTask<InterceptionResult> ConnectionClosingAsync(
        DbConnection connection, ConnectionEventData eventData, InterceptionResult result)
    {
        if (BeforeClosing is not null)
        {
            await BeforeClosing(connection, CallMode.Async(default)).ConfigureAwait(false);
        }

        return result;
    }

    public override void ConnectionFailed(DbConnection connection, ConnectionErrorEventData eventData)
    {
        if (eventData.Exception is DbException error && provider.Dialect is { } dialect && dialect.IsServerFull(error))
        {
            DatabaseStates.Of(connection, dialect).Spares.MakeRoom(dialect.Driver);
        }
    }

    public override Task ConnectionFailedAsync(
        DbConnection connection, ConnectionErrorEventData eventData, CancellationToken cancellationToken = default)
    {
        ConnectionFailed(connection, eventData);
        return Task.CompletedTask;
    }
}
