using System.Data;
using System.Transactions;

namespace StrongIds.EntityFrameworkCore;

/// <summary>Reaches the counters through a context's connection.</summary>
internal sealed class ContextHost(DbContext context, Dialect dialect, StrongIdOptions options, IRelationalConnection connection) : CounterHost
{
    private (object Connection, string ConnectionString, string Name, DatabaseState State)? _last;

    public override Dialect Dialect => dialect;

    public override StrongIdOptions Options => options;

    public IRelationalConnection Connection => connection;

    // A context can be pointed at another database at any time, as pooled multi-tenant ones are.
    public override DatabaseState Database
    {
        get
        {
            var current = connection.DbConnection;
            if (_last is not { } last || last.Connection != current || last.ConnectionString != current.ConnectionString || last.Name != current.Database)
            {
                _last = last = (current, current.ConnectionString, current.Database, DatabaseState.Of(current, dialect));
            }

            return last.State;
        }
    }

    // SQLite takes no part in ambient transactions.
    public override object? CallersTransaction => connection.CurrentTransaction?.GetDbTransaction()
        ?? (dialect.HasOneWriter ? null : (object?)((connection as ITransactionEnlistmentManager)?.EnlistedTransaction ?? Transaction.Current));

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
}
