using System.Data.Common;
using System.Globalization;

namespace StrongIds.Counters;

/// <summary>An open connection on which counter statements run.</summary>
internal sealed class SqlSession(Dialect dialect, DbConnection connection, Call call, Func<ValueTask>? release = null) : IAsyncDisposable
{
    public Dialect Dialect => dialect;

    public DbConnection Connection => connection;

    /// <summary>The caller's transaction, when the statements belong to it.</summary>
    public DbTransaction? Transaction { get; init; }

    /// <summary>True inside the caller's transaction, ambient ones included: nothing here may commit.</summary>
    public bool IsInCallersTransaction { get; init; }

    public int? CommandTimeout { get; init; }

    /// <summary>The same connection, for cleaning up after a cancellation.</summary>
    public SqlSession Uncancellable() => new(dialect, connection, call with { Cancellation = default })
    {
        Transaction = Transaction,
        IsInCallersTransaction = IsInCallersTransaction,
        CommandTimeout = CommandTimeout,
    };

    public static long ToNumber(object value) => Convert.ToInt64(value, CultureInfo.InvariantCulture);

    /// <summary>Runs a batch to its very end, so a failed commit is seen before any row of the batch is used.</summary>
    public async ValueTask<List<T>> QueryAsync<T>(FormattableString sql, Func<DbDataReader, T> read)
    {
        List<T> rows = [];
        await ScanAsync(sql, reader => rows.Add(read(reader))).ConfigureAwait(false);
        return rows;
    }

    public ValueTask<List<long>> QueryNumbersAsync(FormattableString sql) => QueryAsync(sql, static reader => ToNumber(reader.GetValue(0)));

    /// <summary>Null where the database's name alone decides what an unqualified name means.</summary>
    public async ValueTask<string?> ReadNameResolutionAsync() =>
        dialect.SelectNameResolution is { } select ? (await QueryAsync(select, static reader => reader.GetString(0)).ConfigureAwait(false)).Single() : null;

    /// <summary>Returns the number of rows.</summary>
    public ValueTask<int> ScanAsync(FormattableString sql, Action<DbDataReader> onRow) => RunAsync(sql, async (command, cancellation) =>
    {
        var reader = call.IsAsync ? await command.ExecuteReaderAsync(cancellation).ConfigureAwait(false) : command.ExecuteReader();
        try
        {
            var rows = 0;
            do
            {
                for (; call.IsAsync ? await reader.ReadAsync(cancellation).ConfigureAwait(false) : reader.Read(); rows++)
                {
                    onRow(reader);
                }
            }
            while (call.IsAsync ? await reader.NextResultAsync(cancellation).ConfigureAwait(false) : reader.NextResult());
            return rows;
        }
        finally
        {
            await call.DisposeAsync(reader).ConfigureAwait(false);
        }
    });

    public ValueTask<int> ExecuteAsync(FormattableString sql) => RunAsync(sql, async (command, cancellation) =>
        call.IsAsync ? await command.ExecuteNonQueryAsync(cancellation).ConfigureAwait(false) : command.ExecuteNonQuery());

    public ValueTask DisposeAsync() => release?.Invoke() ?? default;

    private async ValueTask<int> RunAsync(FormattableString sql, Func<DbCommand, CancellationToken, ValueTask<int>> run)
    {
        using var command = CreateCommand(sql);
        if (dialect.CancelsBatchesCleanly || !call.Cancellation.CanBeCanceled)
        {
            return await run(command, call.Cancellation).ConfigureAwait(false);
        }

        call.Cancellation.ThrowIfCancellationRequested();
        using var cancellation = new DelayedCancellation(command, call.Cancellation);
        try
        {
            return await run(command, CancellationToken.None).ConfigureAwait(false);
        }
        catch (DbException error) when (call.Cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException("The statement was cancelled.", error, call.Cancellation);
        }
    }

    private DbCommand CreateCommand(FormattableString sql)
    {
        var command = connection.CreateCommand();
        command.Transaction = Transaction ?? command.Transaction;
        command.CommandTimeout = CommandTimeout ?? command.CommandTimeout;
        SqlStatement.Fill(command, sql, dialect);
        return command;
    }
}
