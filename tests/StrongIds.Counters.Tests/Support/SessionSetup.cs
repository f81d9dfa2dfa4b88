using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace StrongIds.Counters.Tests;

/// <summary>Runs a statement on every connection that is opened, as applications do to choose a schema or a role.</summary>
internal sealed class SessionSetup(string sql) : DbConnectionInterceptor
{
    public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    public override Task ConnectionOpenedAsync(DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
    {
        ConnectionOpened(connection, eventData);
        return Task.CompletedTask;
    }
}
