using System.Data.Common;

namespace StrongIds.Counters;

/// <summary>Reaches the counters through a <see cref="DbDataSource"/>.</summary>
internal sealed class DataSourceHost(DbDataSource dataSource, Dialect dialect, DatabaseState database, StrongIdOptions options, DbTransaction? transaction) : CounterHost
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(15);

    public override Dialect Dialect => dialect;

    public override StrongIdOptions Options => options;

    public override DatabaseState Database => database;

    public override object? CallersTransaction => transaction;

    public static async ValueTask<DataSourceHost> ConnectAsync(DbDataSource dataSource, DatabaseKind? kind, StrongIdOptions options, DbTransaction? transaction, string idName, Call call)
    {
        using var opened = transaction is null ? await OpenAsync(dataSource, idName, call).ConfigureAwait(false) : null;
        var connection = opened ?? ConnectionOf(transaction!);
        var dialect = kind is { } named ? Dialects.Of(named) : Dialects.Of(connection);
        return new DataSourceHost(dataSource, dialect, DatabaseState.Of(connection, dialect), options, transaction);
    }

    public override async ValueTask<SqlSession> OpenIndependentAsync(string idName, Call call)
    {
        if (dialect.HasOneWriter && transaction is not null)
        {
            return await JoinCallerAsync(call).ConfigureAwait(false);
        }

        var connection = await OpenAsync(dataSource, idName, call).ConfigureAwait(false);
        return new SqlSession(dialect, connection, call, () => call.DisposeAsync(connection));
    }

    public override ValueTask<SqlSession> JoinCallerAsync(Call call) =>
        new(new SqlSession(dialect, ConnectionOf(transaction!), call) { Transaction = transaction, IsInCallersTransaction = true });

    private static DbConnection ConnectionOf(DbTransaction transaction) =>
        transaction.Connection ?? throw new InvalidOperationException("The transaction given to IdSource.Within has ended. Call Within again with an open one.");

    private static async ValueTask<DbConnection> OpenAsync(DbDataSource dataSource, string idName, Call call)
    {
        var connection = dataSource.CreateConnection();
        try
        {
            return await IndependentConnection.TryOpenAsync(connection, LongestWait, call).ConfigureAwait(false) ? connection : throw IndependentConnection.NoneToSpare(idName);
        }
        catch
        {
            await call.DisposeAsync(connection).ConfigureAwait(false);
            throw;
        }
    }
}
