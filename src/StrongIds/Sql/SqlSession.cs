using System.Data;
using System.Data.Common;
using System.Globalization;

namespace StrongIds.Sql;

/// <summary>An open connection on which counter statements run.</summary>
internal sealed record SqlSession(
    Dialect Dialect, DbConnection Connection, CallMode Mode, Func<ValueTask>? Release = null) : IAsyncDisposable
{
    /// <summary>Sent ahead of every statement, in its batch. It returns no row.</summary>
    public FormattableString? Preamble { get; init; }

    /// <summary>The caller's transaction, when the statements belong to it.</summary>
    public DbTransaction? Transaction { get; init; }

    /// <summary>True inside the caller's transaction, ambient ones included: nothing here may commit.</summary>
    public bool IsInCallersTransaction { get; init; }

    /// <summary>True on a second connection, which holds nothing of the caller's.</summary>
    public bool IsSpare { get; init; }

    public int? CommandTimeout { get; init; }

    public bool IsLost => Connection.State != ConnectionState.Open;

    public static long ToNumber(object value) => Convert.ToInt64(value, CultureInfo.InvariantCulture);

    /// <summary>The same connection, for cleaning up after a cancellation.</summary>
    public SqlSession Uncancellable() => this with { Mode = Mode with { Cancellation = default }, Release = null };

    /// <summary>
    /// Whether the driver sent nothing, because the connection is reading a query. Any other error on the caller's
    /// connection may have ended its transaction, and so must reach the caller.
    /// </summary>
    public bool IsBusy(Exception error) => !IsLost
        && (error is InvalidOperationException || (error is DbException refusal && Dialect.IsRefusedByDriver(refusal)));

    /// <summary>Makes a write durable, unless it belongs to the caller's transaction.</summary>
    public FormattableString AsWrite(FormattableString write) =>
        IsInCallersTransaction ? write : Dialect.Durably(write);

    public async ValueTask<List<T>> QueryAsync<T>(FormattableString sql, Func<DbDataReader, T> read)
    {
        List<T> rows = [];
        await ScanAsync(sql, reader => rows.Add(read(reader))).ConfigureAwait(false);
        return rows;
    }

    public ValueTask<List<long>> QueryNumbersAsync(FormattableString sql) =>
        QueryAsync(sql, static reader => ToNumber(reader.GetValue(0)));

    /// <summary>Null where the database's name alone decides what an unqualified name means.</summary>
    public async ValueTask<NameResolution?> ReadNameResolutionAsync()
    {
        if (Dialect.Catalog is not { } catalog)
        {
            return null;
        }

        var answer = new NameAnswer();

        // The question writes nothing, so only a preamble needs a transaction around it.
        var asker = this with { IsInCallersTransaction = Preamble is null };
        await asker.ScanAsync(catalog.SelectNameResolution, answer.Add).ConfigureAwait(false);
        return answer.Read(catalog, Connection);
    }

    /// <summary>Runs a batch to its very end, so a failed commit is seen before any row of the batch is used.</summary>
    public async ValueTask ScanAsync(FormattableString sql, Action<DbDataReader> onRow) =>
        await RunAsync(sql, (command, cancellation) => ReadAsync(command, onRow, cancellation)).ConfigureAwait(false);

    /// <summary>Returns the number of rows changed.</summary>
    public ValueTask<int> ExecuteAsync(FormattableString sql) => RunAsync(sql, (command, cancellation) =>
        Mode.IsAsync ? new(command.ExecuteNonQueryAsync(cancellation)) : new(command.ExecuteNonQuery()));

    public ValueTask DisposeAsync() => Release?.Invoke() ?? default;

    private async ValueTask<int> ReadAsync(DbCommand command, Action<DbDataReader> onRow, CancellationToken token)
    {
        var reader = Mode.IsAsync
            ? await command.ExecuteReaderAsync(token).ConfigureAwait(false)
            : command.ExecuteReader();
        try
        {
            await (Mode with { Cancellation = token }).ReadAllAsync(reader, onRow).ConfigureAwait(false);
            return reader.RecordsAffected;
        }
        finally
        {
            await Mode.DisposeAsync(reader).ConfigureAwait(false);
        }
    }

    private ValueTask<int> RunAsync(FormattableString sql, Func<DbCommand, CancellationToken, ValueTask<int>> run)
    {
        FormattableString batch = Preamble is null ? sql : $"{Preamble}{SqlStatement.Then}{sql}";
        return Dialect.MustSplit(Mode) && SqlStatement.Split(batch) is { Count: > 1 } statements
            ? RunOneByOneAsync(statements, run)
            : SendAsync(batch, run);
    }

    // Like the batch, they are one transaction.
    private async ValueTask<int> RunOneByOneAsync(
        List<FormattableString> statements, Func<DbCommand, CancellationToken, ValueTask<int>> run)
    {
        using var own = IsInCallersTransaction ? null : Connection.BeginTransaction();
        var rows = 0;
        foreach (var statement in statements)
        {
            rows += Math.Max(await SendAsync(statement, run).ConfigureAwait(false), 0);
        }

        own?.Commit();
        return rows;
    }

    private async ValueTask<int> SendAsync(
        FormattableString sql, Func<DbCommand, CancellationToken, ValueTask<int>> run)
    {
        using var command = Connection.CreateCommand();
        command.Transaction = Transaction ?? command.Transaction;
        command.CommandTimeout = CommandTimeout ?? command.CommandTimeout;
        SqlStatement.Fill(command, sql, Dialect);
        if (Dialect.CancelsBatchesCleanly || !Mode.Cancellation.CanBeCanceled)
        {
            return await run(command, Mode.Cancellation).ConfigureAwait(false);
        }

        Mode.Cancellation.ThrowIfCancellationRequested();
        using var cancellation = new DelayedCancellation(command, Mode.Cancellation);
        try
        {
            return await run(command, CancellationToken.None).ConfigureAwait(false);
        }
        catch (DbException error) when (Mode.Cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException("The statement was cancelled.", error, Mode.Cancellation);
        }
    }
}
