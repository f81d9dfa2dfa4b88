using System.Data;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace StrongIds.EntityFrameworkCore;

/// <summary>Reaches the counters through a context's connection.</summary>
internal sealed class ContextHost(DbContext context, Dialect dialect, StrongIdOptions options, IRelationalConnection connection) : CounterHost
{
    private Known? _known;

    public override Dialect Dialect => dialect;

    public override StrongIdOptions Options => options;

    public IRelationalConnection Connection => connection;

    public IDbConnectionInterceptor? Interceptor { get; } = context.GetService<IInterceptors>().Aggregate<IDbConnectionInterceptor>();

    public override DatabaseState Database => (Current ?? Remember(DatabaseState.Of(connection.DbConnection, dialect), isLocated: false)).State;

    /// <summary>An interceptor can send a connection to a tenant's database or schema as it opens, so the connection string does not say whose blocks may be used.</summary>
    public bool MustLocate => Interceptor is not null && Current is not { IsLocated: true };

    // SQLite takes no part in ambient transactions.
    public override object? CallersTransaction => connection.CurrentTransaction?.GetDbTransaction()
        ?? (object?)(!dialect.HasOneWriter && connection is ITransactionEnlistmentManager enlistment ? enlistment.EnlistedTransaction ?? enlistment.CurrentAmbientTransaction : null);

    // A context can be pointed at another database at any time, and a pooled one serves another tenant with each lease.
    private Known? Current => _known is { } known && connection.DbConnection is var now && known.Connection == now && known.Lease == context.ContextId.Lease
        && known.ConnectionString == now.ConnectionString && known.Name == now.Database ? known : null;

    /// <summary>Opens a connection as a draw would, and sees where it leads.</summary>
    public async ValueTask LocateAsync(string idName, Call call)
    {
        DatabaseState state;
        var session = await OpenIndependentAsync(idName, call).ConfigureAwait(false);
        await using (session.ConfigureAwait(false))
        {
            state = DatabaseState.Of(session.Connection, dialect, await session.ReadNameResolutionAsync().ConfigureAwait(false));
        }

        Remember(state, isLocated: true);
    }

    public override async ValueTask<SqlSession> OpenIndependentAsync(string idName, Call call)
    {
        if (dialect.HasOneWriter)
        {
            using var suppression = IndependentConnection.SuppressAmbientTransaction();
            return await JoinCallerAsync(call).ConfigureAwait(false);
        }

        // An open connection may be reading, or be in a transaction that EF Core was not told of. A closed one is neither.
        return connection.DbConnection.State == ConnectionState.Closed && CallersTransaction is null
            ? await JoinCallerAsync(call).ConfigureAwait(false)
            : await new SpareConnection(context, this, idName, call).OpenAsync().ConfigureAwait(false);
    }

    public override async ValueTask<SqlSession> JoinCallerAsync(Call call)
    {
        _ = call.IsAsync ? await connection.OpenAsync(call.Cancellation).ConfigureAwait(false) : connection.Open();
        return new SqlSession(dialect, connection.DbConnection, call, async () => _ = call.IsAsync ? await connection.CloseAsync().ConfigureAwait(false) : connection.Close())
        {
            Transaction = connection.CurrentTransaction?.GetDbTransaction(),
            IsInCallersTransaction = CallersTransaction is not null,
            CommandTimeout = connection.CommandTimeout,
        };
    }

    private Known Remember(DatabaseState state, bool isLocated)
    {
        var now = connection.DbConnection;
        return _known = new Known(now, context.ContextId.Lease, now.ConnectionString, now.Database, state, isLocated);
    }

    private sealed record Known(object Connection, int Lease, string ConnectionString, string Name, DatabaseState State, bool IsLocated);
}
